"""The published series that ship with the program. data/SOURCES.md cites every figure."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from ..core.examples import example_rows
from .series import ScareSeries

ExampleName = Literal["england-mmr", "england-mmr-2024", "england-pertussis", "ireland-hpv"]


@dataclass(frozen=True)
class Example:
    """Describes a published series: its file in data/, its disease, its sources and its weaknesses.

    `births` is the size of a yearly cohort, and `population` that of the area in which cases were counted.
    `transmission` says what is known of the disease's real spread, for setting beside the model's.
    `later` names another file and its column, whose coverage continues the series after its last year.
    """

    label: str
    file: str
    disease: str
    sources: str
    caveats: str
    births: int | None = None
    population: int | None = None
    transmission: str = ""
    later: tuple[str, str] | None = None


_ENGLAND_MMR = Example(
    "England, MMR",
    "england_mmr.csv",
    "measles",
    "Hansard, NHS Digital and press reports of official figures (coverage); UKHSA (cases)",
    "Coverage is England's, first dose by the second birthday, by financial year; some years are whole "
    "numbers and 1996 is missing. Cases are laboratory-confirmed in England and Wales, from 1996.",
    births=600_000,
    population=52_400_000,
    transmission="In England, measles had stopped spreading by itself.",
)
EXAMPLES = {
    "england-mmr": _ENGLAND_MMR,
    "england-mmr-2024": replace(
        _ENGLAND_MMR,
        label="England, MMR to 2024",
        caveats=f"{_ENGLAND_MMR.caveats} From 2022, coverage is from press reports and cases are missing.",
        later=("england_mmr_doses.csv", "first_dose_at_2"),
    ),
    "england-pertussis": Example(
        "England, whooping cough",
        "england_pertussis.csv",
        "pertussis",
        "Hansard, CDC MMWR, White et al. 1996 and two secondary sources",
        "Coverage is 13 points on differing definitions, four of them snapshots rather than yearly figures. "
        "Cases are notifications, joined unscaled across age ranges and areas; 1985 and 1990 are missing.",
        births=600_000,
        population=48_500_000,
        transmission="So it was in England, but the model counts every infection, and few were notified.",
    ),
    "ireland-hpv": Example(
        "Ireland, HPV",
        "ireland_hpv.csv",
        "none",
        "HSE, WHO Europe, TechNet-21 and press reports",
        "The definition changes from the completed course (to 2015) to the first dose (2017, 2019) or is not "
        "stated, which overstates the recovery. Boys are included from 2019, 2013 is missing, and there are "
        "no case counts.",
    ),
}


@cache
def _read(name: str) -> ScareSeries:
    rows = list(example_rows(EXAMPLES[name].file))
    if later := EXAMPLES[name].later:
        file, column = later
        after = [row for row in example_rows(file) if int(row["year"]) > int(rows[-1]["year"])]
        rows += [{"year": row["year"], "coverage_percent": row[column], "cases": ""} for row in after]
    return ScareSeries(
        name=EXAMPLES[name].label,
        year=tuple(int(row["year"]) for row in rows),
        coverage=tuple(
            round(float(row["coverage_percent"]) / 100, 6) if row["coverage_percent"] else None
            for row in rows
        ),
        cases=tuple(float(row["cases"]) if row["cases"] else None for row in rows),
    )


def series_of(chosen: str | ScareSeries) -> ScareSeries:
    """Return the series that a `data` parameter stands for: a named example, or the user's own."""
    return _read(chosen) if isinstance(chosen, str) else chosen
