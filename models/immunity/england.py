"""England's MMR coverage and births, which come with Herdwise. data/SOURCES.md cites every figure."""

from functools import cache
from statistics import fmean

from ..core.examples import example_rows
from ..language import Message
from .series import BirthSeries, DoseSeries

DOSES_FILE, EARLIER_FILE = "england_mmr_doses.csv", "england_mmr.csv"
SOURCE = Message("NHS and UKHSA figures for England, many through press reports")
FIRST_DOSE_NAME = Message("England, first MMR dose")
# The births on file are those of England and Wales.
SHARE_OF_BIRTHS = 0.951


def _column(file: str, heading: str) -> dict[int, float]:
    return {int(row["year"]): float(row[heading]) for row in example_rows(file) if row[heading]}


def _series(name: str, percent: dict[int, float]) -> DoseSeries:
    years = tuple(sorted(percent))
    coverage = tuple(round(percent[year] / 100, 4) for year in years)
    return DoseSeries(name=name, year=years, coverage=coverage, source=SOURCE)


@cache
def first_dose() -> DoseSeries:
    """Return the share of children with a first dose by their second birthday."""
    percent = _column(EARLIER_FILE, "coverage_percent") | _column(DOSES_FILE, "first_dose_at_2")
    return _series(FIRST_DOSE_NAME, percent)


@cache
def second_dose() -> DoseSeries:
    """Return the share of children with a second dose by their fifth birthday."""
    return _series("England, second MMR dose", _column(DOSES_FILE, "second_dose_at_5"))


@cache
def births() -> BirthSeries:
    """Return England's births by year."""
    with_wales = _column(DOSES_FILE, "births")
    england = tuple(SHARE_OF_BIRTHS * count for count in with_wales.values())
    return BirthSeries(name="England, births", year=tuple(with_wales), births=england)


@cache
def late_first_doses() -> float:
    """Return the mean share of a cohort that had its first dose between the ages of two and five."""
    at_two, at_five = _column(DOSES_FILE, "first_dose_at_2"), _column(DOSES_FILE, "first_dose_at_5")
    return fmean(at_five[year + 3] - share for year, share in at_two.items() if year + 3 in at_five) / 100
