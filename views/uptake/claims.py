"""What the slides report for France in 2009-10."""

from components.claims import Claim, Finding, Solve, graded
from views.uptake.published import FIRST, LAST, PublishedRange, ratios_in_week
from views.uptake.words import format_ratio, format_ratio_range

WHERE = "Application to Influenza A 2009/2010"


def _in_week(solve: Solve, reported: PublishedRange) -> Finding:
    central, low, high = ratios_in_week(solve(), reported)
    return Finding(
        f"{format_ratio(central)} in {reported.week} ({format_ratio_range(low, high)} over the margins)",
        graded(reported.low <= central <= reported.high, low <= reported.high and high >= reported.low),
        "Reproduced if our central value is in the slides' range; the same pattern if the ranges overlap. "
        "The infectious period and the susceptible share are our assumptions.",
    )


def _views_differ(solve: Solve) -> Finding:
    summary = solve().summary
    return Finding(
        f"From {format_ratio(summary.first_perceived_ratio)} down to "
        f"{format_ratio(summary.last_perceived_ratio)}",
        graded(summary.risk_at_peak_uptake_low > 2 * summary.risk_at_end_high),
        "Reproduced if the lowest value for the first to stop is over twice the highest for the last.",
    )


CLAIMS = (
    Claim(
        "The first people in France to stop vaccinating saw the vaccine as 5 to 10% as bad as the illness.",
        WHERE,
        f"{FIRST.text} in {FIRST.week}",
        lambda solve: _in_week(solve, FIRST),
    ),
    Claim(
        "The last to stop saw it as under 1% as bad.",
        WHERE,
        f"{LAST.text} in {LAST.week}",
        lambda solve: _in_week(solve, LAST),
    ),
    Claim("People disagreed about how risky the vaccine was.", WHERE, "Not uniform", _views_differ),
)
