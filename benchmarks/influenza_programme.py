"""The flu programme: speed against plain SciPy, and the search within a budget against trying everything."""

from collections.abc import Iterator
from functools import partial
from itertools import product

import numpy as np

from benchmarks.harness import Row, duration, memory, peak_megabytes, report, seconds, speedup
from benchmarks.plain import influenza_programme as plain
from models.countries import countries_with_contacts
from models.influenza_by_age.mixing import mixing_in
from models.influenza_programme import MODEL, ProgrammeParameters
from models.influenza_programme.budget import best_package, drawn_strengths, payments_to_try
from models.influenza_programme.calibration import fit_season
from models.influenza_programme.declarations import BANDS
from models.influenza_programme.effects import BENEFITS
from models.influenza_programme.parameters import UPTAKES
from models.influenza_programme.plans import PARTS, Plans
from models.influenza_programme.programme import Programme
from models.influenza_programme.trials import Strengths, strength_range

TIMED_PRESETS = ("modest", "remind-everyone", "school-clinics", "pay-elderly", "pay-everyone")


def plain_place(params: ProgrammeParameters) -> plain.Place:
    """Return a scenario's country and season as the plain version takes them."""
    mixing = mixing_in(params.country)
    season = params.ill_share, params.efficacy, params.r_seen, params.risk_response
    assert params.income
    return plain.Place(
        mixing.people, mixing.contacts, mixing.years_left, params.uptake, params.income, *season
    )


def plain_plan(params: ProgrammeParameters) -> plain.Plan:
    """Return a scenario's plan as the plain version takes it."""
    paid, reminded = (
        tuple(band in ages for band in BANDS) for ages in (params.payment_ages, params.reminder_ages)
    )
    return plain.Plan(params.payment / params.per_dollar, paid, reminded, params.school_clinics)


def random_scenario(random: np.random.Generator) -> ProgrammeParameters:
    """Return a country with random uptake, income, season, plan and budget."""
    country = str(random.choice(list(countries_with_contacts())))
    values = {
        **dict(zip(UPTAKES, random.uniform(0.02, 0.8, len(UPTAKES)).tolist(), strict=True)),
        "income": 10 ** random.uniform(3, 5),
        "ill_share": 0.03,
        "r_seen": random.uniform(1.15, 1.8),
        "efficacy": random.uniform(0.2, 0.7),
        "risk_response": random.uniform(0, 0.4),
        "payment": random.uniform(0, 30),
        "payment_ages": [band for band in BANDS if random.random() < 0.5],
        "reminder_ages": [band for band in BANDS if random.random() < 0.5],
        "school_clinics": random.random() < 0.5,
        "budget": mixing_in(country).people.sum() * 10 ** random.uniform(-1, 1.3),
        "objective": str(random.choice(list(BENEFITS))),
    }
    return MODEL.params(country=country, **values)


def shortfall_of_search(params: ProgrammeParameters, strengths: Strengths) -> float:
    """Return the share by which the package found saves less than the best of all, each solved in full."""
    programme, benefit = Programme.of(params), BENEFITS[params.objective]
    combinations, most = np.array(list(product((False, True), repeat=len(PARTS)))), 0.0
    assert params.budget
    for payment in payments_to_try(params):
        effects = programme.total_effects(Plans(combinations, np.full(len(combinations), payment)), strengths)
        most = max(most, effects.total(benefit)[effects.total("spending") <= params.budget].max())
    searched = programme.total_effects(best_package(params, strengths), strengths).total(benefit)[0]
    return float(1 - searched / most) if most > 1e-6 else 0.0


def _against_plain() -> list[Row]:
    scenarios = [MODEL.params(preset) for preset in TIMED_PRESETS]

    def ours() -> list[float]:
        deaths = []
        for params in scenarios:
            fit_season.cache_clear()
            table = Programme.of(params).with_ranges(Plans.of(params), params.strengths)
            deaths += [table[f"deaths_averted{end}"][0] for end in ("", "_low", "_high")]
        return deaths

    def theirs() -> list[float]:
        deaths = []
        for params in scenarios:
            season, plan = plain.calibrate(plain_place(params)), plain_plan(params)
            for strengths in (params.strengths, *strength_range(params.strengths)):
                deaths.append(plain.outcomes(season, plan, strengths)["deaths_averted"])
        return deaths

    error = np.abs(np.divide(ours(), theirs()) - 1).max()
    work = "Flu programme: calibration and a plan with its range"
    return [
        speedup(work, seconds(ours, 101) / len(scenarios), seconds(theirs, 21) / len(scenarios), 10),
        Row(f"{work}: largest difference in deaths averted", f"{error:.1e}", "under 1e-6", error < 1e-6),
    ]


def _analyses() -> Iterator[Row]:
    params = MODEL.params(MODEL.opening)
    for words, names in (("", ()), *((f" and `{name}`", (name,)) for name in MODEL.analyses)):
        yield Row(
            f"Flu programme: uncached solve{words}", duration(seconds(partial(MODEL.run, params, *names)))
        )


def _search() -> Row:
    random, strengths = np.random.default_rng(20), [*drawn_strengths(21), *drawn_strengths(22)]
    shortfalls = np.array([shortfall_of_search(random_scenario(random), case) for case in strengths])
    return Row(
        "Flu programme: packages that trying every combination beats by 0.1%, in random cases",
        f"{(shortfalls > 1e-3).sum()} of {len(shortfalls)}; at most by {shortfalls.max():.1%}",
    )


def measure() -> list[Row]:
    """Return the rows of the report on the model's speed, its memory and its search."""
    MODEL.warm()
    return [*_against_plain(), *_analyses(), memory("Flu programme: memory", peak_megabytes()), _search()]


if __name__ == "__main__":
    report(measure())
