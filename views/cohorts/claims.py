"""What the paper's abstract and supplement state. We do not have the values behind its figures."""

import numpy as np

from components.claims import Claim, Finding, Solve, graded
from components.wording import percent
from models.cohorts import CohortsResult
from models.cohorts.parameters import FREE_RIDING


def _at_ratios(solve: Solve) -> list[CohortsResult]:
    """Solve with the vaccine risk at 0.1, 0.3 and 0.6 of the disease risk."""
    return [solve(vaccine_risk=0.0002), solve(), solve(preset="milder-disease")]


def _first_cohorts(solve: Solve) -> Finding:
    full = [int(np.argmax(result.tables["cohorts"]["nash_coverage"] < 1)) for result in _at_ratios(solve)]
    return Finding(
        f"The first {full[0]}, {full[1]} and {full[2]} cohorts, at risk ratios of 0.1, 0.3 and 0.6",
        graded(min(full) >= 2, min(full) >= 1),
        "It is reproduced if two or more cohorts are fully vaccinated at each ratio, and a later one is not.",
    )


def _early_fall(solve: Solve) -> Finding:
    years = [result.summary.first_free_riding_cohort for result in _at_ratios(solve)]
    inside = [year is not None and 2 <= year <= 5 for year in years]
    return Finding(
        f"After {years[0]}, {years[1]} and {years[2]} years, at risk ratios of 0.1, 0.3 and 0.6",
        graded(all(inside), None not in years and sum(inside) >= 2),
        "It is reproduced if coverage falls under 99% after 2 to 5 years at all three ratios. The pattern is "
        "the same if it falls at all three, and this soon at two. The supplement does not give the ratios.",
    )


def _later_dynamics(solve: Solve) -> Finding:
    steady, swinging = (
        result.tables["cohorts"]["nash_coverage"][30:]
        for result in (solve(vaccine_risk=0.0002, imports_per_year=200), solve(preset="milder-disease"))
    )
    small, large = (float(abs(np.diff(coverage)).max()) for coverage in (steady, swinging))
    both = small < 0.1 and large > 0.5
    return Finding(
        f"From cohort 30, coverage averages {percent(steady.mean(), 1)} and changes by at most "
        f"{percent(small)} a year, at a risk ratio of 0.1 with 200 imported cases a year. It changes by up "
        f"to {percent(large)} at a ratio of 0.6 with 10 imported cases",
        graded(both and steady.mean() < FREE_RIDING, both),
        "The pattern is the same if the largest change is under 10 points in the first case and over 50 in "
        "the second. The claim is reproduced if the steady coverage is also under 99%.",
    )


def _tolerance(solve: Solve) -> Finding:
    table = solve().tables["cohorts"]
    free, full = (
        table[name][5] / table[name][0] for name in ("tolerated_risk", "tolerated_risk_at_full_coverage")
    )
    return Finding(
        f"Cohort 5 accepts {percent(free)} of the risk that cohort 0 accepts at the equilibrium, and "
        f"{percent(full)} if everyone vaccinates",
        graded(max(free, full) < 0.75, max(free, full) < 1),
        "It is reproduced if both fall by a quarter, at the defaults. The pattern is the same if both fall.",
    )


CLAIMS = (
    Claim("The first cohorts all vaccinate.", "Abstract; supplement 1.2", "The first few", _first_cohorts),
    Claim("Coverage falls soon after a programme starts.", "Abstract", "Within 2 to 5 years", _early_fall),
    Claim(
        "Later coverage can be steady but reduced, or swing widely between neighbouring cohorts.",
        "Abstract",
        "Both occur",
        _later_dynamics,
    ),
    Claim(
        "The vaccine risk that people accept starts high and soon falls.",
        "Abstract",
        "A marked fall within a few years",
        _tolerance,
    ),
)
