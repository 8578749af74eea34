"""One series' values for every place, by year. Each question is asked once, for all the places."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from models.immunity.series import FEWEST_BIRTHS, MOST_BIRTHS
from models.scare.series import EARLIEST_YEAR, LATEST_YEAR, MOST_YEARS
from services.reading.cells import vaccines, words
from services.reading.cells.words import any_of, label_matches, normalise_label
from services.reading.formats.grid import Indices, count_distinct
from services.reading.importers.coverage import MOST_PERCENT, is_percent
from services.reading.importers.series import NoValues, Point, Series, by_year, read_series
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.place_columns import ACROSS, ONE_PLACE, PlaceName, PlaceRows, place_rows
from services.reading.roles.place_series import Candidate
from services.reading.roles.selection import Selection, label_options
from services.reading.roles.splits import holds_periods, paired
from services.reading.tables.table import LabelColumn
from services.settings import MOST_PLACES

Points = dict[PlaceName, dict[int, Point]]
Values = dict[PlaceName, dict[int, float]]
# The one place of a table that names none.
UNNAMED_PLACE = PlaceName("")


def _splitting(selection: Selection, places: Indices) -> LabelColumn | None:
    """Return a column that tells apart rows of the same place and time, as sex or the kind of estimate do."""
    table, rows = selection.table, selection.rows
    keys = places[rows]
    for column in selection.clock.columns if selection.clock else ():
        keys = paired(keys, table.grid.distinct(column, table.rows[rows])[1])
        keys = np.unique(keys, return_inverse=True)[1]
    count = count_distinct(keys)
    parting = (c for c in selection.labels if count_distinct(paired(keys, c.of_row[rows])) > count)
    return next((c for c in parting if not holds_periods(c)), None) if count < len(rows) else None


def _one_row_each(selection: Selection, places: Indices, interview: ImportQuestions) -> Selection:
    """Narrow the rows until no label parts a place's year. WUENIC's estimate, or a total, is the guess."""
    while column := _splitting(selection, places):
        key, options = f"row:{column.heading}", label_options(column, selection.rows)
        usual = [name for name in options if label_matches(vaccines.ESTIMATE, name)]
        usual = usual or [name for name in options if words.TOTAL.fullmatch(normalise_label(name))]
        earlier = interview.answers.get(key)
        guess = earlier if earlier in options else usual[0] if len(usual) == 1 else None
        text = f"A place has several figures a year. Which {quote(column.heading)} should be used?"
        name = interview.ask(key, text, options, guess)
        interview.note(f"Only the rows with {quote(name)} under {quote(column.heading)} were read.")
        selection = selection.only(column, [name])
    return selection


def _series_by_place(one: Candidate, interview: ImportQuestions) -> Iterator[tuple[PlaceName, Series]]:
    selection, table = one.selection, one.selection.table
    found = PlaceRows([UNNAMED_PLACE], np.zeros(len(table.rows), dtype=np.intp))
    if one.places not in (ONE_PLACE, ACROSS, None):
        found = place_rows(selection, str(one.places))
    if (count := len(table.measures if one.places == ACROSS else found.places)) > MOST_PLACES:
        raise ReadError(
            f"The file has {count:,} places, over the limit of {MOST_PLACES:,}. Keep those that you need."
        )
    selection = _one_row_each(selection, found.of_row, interview)
    if one.places == ACROSS:
        for measure in table.measures:
            try:
                yield PlaceName(measure), read_series(selection, measure, True, interview)
            except NoValues:
                interview.note(f"{quote(measure)} has no figures.")
        return
    series = read_series(selection, one.measure, True, interview)
    place_of = dict(zip((table.rows + table.grid.number(0)).tolist(), found.of_row.tolist(), strict=True))
    points = defaultdict(list)
    for point in series.points:
        points[place_of[point.row]].append(point)
    for place in sorted(points):
        yield found.places[place], replace(series, points=points[place])


def _read_points(
    one: Candidate, interview: ImportQuestions, pause: Callable[[], None]
) -> tuple[Points, Series]:
    """Return each place's points by year, and one place's series, which stands for all in its labels."""
    # A note on each place's gaps would bury the notes that matter.
    quiet, found, last = replace(interview, notes=[]), {}, None
    for place, last in _series_by_place(one, interview):
        found[place] = own = by_year(last, quiet)
        if not (EARLIEST_YEAR <= min(own) <= max(own) <= LATEST_YEAR and len(own) <= MOST_YEARS):
            raise ReadError(
                f"The years of {quote(place.name or one.key)} run from {min(own)} to {max(own)}. Keep at "
                f"most {MOST_YEARS}, from {EARLIEST_YEAR} to {LATEST_YEAR}."
            )
        pause()
    if last is None:
        raise NoValues(f"There are no values for {quote(one.key)}. Choose another series.")
    return found, last


def _where(found: Sequence[tuple[PlaceName, int]]) -> str:
    return format_list((f"{place.name} {year}".strip() for place, year in found), 3)


def _matching(values: Values, test: Callable[[float], bool]) -> list[tuple[PlaceName, int]]:
    return [(place, year) for place, own in values.items() for year, value in own.items() if test(value)]


def _drop(values: Values, found: Sequence[tuple[PlaceName, int]]) -> None:
    for place, year in found:
        del values[place][year]


def _stray_fractions(shares: Values) -> list[tuple[PlaceName, int]]:
    """Return the figures that look like fractions in a file of per cent: a whole place's, or a lone one."""
    found = []
    for place, year in _matching(shares, lambda share: 0 < share < 0.01):
        own = shares[place]
        beside = [own[other] for other in (year - 1, year + 1) if other in own]
        if max(own.values()) <= 0.01 or (beside and min(beside) > 0.2):
            found.append((place, year))
    return found


def read_shares(one: Candidate, interview: ImportQuestions, pause: Callable[[], None]) -> Values:
    """Return each place's coverage by year as fractions, having asked about values of 0 or over 100%."""
    points, series = _read_points(one, interview, pause)
    every = sorted((point for own in points.values() for point in own.values()), key=lambda p: p.value)
    if (middle := every[len(every) // 2]).value > MOST_PERCENT:
        raise ReadError(
            f"Row {middle.row}: {middle.value:,.10g}, under {quote(one.key)}, cannot be coverage. Choose a "
            "series of per cent or fractions, not of counts."
        )
    whole = 100 if is_percent(series, {0: every[-1]}, interview) else 1
    shares = {
        place: {year: round(point.value / whole, 10) for year, point in own.items()}
        for place, own in points.items()
    }
    pause()
    if whole == 100 and (small := _stray_fractions(shares)):
        text = f"Coverage is under 1% in {_where(small)}. Are those values per cent, like the rest?"
        options = {"percent": "Yes, coverage was that low", "fraction": "No, they are fractions"}
        for place, year in small if interview.ask("small", text, options) == "fraction" else ():
            shares[place][year] = points[place][year].value
    if wrong := _matching(shares, lambda share: not 0 <= share <= MOST_PERCENT / 100):
        text = f"Coverage is negative or above {MOST_PERCENT}% in {_where(wrong)}, which cannot be."
        interview.ask(
            "impossible", text, {"gap": "Leave those figures out"}, interview.answers.get("impossible")
        )
        _drop(shares, wrong)
    if over := _matching(shares, lambda share: share > 1):
        text = (
            f"Coverage is above 100% in {_where(over)}, as happens when the population is underestimated. "
            "What should be done with those figures?"
        )
        options, earlier = (
            {"cap": "Count them as 100%", "gap": "Leave them out"},
            interview.answers.get("above"),
        )
        if interview.ask("above", text, options, earlier if earlier in options else None) == "gap":
            _drop(shares, over)
    if zeros := _matching(shares, lambda share: share == 0):
        options = {"gap": "No data", "zero": "Nobody was vaccinated"}
        if interview.ask("zeros", f"Coverage of 0 in {_where(zeros)} means", options, "gap") == "gap":
            interview.note(f"Coverage of 0 was taken to mean no data, in {_where(zeros)}.")
            _drop(shares, zeros)
    return {place: {year: min(v, 1.0) for year, v in own.items()} for place, own in shares.items() if own}


def read_births(one: Candidate, interview: ImportQuestions, pause: Callable[[], None]) -> Values:
    """Return each place's births by year, leaving out with a note any number that cannot be births."""
    scale = births_scale(one.text, interview)
    births = {
        place: {year: scale * point.value for year, point in own.items()}
        for place, own in _read_points(one, interview, pause)[0].items()
    }
    if wrong := _matching(births, lambda count: not FEWEST_BIRTHS <= count <= MOST_BIRTHS):
        interview.note(
            f"Numbers under {FEWEST_BIRTHS} or over {MOST_BIRTHS:,} were left out: {_where(wrong)}."
        )
        _drop(births, wrong)
    return {place: own for place, own in births.items() if own}


def births_scale(label: str, interview: ImportQuestions) -> int:
    """Return how many births each unit stands for: 1,000 under "Births (thousands)"."""
    for pattern, scale in (
        (any_of("thousands? 1?000s? milliers miles"), 10**3),
        (any_of("millions?"), 10**6),
    ):
        if label_matches(pattern, label):
            interview.note(f"The values of {quote(label)} were multiplied by {scale:,}.")
            return scale
    return 1
