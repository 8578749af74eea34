"""The page's answer in plain words: where coverage fell, how far, and what comes next."""

from typing import NamedTuple

import numpy as np

from components.view import Headline
from components.wording import MISSING, distinct_percents, number_range, percent
from models.core import Table, table_row
from models.immunity.stored_words import shown_name
from models.language import tr
from models.scare.examples import EXAMPLES, name_of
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
    name = " ".join(str(shown_name(name_of(result.params.data))).split())
    name = name if len(name) <= LONGEST_SUBJECT else name[: LONGEST_SUBJECT - 1].rstrip() + "…"
    return name[0].upper() + name[1:]


def data_source(result: FitResult) -> str:
    """Return a line that credits the figures."""
    if isinstance(data := result.params.data, str):
        return str(EXAMPLES[data].sources)
    return tr("{name}, as supplied by the user", name=subject(result))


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
        return tr(
            "{name}: coverage never fell from {first_year:.0f} to {last_year:.0f}, and was {latest} in "
            "{latest_year}.",
            name=name,
            first_year=first,
            last_year=last,
            latest=now,
            latest_year=latest.year,
        )
    peak, low = fall
    high, lowest = distinct_percents(peak.coverage, low.coverage)
    if low.year == latest.year:
        return tr(
            "{name}: coverage fell from {peak} in {peak_year} to {lowest} in {lowest_year}, the latest "
            "figure.",
            name=name,
            peak=high,
            peak_year=peak.year,
            lowest=lowest,
            lowest_year=low.year,
        )
    return tr(
        "{name}: coverage fell from {peak} in {peak_year} to {lowest} in {lowest_year}, and was {latest} in "
        "{latest_year}.",
        name=name,
        peak=high,
        peak_year=peak.year,
        lowest=lowest,
        lowest_year=low.year,
        latest=now,
        latest_year=latest.year,
    )


def sentence(result: FitResult) -> str:
    """Return the page's opening answer: the place, its fall, and the pooled outlook. It uses no fit."""
    pooled = origin_and_outlook(result.params)
    if not pooled or pooled[0].year != latest_figure(result).year:
        unknown = tr("The latest figures are not enough to say what comes next.")
        return f"{_what_happened(result)} {unknown}"
    origin, end, fall = pooled[0], table_row(pooled[1], -1), reported_fall(result)
    coverage, year = percent(end["forecast"]), int(end["year"])
    if origin.after_a_fall and fall and origin.coverage < fall[1].coverage + NEAR_THE_LOW:
        outlook = tr(
            "Experience in other countries suggests about {coverage} in {year}, but the fall could deepen.",
            coverage=coverage,
            year=year,
        )
    else:
        outlook = tr(
            "Experience in other countries suggests about {coverage} in {year}, but it could be lower.",
            coverage=coverage,
            year=year,
        )
    return f"{_what_happened(result)} {outlook}"


def fit_sentence(result: FitResult) -> str:
    """Return the answer of the tabs about one fit: the fall, and how much of it that fit explains."""
    if np.isfinite(share := shown_row(result)["r_squared"]):
        fit = tr(
            "This model explains {share} of the change in the years fitted.", share=format_r_squared(share)
        )
    else:
        fit = tr("There is no scare to explain.")
    return f"{_what_happened(result)} {fit}"


def ranking_sentence(result: FitResult) -> str:
    """Return the answer of the ranking's tab: the fall, and then how the fit shown ranks."""
    return f"{_what_happened(result)} {words.sentence(result)}"


def band_ends(row: dict[str, float], level: int = 80) -> dict[str, str]:
    """Format one year's 80% or 95% band as the blanks `low` and `high` of a message."""
    return {end: percent(row[f"{end}_{level}"]) for end in ("low", "high")}


def band_words(row: dict[str, float], level: int = 80) -> str:
    """Return one year's 80% or 95% band, as in "66% to 91%"."""
    return number_range(**band_ends(row, level))


def outlook_headline(outlook: Table, index: int = -1) -> Headline:
    """Return one year of the pooled outlook, with its 80% band."""
    row = table_row(outlook, index)
    detail = tr("80% chance of {low} to {high}", **band_ends(row))
    return Headline(tr("Outlook for {year:.0f}", year=row["year"]), percent(row["forecast"]), detail, "nash")


def _fall_headline(result: FitResult) -> Headline:
    if fall := reported_fall(result):
        peak, low = fall
        size, first, last = format_points(peak.coverage - low.coverage), peak.year, low.year
    else:
        size, (first, last) = tr("No fall"), map(int, result.params.setting().years[[0, -1]])
    years = tr("from {first_year} to {last_year}", first_year=first, last_year=last)
    return Headline(tr("Reported fall"), size, years, "gap" if fall else "plain")


def headlines(result: FitResult) -> list[Headline]:
    """Return the reported fall, the latest figure, the outlook and a bad case. They use no fit."""
    latest, pooled = latest_figure(result), origin_and_outlook(result.params)
    now = Headline(
        tr("Latest coverage"), percent(latest.coverage), tr("as reported for {year}", year=latest.year)
    )
    if not pooled or pooled[0].year != latest.year:
        reason = tr("the last figure is 0%") if pooled else tr("too few recent figures")
        return [_fall_headline(result), now, Headline(tr("Outlook"), MISSING, reason)]
    end = table_row(pooled[1], -1)
    bad = Headline(
        tr("Bad case for {year:.0f}", year=end["year"]),
        percent(end["low_95"]),
        tr("or lower, with a 1 in 40 chance"),
    )
    return [_fall_headline(result), now, outlook_headline(pooled[1]), bad]
