"""The published series that ship with the program. data/SOURCES.md cites every figure."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from ..core.examples import example_rows
from ..language import Message
from .series import UNNAMED, ScareSeries

ExampleName = Literal["england-mmr", "england-mmr-2024", "england-pertussis", "ireland-hpv"]


@dataclass(frozen=True)
class Example:
    """A published series of coverage and cases.

    Attributes:
        label: Its name on screen.
        file: Its CSV file in data/.
        disease: A key of `DISEASES`, or "none" if there is no epidemic model for it.
        sources: Who published the figures.
        caveats: Sentences on the weaknesses of the figures.
        births: The number of children born each year.
        population: The population of the area in which cases were counted.
        transmission: A sentence on how the disease really spread, to follow one on the model's spread.
        later: Another file and its column, whose coverage continues the series after its last year.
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
    Message("England, MMR"),
    "england_mmr.csv",
    "measles",
    Message("Hansard, NHS Digital and press reports of official figures (coverage); UKHSA (cases)"),
    Message(
        "Coverage is the first dose by age two in England, by financial year. Some years are rounded, and "
        "1996 is missing. Cases are those confirmed by a laboratory in England and Wales, from 1996."
    ),
    births=600_000,
    population=52_400_000,
    transmission=Message("In England, measles had stopped spreading by itself."),
)
EXAMPLES = {
    "england-mmr": _ENGLAND_MMR,
    "england-mmr-2024": replace(
        _ENGLAND_MMR,
        label=Message("England, MMR to 2024"),
        caveats=Message(
            "{sentences:spaces}",
            sentences=[
                _ENGLAND_MMR.caveats,
                Message("From 2022, coverage is from press reports and cases are missing."),
            ],
        ),
        later=("england_mmr_doses.csv", "first_dose_at_2"),
    ),
    "england-pertussis": Example(
        Message("England, whooping cough"),
        "england_pertussis.csv",
        "pertussis",
        Message("Hansard, CDC MMWR, White et al. 1996 and two secondary sources"),
        Message(
            "The 13 coverage figures have different definitions, and four are for one date, not a year. "
            "Cases are notifications for different ages and areas, not adjusted. Those for 1985 and 1990 "
            "are missing."
        ),
        births=600_000,
        population=48_500_000,
        transmission=Message(
            "It did in England too, but the model counts every infection, and few were notified."
        ),
    ),
    "ireland-hpv": Example(
        Message("Ireland, HPV"),
        "ireland_hpv.csv",
        "none",
        Message("HSE, WHO Europe, TechNet-21 and press reports"),
        Message(
            "Coverage is for the full course until 2015, and later for the first dose (2017, 2019) or not "
            "defined. This overstates the recovery. Boys are included from 2019. The year "
            "2013 is missing, and there are no case counts."
        ),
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


def name_of(chosen: str | ScareSeries) -> str:
    """Return a series' name in the reader's language. A name that the user gave is never translated."""
    if isinstance(chosen, str):
        return str(EXAMPLES[chosen].label)
    return str(UNNAMED) if chosen.name.strip() in ("", UNNAMED) else chosen.name
