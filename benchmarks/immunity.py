"""The count of unprotected children against plain Python, the cost of a scenario, and growth with places."""

from functools import partial

import numpy as np

from benchmarks.harness import Row, duration, memory, peak_megabytes, report, seconds, speedup
from benchmarks.plain import immunity as plain
from models.countries import country_names
from models.immunity import MODEL, DoseSeries, count_unprotected, england
from models.immunity.cohorts import Cohorts


def measure() -> list[Row]:
    """Return the rows of the report on the model's speed, growth and memory."""
    MODEL.warm()
    return [*_against_plain(), *_scenarios(), _growth(), memory("Measles planner: memory", peak_megabytes())]


def _against_plain() -> list[Row]:
    params = MODEL.params()
    first, second, births = (
        {int(year): float(value) for year, value in zip(*series.known(), strict=True)}
        for series in (england.first_dose(), england.second_dose(), england.births())
    )
    years = range(params.count_year, params.count_year + 6)
    ages = params.routine_ages

    def compiled() -> list[float]:
        cohorts = Cohorts.of(params)
        return list(cohorts.follow(cohorts.constant_path()).gaps())

    def reference() -> list[float]:
        return [s.gap for s in plain.simulate(first, second, ages, partial(plain.figure_for, births), years)]

    error = float(np.abs(np.subtract(compiled(), reference())).max())
    work = "Measles planner: England's cohorts, carried five years on"
    return [
        speedup(work, seconds(compiled, 21), seconds(reference), 10),
        Row(f"{work}: largest difference in the gap", f"{error:.1e}", "under 1e-9", error < 1e-9),
    ]


def _scenarios() -> list[Row]:
    params = MODEL.params("england-catch-up", gap_limit=0.5)
    return [
        Row(
            f"Measles planner: uncached solve{label}",
            duration(seconds(partial(MODEL.run, params, *names), 21)),
        )
        for label, names in (("", ()), *((f" and `{name}`", (name,)) for name in MODEL.analyses))
    ]


def _growth() -> Row:
    random, codes, years = np.random.default_rng(1), list(country_names()), tuple(range(1980, 2025))
    doses = [
        DoseSeries(year=years, coverage=random.uniform(0.5, 1, len(years)).tolist()) for _ in range(2001)
    ]

    def count(places: int) -> None:
        for n in range(places):
            count_unprotected(
                doses[n],
                doses[n + 1],
                first_dose_month=9,
                second_dose_month=18,
                country=codes[n % len(codes)],
            )

    small, large = (seconds(partial(count, places)) for places in (200, 2000))
    measured = f"{large / small:.1f}x ({duration(small)} to {duration(large)})"
    work = "Measles planner: ten times the places counted (200 to 2,000), time"
    return Row(work, measured, "12x or less", large <= 12 * small)


if __name__ == "__main__":
    report(measure())
