"""The page's answer in plain words: where coverage fell, how far, and what comes next."""

from typing import NamedTuple

import numpy as np

from components.view import Headline
from components.wording import MISSING, distinct_percents, percent
from models.core import Table, table_row
from models.scare.examples import EXAMPLES, series_of
from models.scare_fit import FitResult
from models.scare_fit.fit_data import deepest_fall
from models.scare_fit.pooled import origin_and_outlook
from views.scare.words import format_points
from views.scare_fit import words
from views.scare_fit.words import format_r_squared, shown_row

LONGEST_SUBJECT = 60
# Coverage less than this above its low has not begun to recover.
NEAR_THE_LOW = 0.02


class Figure(NamedTuple):
    """One year's reported coverage."""

    year: int
    coverage: float


def subject(result: FitResult) -> str:
    """Return the name of the figures, such as "England, MMR", shortened if it is too long for a sentence."""
    name = " ".join(series_of(result.params.data).name.split()) or "Your data"
    name = name if len(name) <= LONGEST_SUBJECT else name[: LONGEST_SUBJECT - 1].rstrip() + "…"
    return name[0].upper() + name[1:]


def data_source(result: FitResult) -> str:
    """Return a line that credits the figures."""
    data = result.params.data
    return EXAMPLES[data].sources if isinstance(data, str) else f"{subject(result)}, as supplied by the user"


def latest_figure(result: FitResult) -> Figure:
    """Return the last reported coverage."""
    reported = result.tables["reported"]
    last = np.flatnonzero(np.isfinite(reported["coverage"]))[-1]
    return Figure(int(reported["year"][last]), float(reported["coverage"][last]))


def reported_fall(result: FitResult) -> tuple[Figure, Figure] | None:
    """Return the peak and the low of the deepest fall in the years fitted; None if coverage never falls."""
    setting = result.params.setting()
    years, coverage = setting.years, setting.coverage
    if not (fall := deepest_fall(years, coverage)):
        return None
    before = coverage[years < fall.trough]
    peak = np.flatnonzero(before == np.nanmax(before))[-1]
    return Figure(int(years[peak]), float(before[peak])), Figure(fall.trough, float(coverage[before.size]))


def _what_happened(result: FitResult) -> str:
    """Return a sentence on the deepest fall in the years fitted, and the latest figure."""
    name, latest = subject(result), latest_figure(result)
    now = percent(latest.coverage)
    if not (fall := reported_fall(result)):
        first, last = result.params.setting().years[[0, -1]]
        return f"{name}: coverage never fell from {first:.0f} to {last:.0f}, and was {now} in {latest.year}."
    peak, low = fall
    high, lowest = distinct_percents(peak.coverage, low.coverage)
    if low.year == latest.year:
        return (
            f"{name}: coverage fell from {high} in {peak.year} to {lowest} in {low.year}, the latest figure."
        )
    return (
        f"{name}: coverage fell from {high} in {peak.year} to {lowest} in {low.year}, and was {now} in "
        f"{latest.year}."
    )


def sentence(result: FitResult) -> str:
    """Return the page's opening answer: the place, its fall, and the pooled outlook. It uses no fit."""
    pooled = origin_and_outlook(result.params)
    if not pooled or pooled[0].year != latest_figure(result).year:
        return f"{_what_happened(result)} The latest figures are not enough to say what comes next."
    origin, end, fall = pooled[0], table_row(pooled[1], -1), reported_fall(result)
    coverage, year = percent(end["forecast"]), int(end["year"])
    if origin.after_a_fall and fall and origin.coverage < fall[1].coverage + NEAR_THE_LOW:
        outlook = (
            f"Experience in other countries suggests about {coverage} in {year}, but the fall could deepen."
        )
    else:
        outlook = f"Experience in other countries suggests about {coverage} in {year}, but it could be lower."
    return f"{_what_happened(result)} {outlook}"


def fit_sentence(result: FitResult) -> str:
    """Return the answer of the tabs about one fit: the fall, and how much of it that fit explains."""
    share = shown_row(result)["r_squared"]
    explained = f"This model explains {format_r_squared(share)} of the change in the years fitted."
    return f"{_what_happened(result)} {explained if np.isfinite(share) else 'There is no scare to explain.'}"


def ranking_sentence(result: FitResult) -> str:
    """Return the answer of the ranking's tab: the fall, and then how the fit shown ranks."""
    return f"{_what_happened(result)} {words.sentence(result)}"


def band_words(row: dict[str, float], level: int = 80) -> str:
    """Return one year's 80% or 95% band, as in "66% to 91%"."""
    return f"{percent(row[f'low_{level}'])} to {percent(row[f'high_{level}'])}"


def outlook_headline(outlook: Table, index: int = -1) -> Headline:
    """Return one year of the pooled outlook, with its 80% band."""
    row = table_row(outlook, index)
    detail = f"80% chance of {band_words(row)}"
    return Headline(f"Outlook for {row['year']:.0f}", percent(row["forecast"]), detail, "nash")


def _fall_headline(result: FitResult) -> Headline:
    if not (fall := reported_fall(result)):
        first, last = result.params.setting().years[[0, -1]]
        return Headline("Reported fall", "No fall", f"from {first:.0f} to {last:.0f}")
    peak, low = fall
    size = format_points(peak.coverage - low.coverage)
    return Headline("Reported fall", size, f"from {peak.year} to {low.year}", "gap")


def headlines(result: FitResult) -> list[Headline]:
    """Return the reported fall, the latest figure, the outlook and a bad case. They use no fit."""
    latest, pooled = latest_figure(result), origin_and_outlook(result.params)
    now = Headline("Latest coverage", percent(latest.coverage), f"as reported for {latest.year}")
    if not pooled or pooled[0].year != latest.year:
        reason = "the last figure is 0%" if pooled else "too few recent figures"
        return [_fall_headline(result), now, Headline("Outlook", MISSING, reason)]
    end = table_row(pooled[1], -1)
    bad = Headline(
        f"Bad case for {end['year']:.0f}", percent(end["low_95"]), "or lower, with a 1 in 40 chance"
    )
    return [_fall_headline(result), now, outlook_headline(pooled[1]), bad]
