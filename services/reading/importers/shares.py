"""Coverage by place and year as fractions, checked against what coverage can be.

Each doubt is asked about once, for all the places. A single series is one place with no name.
"""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from statistics import median

from services.reading.cells.words import any_of, label_matches, normalise_label
from services.reading.importers.series import MOST_FRACTION, Point, Series
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.place_columns import PlaceName

Points = dict[PlaceName, dict[int, Point]]
Values = dict[PlaceName, dict[int, float]]
Figures = Sequence[tuple[PlaceName, int]]

# Administrative coverage passes 100% where the population is underestimated, but not by this much.
MOST_PERCENT = 250
# As shares: what a fraction among per cent comes to, what stands out beside it, and what few programmes lack.
_TINY, _ORDINARY, _LOW = 0.01, 0.2, 0.1
_BORN = any_of(
    "born cohorte? of_birth birth_year geburtsjahr* jahrgang de_(?:naissance|nas?cimi?ento) di_nascita"
)
_OLDEST_AT_DOSE = 7


def figures_where(values: Values, test: Callable[[float], bool]) -> Figures:
    """Return the place and year of each value that passes the test."""
    return [(place, year) for place, own in values.items() for year, value in own.items() if test(value)]


def list_figures(found: Figures) -> str:
    """Return the first few places and years, as words for a message."""
    return format_list((f"{place.name} {year}".strip() for place, year in found), 3)


def drop_figures(values: Values, found: Figures) -> None:
    """Remove the values of these places and years."""
    for place, year in found:
        del values[place][year]


def _ask(key: str, text: str, options: Mapping[str, str], interview: ImportQuestions) -> str:
    """Ask, taking for a second dose the answer that was given for the first."""
    earlier = interview.answers.get(key)
    return interview.ask(key, text, options, earlier if earlier in options else None)


def is_percent(series: Series, points: Mapping[int, Point], interview: ImportQuestions) -> bool:
    """Return whether coverage is in per cent rather than fractions, asking if the file is unclear."""
    highest = max(point.value for point in points.values())
    in_percent = "%" in series.label or "percent" in normalise_label(series.label)
    guess = (
        "percent" if series.percent_signs or highest > MOST_FRACTION else None if in_percent else "fraction"
    )
    options = {"percent": "Per cent (90 is 90%)", "fraction": "Fractions (0.9 is 90%)"}
    text = "Coverage is in"
    if guess is None:
        text = f"The heading says per cent, but the highest value is {highest:.4g}. Which are the values?"
    if interview.ask("scale", text, options, guess) == "fraction":
        interview.note(f"Coverage was read as fractions: {highest:.4g} is {100 * highest:.4g}%.")
        return False
    return True


def _stray_fractions(shares: Values, interview: ImportQuestions) -> Figures:
    """Return the figures that are fractions in a file of per cent: a whole place's, or lone ones.

    A lone 0.88 between 92 and 80 is a slip or a collapse, and only the user knows which. Among many places,
    exactly 1% is too common to ask about.
    """
    alone = len(shares) == 1
    small = figures_where(shares, lambda share: 0 < share < _TINY or (alone and share == _TINY))
    stray: dict[tuple[PlaceName, int], None] = {}
    for place, year in small:
        own, years = shares[place], list(shares[place])
        at = years.index(year)
        if max(own.values()) <= _TINY * MOST_PERCENT / 100:
            stray |= {(place, other): None for other in years}
        elif all(own[other] > _ORDINARY for other in years[max(0, at - 1) : at + 2] if other != year):
            stray |= {figure: None for figure in small if figure[0] == place}
    if not stray and not (alone and small):
        return []
    found = list(stray) or small
    text = f"Coverage is about 1% or less in {list_figures(found)}. Are those values per cent, like the rest?"
    options = {"percent": "Yes, coverage was that low", "fraction": "No, they are fractions"}
    return found if interview.ask("small", text, options, None if stray else "percent") == "fraction" else []


def _drop_doubtful(shares: Values, interview: ImportQuestions) -> None:
    """Leave out figures that cannot be, and those for the future, over 100% or of 0 as the user wishes."""
    today, gap = date.today().year, {"gap": "Leave them out"}
    if future := [(place, year) for place, own in shares.items() for year in own if year > today]:
        text = (
            f"There is coverage for years to come, in {list_figures(future)}. Those may be targets, or years "
            "of another calendar, which you should change in the file. What should be done with them?"
        )
        if _ask("future", text, gap | {"keep": "Keep them as they are"}, interview) == "gap":
            drop_figures(shares, future)
    if wrong := figures_where(shares, lambda share: not 0 <= share <= MOST_PERCENT / 100):
        text = f"Coverage is negative or above {MOST_PERCENT}% in {list_figures(wrong)}, which cannot be."
        _ask("impossible", text, gap, interview)
        drop_figures(shares, wrong)
    if over := figures_where(shares, lambda share: share > 1):
        highest = 100 * max(shares[place][year] for place, year in over)
        text = (
            f"Coverage is above 100% in {list_figures(over)} (up to {highest:.5g}%), as happens when the "
            "population is underestimated. What should be done with those figures?"
        )
        if _ask("above", text, {"cap": "Count them as 100%"} | gap, interview) == "gap":
            drop_figures(shares, over)
    if zeros := figures_where(shares, lambda share: share == 0):
        options = {"gap": "No data", "zero": "Nobody was vaccinated"}
        if interview.ask("zeros", f"Coverage of 0 in {list_figures(zeros)} means", options, "gap") == "gap":
            interview.note(f"Coverage of 0 was taken to mean no data, in {list_figures(zeros)}.")
            drop_figures(shares, zeros)


def _years_to_dose(heading: str, interview: ImportQuestions) -> int:
    """Return how many years after the file's the dose was given, asking if those may be years of birth."""
    if not label_matches(_BORN, heading):
        return 0
    text = f"The years under {quote(heading)} may be years of birth. In which year was the dose given?"
    later = {str(age): f"In the year that the children turned {age}" for age in range(1, _OLDEST_AT_DOSE + 1)}
    if years := int(interview.ask("cohort", text, later | {"0": "In the year that the file gives"})):
        interview.note(f"Each year of birth was moved on by {years}, to the year of the dose.")
    return years


def checked_shares(points: Points, series: Series, name: str, interview: ImportQuestions) -> Values:
    """Return the points as fractions. `series` stands for all places in its labels, and is called `name`."""
    every = sorted((point for own in points.values() for point in own.values()), key=lambda p: p.value)
    if (middle := every[len(every) // 2]).value > MOST_PERCENT:
        raise ReadError(
            f"Row {middle.row}: {middle.value:,.10g}, under {quote(name)}, cannot be coverage. Choose a "
            "series of per cent or fractions, not of counts."
        )
    shift = _years_to_dose(series.clock, interview)
    whole = 100 if is_percent(series, {0: every[-1]}, interview) else 1
    shares = {
        place: {year + shift: round(point.value / whole, 10) for year, point in own.items()}
        for place, own in points.items()
    }
    for place, year in _stray_fractions(shares, interview) if whole > 1 else ():
        shares[place][year] = points[place][year - shift].value
    if 0 < (usual := median(max(own.values()) for own in shares.values())) < _LOW:
        text = (
            f"{quote(name)} reaches only about {100 * usual:.2g}%. Is it really the share who are vaccinated?"
        )
        _ask("low", text, {"yes": "Yes, it is coverage"}, interview)
    _drop_doubtful(shares, interview)
    return {place: {year: min(v, 1.0) for year, v in own.items()} for place, own in shares.items() if own}
