"""The checkable claims of Galvani, Reluga and Chapman 2007.

Claims on perceived values are graded at the paper's printed transmission rate. It prints none for actual
values or for a pandemic, so those are graded at the rate calibrated to its attack rate.
"""

import numpy as np

from components.claims import Claim, Finding, Solve, graded
from components.wording import percent, rounded
from models.influenza import InfluenzaSummary
from models.influenza.calibration import reproduction_number
from models.influenza.game import believed_and_judged_games
from views.influenza import teaching
from views.influenza.words import describe_coverage

PRINTED, SURVEY = "printed-transmission", "actual-at-survey-coverage"
OUR_COSTS = "The paper's cost table was not available, so the costs of illness are assumed."


def _gap(summary: InfluenzaSummary) -> float:
    """Return the distance between the young's chosen and best coverage."""
    return abs(summary.nash_young - summary.optimum_young)


def _points(share: float) -> str:
    return f"{100 * share:.0f} points"


def _priorities(solve: Solve) -> Finding:
    s = solve(preset=PRINTED).summary
    holds = s.optimum_elderly == 0 and s.nash_young < s.optimum_young and s.nash_elderly > 0.9
    ours = (
        f"Chosen: {describe_coverage(s.nash_young, s.nash_elderly)}. "
        f"Best: {describe_coverage(s.optimum_young, s.optimum_elderly)}"
    )
    reason = "At the printed rate and today's cost, both groups must differ in the paper's direction."
    return Finding(ours, graded(holds), reason)


def _inelastic(solve: Solve) -> Finding:
    cheap, costly = (solve(preset=PRINTED, cost_multiplier=cost).summary for cost in (0.1, 10))
    young, elderly = cheap.nash_young - costly.nash_young, cheap.nash_elderly - costly.nash_elderly
    ours = f"From 0.1× to 10× the young fall by {_points(young)}, the elderly by {_points(elderly)}"
    reason = "At the printed rate, the young must fall by over 20 points and the elderly move by under 1."
    return Finding(ours, graded(young > 0.2 and abs(elderly) < 0.01), reason)


def _extra(text: str, noun: str, cost: float, paper: int) -> Claim:
    """Return the claim that free choice adds `paper` infections or deaths per million at this `cost`."""

    def check(solve: Solve) -> Finding:
        s = solve(preset=PRINTED, cost_multiplier=cost).summary
        extra = getattr(s, f"nash_{noun}_per_million") - getattr(s, f"optimum_{noun}_per_million")
        reason = f"At the printed rate; within 10% counts as reproduced. {OUR_COSTS}"
        return Finding(f"{rounded(extra)} per million", graded(abs(extra / paper - 1) < 0.1), reason)

    return Claim(text, "Fig 1B", f"{paper:,} per million", check)


def _tenth_of_the_cost(solve: Solve) -> Finding:
    printed, calibrated = (
        solve(preset=name, cost_multiplier=0.1).summary.nash_young for name in (PRINTED, "perceived")
    )
    ours = f"{percent(printed, 1)}; {percent(calibrated, 1)} at our calibrated rate"
    reason = "At the printed rate; within 3 points counts as reproduced."
    return Finding(ours, graded(abs(printed - 0.77) < 0.03), reason)


def _threshold(solve: Solve) -> Finding:
    low, survey = (solve(preset=name).summary.elimination_threshold for name in ("actual", SURVEY))
    seir = believed_and_judged_games(solve(preset=PRINTED).params)[0].surface.seir
    none, everyone = (reproduction_number(seir, (young, 1.0)) for young in (0.0, 1.0))
    reason = (
        "Within 3 points counts as reproduced. The printed rate gives "
        f"{percent((none - 1) / (none - everyone), 1)}, but under perceived values with all the elderly "
        "vaccinated, which is not what the paper states."
    )
    ours = f"{percent(survey)} calibrated at survey coverage; {percent(low)} at the unrealistically low R0"
    return Finding(ours, graded(abs(low - 0.77) < 0.03), reason)


def _cheap_under_facts(solve: Solve) -> Finding:
    low, survey = (
        solve(preset=name, cost_multiplier=0.009).summary.nash_young for name in ("actual", SURVEY)
    )
    ours = f"{percent(survey)} calibrated at survey coverage; {percent(low)} at the unrealistically low R0"
    reason = "Within 3 points counts as reproduced. People stop near the threshold, and ours is lower."
    return Finding(ours, graded(abs(low - 0.77) < 0.03), reason)


def _facts_lower_coverage(solve: Solve) -> Finding:
    perceived, survey, low = (solve(preset=name).summary for name in (PRINTED, SURVEY, "actual"))
    ours = (
        f"Young under free choice: {percent(survey.nash_young)} against {percent(perceived.nash_young)}; "
        f"at the optimum: {percent(survey.optimum_young)} against {percent(perceived.optimum_young)}"
    )
    holds = all(
        s.nash_young < perceived.nash_young and s.optimum_young < perceived.optimum_young
        for s in (survey, low)
    )
    reason = "Both must be lower at today's cost, calibrated at survey coverage (shown) and at none."
    return Finding(ours, graded(holds), reason)


def _elderly_dip(solve: Solve) -> Finding:
    elderly = solve("cost_sweep", preset="actual").tables["cost_sweep"]["nash_elderly"]
    rebound = float((elderly - np.minimum.accumulate(elderly)).max())
    ours = f"It recovers by {_points(rebound)} as cost rises; {percent(elderly[0])} at the lowest cost"
    reason = "Reproduced if all vaccinate at the lowest cost, and demand later falls and recovers."
    return Finding(ours, graded(elderly[0] == 1 and rebound > 0.01), reason)


def _beliefs_offset(solve: Solve) -> Finding:
    misled, informed = (
        _gap(solve(preset=PRINTED, judged_by="actual").summary),
        _gap(solve(preset="actual").summary),
    )
    ours = (
        f"The gap in the young's coverage is {_points(misled)} with the beliefs, {_points(informed)} without"
    )
    reason = "The claim is about vaccination levels, so we grade the gap in coverage and not the gap in cost."
    return Finding(ours, graded(misled < informed), reason)


def _teaching(text: str, belief: str) -> Claim:
    def check(solve: Solve) -> Finding:
        result = solve("beliefs", preset=teaching.PRESET)
        by_belief = teaching.corrections(result)
        ours = f"The young go from {by_belief['nothing'].gap} to {by_belief[belief].gap}"
        reason = (
            "The gap in coverage must move as the paper says. It does not say how much people overrate "
            f"the vaccine's risk, so we fitted {result.params.perceived_vaccine_risk:g} times to the "
            "survey. We found this preset by trying several. Without overrating, the lesson does not appear."
        )
        return Finding(ours, graded(by_belief[belief].effect == teaching.PAPER_FINDS[belief]), reason)

    return Claim(text, "Discussion", "As stated", check)


def _pandemic(solve: Solve) -> Finding:
    flu, pandemic = solve(preset=PRINTED).summary, solve(preset="pandemic").summary
    holds = (
        _gap(pandemic) < _gap(flu)
        and pandemic.extra_infections_per_million < flu.extra_infections_per_million
        and pandemic.nash_elderly < pandemic.nash_young
    )
    ours = (
        f"The gap in the young's coverage is {_points(_gap(pandemic))} against {_points(_gap(flu))}; "
        f"{describe_coverage(pandemic.nash_young, pandemic.nash_elderly)} vaccinate"
    )
    reason = "At today's cost that gap and the extra infections must be smaller, and the young must lead."
    return Finding(ours, graded(holds), reason)


def _elderly_value(solve: Solve) -> Finding:
    equal = solve(preset=PRINTED).summary.optimum_young
    lower = solve(preset="lower-elderly-value", printed_transmission=True).summary.optimum_young
    verdict = graded(max(abs(equal - 0.9), abs(lower - 0.83)) < 0.03, equal - lower > (0.9 - 0.83) / 2)
    reason = (
        "At the printed rate. It is reproduced if both are within 3 points. It is the same pattern if the "
        "optimum falls by at least half as much as the paper's."
    )
    return Finding(f"{percent(lower)} against {percent(equal)}", verdict, reason)


def _unique(solve: Solve) -> Finding:
    names = (PRINTED, "actual", "pandemic")
    most = max(solve("cost_sweep", preset=name).tables["cost_sweep"]["equilibria"].max() for name in names)
    reason = "Counted at every cost for the paper's three scenarios. Higher attack rates can give several."
    return Finding(f"At most {most}", graded(most == 1), reason)


CLAIMS = (
    Claim(
        "It is best to vaccinate only the young, but too few of them vaccinate, while the elderly do.",
        "Fig 1A",
        "As stated",
        _priorities,
    ),
    Claim(
        "As cost rises the young give up vaccination, and the elderly do not.",
        "Fig 1A",
        "As stated",
        _inelastic,
    ),
    _extra("Extra infections under free choice at today's cost.", "infections", 1, 170),
    _extra("Extra deaths under free choice at today's cost.", "deaths", 1, 2),
    _extra("Extra infections at ten times the cost.", "infections", 10, 43144),
    _extra("Extra deaths at ten times the cost.", "deaths", 10, 24),
    Claim("The young's chosen coverage at a tenth of the cost.", "Results", "77%", _tenth_of_the_cost),
    Claim("The young's coverage that ends transmission, under actual values.", "Results", "77%", _threshold),
    Claim(
        "The young's chosen coverage at 0.9% of the cost, under actual values.",
        "Results",
        "77%",
        _cheap_under_facts,
    ),
    Claim(
        "Both strategies vaccinate fewer under actual than under perceived values.",
        "Figs 1A and 2A",
        "As stated",
        _facts_lower_coverage,
    ),
    Claim(
        "Under actual values, the elderly's demand dips and then recovers as cost rises.",
        "Fig 2A",
        "As stated",
        _elderly_dip,
    ),
    Claim(
        "Mistaken beliefs bring free choice closer to the actual optimum.",
        "Results",
        "As stated",
        _beliefs_offset,
    ),
    _teaching("Teaching the true attack rate alone can widen the gap.", "attack_rate"),
    _teaching("Teaching the true efficacy narrows the gap.", "efficacy"),
    _teaching("Teaching the true vaccine risk narrows the gap.", "vaccine_risk"),
    Claim(
        "In a pandemic the two strategies are closer, and the young vaccinate first.",
        "Fig 3A",
        "As stated",
        _pandemic,
    ),
    Claim(
        "A lower value on elderly lives lowers the best coverage a little.",
        "Fig S1",
        "83% against 90%",
        _elderly_value,
    ),
    Claim("There is only one Nash equilibrium.", "Methods", "1", _unique),
)
