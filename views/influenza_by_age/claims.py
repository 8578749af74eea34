"""The final sizes that the R package finalsize publishes, and the finding of Medlock and Galvani 2009."""

from collections.abc import Callable, Sequence

import numpy as np

from components.claims import Claim, Finding, Solve, graded
from components.wording import listed, percent
from models.core import Array
from models.influenza_by_age import InfluenzaByAgeResult
from models.influenza_by_age.ages import GROUP_LABELS
from models.influenza_by_age.final_size import final_hazard
from models.influenza_by_age.own_data import MODEL_AGES

# finalsize's example: POLYMOD contacts in the UK at ages 0-19, 20-39 and 40+, scaled to an R of 1.
UK_SPREAD = np.array(
    [[0.668125, 0.2644325, 0.2596591], [0.2367991, 0.4114381, 0.3898319], [0.132687, 0.2224524, 0.4242123]]
)
FINAL_SIZE_TOLERANCE = 1e-5
# The paper's parameters were not available. These are ours, and were not tuned to its finding.
SHORT_SUPPLY = {"r0": 1.4, "efficacy_young": 0.8, "efficacy_elderly": 0.6, "doses_per_person": 0.15}
PAPER_OBJECTIVES = ("deaths", "infections", "life-years", "cost")
OUR_SETTING = (
    "We had the abstract only, so this is our US season at an R of 1.4, with efficacies of 80% and 60% "
    "and doses for 15%. Its fifth outcome, contingent valuation, is not modelled."
)


def attack_rates(spread: Array, susceptibilities: Array) -> Array:
    """Return the attack rate as [age, class], with each age split equally among classes of susceptibility."""
    classes = susceptibilities.shape[1]
    split, flat = np.kron(spread, np.full((classes, classes), 1 / classes)), susceptibilities.ravel()
    hazard = final_hazard(split, flat, np.ones(flat.size), imported=0.0)
    return np.asarray(-np.expm1(-flat * hazard)).reshape(susceptibilities.shape)


def _final_size(text: str, spread: Array, susceptibilities: Array, published: Sequence[float]) -> Claim:
    def written(values: Sequence[float]) -> str:
        return ", ".join(f"{value:.5f}" for value in values)

    def check(solve: Solve) -> Finding:
        ours = attack_rates(spread, susceptibilities)[:, -1]
        reason = "The model's own final-size solver, with no imported infection, must be within 0.00001."
        return Finding(
            written(ours.tolist()), graded(abs(ours - published).max() < FINAL_SIZE_TOLERANCE), reason
        )

    return Claim(text, "The R package finalsize, its examples and tests", written(published), check)


def _on_every_objective(
    text: str, paper: str, judge: Callable[[list[InfluenzaByAgeResult]], tuple[str, bool]], rule: str
) -> Claim:
    """Return a claim of Medlock and Galvani, which `judge` grades by the `rule` on a plan for each aim."""

    def check(solve: Solve) -> Finding:
        ours, holds = judge([solve(preset=None, objective=name, **SHORT_SUPPLY) for name in PAPER_OBJECTIVES])
        return Finding(ours, graded(holds), f"{rule} {OUR_SETTING}")

    return Claim(text, "Medlock and Galvani 2009, abstract", paper, check)


def _schoolchildren(results: list[InfluenzaByAgeResult]) -> tuple[str, bool]:
    shares = [result.summary.optimum_share_5_19 or 0.0 for result in results]
    span = " to ".join(dict.fromkeys(percent(end(shares)) for end in (min, max)))
    return f"Ages 5–19 get {span} of the doses", min(shares) > 0.5


def leading_adults(result: InfluenzaByAgeResult) -> int | None:
    """Return the index of the age group from 20 that gets most doses, or None if no adult gets any."""
    ages = result.tables["ages"]
    doses = ages["optimum_coverage"] * ages["people"] * (ages["youngest_age"] >= 20)
    return int(doses.argmax()) if doses.max() > 1e-6 * ages["people"].sum() else None


def _parents(results: list[InfluenzaByAgeResult]) -> tuple[str, bool]:
    leaders = [leading_adults(result) for result in results]
    names = dict.fromkeys("none" if group is None else GROUP_LABELS[group] for group in leaders)
    holds = all(group is not None and 30 <= MODEL_AGES[group] < 40 for group in leaders)
    return f"The adults who get most doses are {listed(list(names))}", holds


CLAIMS = (
    _final_size(
        "The final size among people who all mix alike, at an R of 1.5",
        np.array([[1.5]]),
        np.ones((1, 1)),
        [0.58281],
    ),
    _final_size(
        "Final sizes in three UK age groups at an R of 1.5, with adults half as susceptible",
        1.5 * UK_SPREAD,
        np.array([[1], [0.5], [0.5]]),
        [0.32850, 0.10532, 0.06995],
    ),
    _final_size(
        "Final sizes of the most susceptible third of each UK age group, at an R of 2",
        2 * UK_SPREAD,
        np.tile([0.1, 0.55, 1], (3, 1)),
        [0.26098551, 0.20592609, 0.14928389],
    ),
    _on_every_objective(
        "The best allocation puts schoolchildren first, whichever outcome is minimised",
        "Schoolchildren, for five outcomes",
        _schoolchildren,
        "They must get most of the doses under all four outcomes that we also model.",
    ),
    _on_every_objective(
        "Adults aged 30 to 39, the schoolchildren's parents, come first with them",
        "Ages 30–39, for five outcomes",
        _parents,
        "The adults who get most doses must be 30 to 39 under all four outcomes.",
    ),
)
