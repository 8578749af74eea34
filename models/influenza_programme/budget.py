"""The package of levers that saves most within a budget, and how much it depends on the trials used."""

from functools import cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from ..core import Array, Progress, Tables
from ..influenza_by_age.ages import band_totals
from ..language import Message
from .effects import BENEFITS, SAVED, Effects
from .parameters import ProgrammeParameters
from .plans import PART_COLUMNS, PARTS, Plans
from .programme import Programme
from .summary import ProgrammeResult
from .trials import LEVERS, Strengths, studies, study_strengths

DRAWS = 100
# Round payments that lie about a tenth apart, in any decade.
ROUND_NUMBERS = (*range(10, 17), 18, 20, 22, 25, 28, 30, 33, 36, *range(40, 75, 5), 80, 90)
# An estimate of spending can be too high or too low, so packages are shortlisted at each of these
# multiples of the budget.
SLACKS = (0.7, 0.9, 0.97, 1.0, 1.03, 1.15)
# For each slack, a round of the search solves this many packages in full.
SHORTLIST, MOST_ROUNDS = 20, 3


def payments_to_try(params: ProgrammeParameters) -> Array:
    """Return round payments in rising order, over the span that trials have tested."""
    least, most = params.tested_payments()
    powers = range(int(np.log10(least)) - 2, int(np.log10(most)) + 1)
    round_sums = {float(f"{number}e{power}") for number in ROUND_NUMBERS for power in powers}
    return np.array(sorted(payment for payment in round_sums | {least, most} if least <= payment <= most))


@cache
def _combinations() -> NDArray[np.bool_]:
    """Return every choice of `PARTS`, as [combination, part]. The first has none."""
    return np.array(list(product((False, True), repeat=len(PARTS))))


@cache
def _choices_made() -> Array:
    """Return 1 where a combination makes a choice of levers in a band, as [combination, choice and band]."""
    reach = Plans(_combinations(), np.zeros(len(_combinations()))).reach().astype(int)
    choice = np.ravel_multi_index(tuple(reach), (2,) * len(LEVERS))
    made = choice[:, None, :] == np.arange(2 ** len(LEVERS))[:, None]
    return np.asarray(made.reshape(len(made), -1), float)


def _shortlist(
    programme: Programme,
    strengths: Strengths,
    payments: Array,
    budget: float,
    benefit: str,
    reference: Effects,
) -> Plans:
    """Return the packages that seem to save most within the budget, from estimates for every one.

    The estimates hold the risk of flu and the benefit of a dose as they are under `reference`. Bands are
    then independent, so each is worked out once for each choice of levers, and the bands are added up.
    """
    lever_choices = np.array(list(product((False, True), repeat=len(LEVERS))))
    everywhere = lever_choices[:, [LEVERS.index(lever) for lever, _ in PARTS]]
    plans = Plans(np.repeat(everywhere, len(payments), axis=0), np.tile(payments, len(everywhere)))
    effects = programme.at_hazard(reference.hazard[0], plans, strengths)
    per_dose = np.add(*programme.dose_benefit(reference.hazard[0], reference.uptake[0]))
    doses = effects.count("extra_doses") - reference.count("extra_doses")
    # Fewer illnesses bring more free-riders, whose doses need not be paid for.
    refund = programme.free_rider_saving(reference.uptake[0]) * per_dose[SAVED.index("illnesses_averted")]
    by_band = band_totals(
        np.array([effects.count("spending") - refund * doses, per_dose[SAVED.index(benefit)] * doses])
    )
    by_choice_and_band = by_band.reshape(2, len(everywhere), len(payments), -1).swapaxes(2, 3)
    spending, saved = _choices_made() @ by_choice_and_band.reshape(2, -1, len(payments))
    # A lever of no strength costs money and saves nothing. This puts the package without it first.
    saved -= 1e-6 * np.ptp(saved) * spending / np.ptp(spending)
    combinations, chosen_payments = [], []
    for slack in SLACKS:
        within = np.where(spending <= slack * budget, saved, -np.inf)
        payment = within.argmax(axis=1)
        leaders = np.argsort(-within[np.arange(len(within)), payment])[:SHORTLIST]
        combinations.append(_combinations()[leaders])
        chosen_payments.append(payments[payment[leaders]])
    return Plans(np.vstack(combinations), np.hstack(chosen_payments))


def best_package(params: ProgrammeParameters, strengths: Strengths) -> Plans:
    """Return the plan found to save most in total within the scenario's budget, at the given strengths.

    The search starts from no plan. Each round estimates every combination of parts at each of
    `payments_to_try`, near the best plan so far, and solves the most promising in full.
    """
    programme, payments, budget = Programme.of(params), payments_to_try(params), params.budget or np.inf
    benefit, best = BENEFITS[params.objective], Plans(_combinations()[:1], np.zeros(1))
    for _ in range(MOST_ROUNDS):
        shortlist = _shortlist(
            programme, strengths, payments, budget, benefit, programme.total_effects(best, strengths)
        )
        plans = Plans(np.r_[best.parts, shortlist.parts], np.r_[best.payment, shortlist.payment])
        effects = programme.total_effects(plans, strengths)
        spent = effects.total("spending")
        saved = np.where(spent <= budget, effects.total(benefit), -np.inf)
        # Among plans that save the same, take the cheapest.
        winner = int(np.where(np.isclose(saved, saved.max(), rtol=1e-7, atol=0), spent, np.inf).argmin())
        if winner == 0:
            break
        best = plans.row(winner)
    return best


def package_tables(result: ProgrammeResult, progress: Progress) -> Tables:
    """Return the best package found for the budget, or no tables if there is no budget.

    `package_parts` says of each lever and band whether it is `chosen`. `package` has one row, with the
    `payment` and the columns of `effects.range_table`.
    """
    params = result.params
    if params.budget is None:
        return {}
    plan = best_package(params, params.strengths)
    outcomes = Programme.of(params).with_ranges(plan, params.strengths)
    return {
        "package": {"payment": np.array([plan.values()["payment"]]), **outcomes},
        "package_parts": {**PART_COLUMNS, "chosen": plan.parts[0]},
    }


def drawn_strengths(seed: int) -> list[Strengths]:
    """Return `DRAWS` sets of strengths, each with one study's for each lever. A negative one counts as 0."""
    random = np.random.default_rng(seed)
    columns = [random.choice(study_strengths(studies(lever).values()).clip(0), DRAWS) for lever in LEVERS]
    return [Strengths(*row) for row in np.transpose(columns).tolist()]


def draw_tables(result: ProgrammeResult, progress: Progress) -> Tables:
    """Return the best package found at each of `drawn_strengths`, or no tables if there is no budget.

    `package_draws` has a row for each draw: its strengths, its payment, and a column for each part, such as
    "reminder_5-19". `part_survival` has the `share` of the draws whose package has each part.
    """
    params = result.params
    if params.budget is None:
        return {}
    draws = drawn_strengths(params.seed)
    packages: dict[Strengths, Plans] = {}
    for count, strengths in enumerate(draws):
        progress(
            count / DRAWS,
            Message(
                "Searching again with other trials' strengths: {number} of {total}",
                number=count + 1,
                total=DRAWS,
            ),
        )
        packages[strengths] = packages.get(strengths) or best_package(params, strengths)
    parts = np.vstack([packages[strengths].parts for strengths in draws])
    table = {f"{lever}_strength": column for lever, column in zip(LEVERS, np.transpose(draws), strict=True)}
    table["payment"] = np.array([packages[strengths].values()["payment"] for strengths in draws])
    table |= {f"{lever}_{band}": column for (lever, band), column in zip(PARTS, parts.T, strict=True)}
    return {"package_draws": table, "part_survival": {**PART_COLUMNS, "share": parts.mean(axis=0)}}
