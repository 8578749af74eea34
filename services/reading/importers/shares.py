"""Convert coverage by place and year to fractions, and check that the values are possible.

Each question is asked once, for all the places. A single series is treated as one place with no name.
"""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from statistics import median

from models.language import Message, plural_message
from services.reading.cells.words import any_of, label_matches, normalise_label
from services.reading.importers.points import Point, Series
from services.reading.importers.series import MOST_FRACTION
from services.reading.phrases import joined
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.place_columns import PlaceName

Points = dict[PlaceName, dict[int, Point]]
Values = dict[PlaceName, dict[int, float]]
Figures = Sequence[tuple[PlaceName, int]]

# Administrative coverage passes 100% where the population is underestimated, but not by this much.
MOST_PERCENT = 250
# Shares: the most that a fraction read as per cent can be, a normal value beside it, and very low coverage.
_TINY, _ORDINARY, _LOW = 0.01, 0.2, 0.1
_BORN = any_of(
    "born cohorte? of_birth birth_year geburtsjahr* jahrgang de_(?:naissance|nas?cimi?ento) di_nascita"
)
_OLDEST_AT_DOSE = 7


def figures_where(values: Values, test: Callable[[float], bool]) -> Figures:
    """Return the place and year of each value that passes the test."""
    return [
        (place, year) for place, by_year in values.items() for year, value in by_year.items() if test(value)
    ]


def list_figures(figures: Figures) -> str:
    """Return the first few places and years, as words for a message."""
    return format_list((joined(filter(None, (place.name, str(year))), " ") for place, year in figures), 3)


def drop_figures(values: Values, figures: Figures) -> None:
    """Remove the values of these places and years."""
    for place, year in figures:
        del values[place][year]


def _ask(key: str, text: str, options: Mapping[str, str], questions: ImportQuestions) -> str:
    """Ask a question. For a second dose, the guess is the answer that was given for the first dose."""
    earlier = questions.answers.get(key)
    return questions.ask(key, text, options, earlier if earlier in options else None)


def is_percent(series: Series, points: Mapping[int, Point], questions: ImportQuestions) -> bool:
    """Return whether coverage is in per cent rather than fractions, asking if the file is unclear."""
    highest = max(point.value for point in points.values())
    in_percent = "%" in series.label or "percent" in normalise_label(series.label)
    guess: str | None = "percent"
    if not series.percent_signs and highest <= MOST_FRACTION:
        guess = None if in_percent else "fraction"
    options = {"percent": Message("Per cent (90 is 90%)"), "fraction": Message("Fractions (0.9 is 90%)")}
    question = Message(
        "The heading says per cent, but the highest value is {highest:.4g}. What is the unit?",
        highest=highest,
    )
    text = Message("Unit of coverage") if guess else question
    if questions.ask("scale", text, options, guess) == "fraction":
        questions.note(
            Message(
                "Coverage was read as fractions: {highest:.4g} is {percent:.4g}%.",
                highest=highest,
                percent=100 * highest,
            )
        )
        return False
    return True


def _stray_fractions(shares: Values, questions: ImportQuestions) -> Figures:
    """Return the figures that are fractions in a file of per cent, for a whole place or single years.

    A single 0.88 between 92 and 80 is either a mistake or a collapse in coverage, and only the user knows
    which. In a file of many places, exactly 1% is too common to ask about.
    """
    alone = len(shares) == 1
    small = figures_where(shares, lambda share: 0 < share < _TINY or (alone and share == _TINY))
    stray: dict[tuple[PlaceName, int], None] = {}
    for place, year in small:
        by_year, years = shares[place], list(shares[place])
        at = years.index(year)
        if max(by_year.values()) <= _TINY * MOST_PERCENT / 100:
            stray |= {(place, other): None for other in years}
        elif all(by_year[other] > _ORDINARY for other in years[max(0, at - 1) : at + 2] if other != year):
            stray |= {figure: None for figure in small if figure[0] == place}
    if not stray and not (alone and small):
        return []
    figures = list(stray) or small
    text = Message(
        "Coverage is about 1% or less in {figures}. Are those values per cent, like the rest?",
        figures=list_figures(figures),
    )
    options = {
        "percent": Message("Yes, coverage was that low"),
        "fraction": Message("No, they are fractions"),
    }
    return (
        figures if questions.ask("small", text, options, None if stray else "percent") == "fraction" else []
    )


def _drop_doubtful(shares: Values, questions: ImportQuestions) -> None:
    """Drop impossible figures. Ask whether to drop figures for future years, over 100%, or of 0."""
    today, gap = date.today().year, {"gap": Message("Leave them out")}
    if future := [(place, year) for place, by_year in shares.items() for year in by_year if year > today]:
        text = Message(
            "There is coverage for future years, in {figures}. These may be targets. If they "
            "are years of another calendar, change them in the file. What should be done "
            "with them?",
            figures=list_figures(future),
        )
        if _ask("future", text, gap | {"keep": Message("Keep them as they are")}, questions) == "gap":
            drop_figures(shares, future)
    if wrong := figures_where(shares, lambda share: not 0 <= share <= MOST_PERCENT / 100):
        text = Message(
            "Coverage is negative or above {limit}% in {figures}, which is impossible.",
            limit=MOST_PERCENT,
            figures=list_figures(wrong),
        )
        _ask("impossible", text, gap, questions)
        drop_figures(shares, wrong)
    if over := figures_where(shares, lambda share: share > 1):
        highest = 100 * max(shares[place][year] for place, year in over)
        text = Message(
            "Coverage is above 100% in {figures} (up to {highest:.5g}%), as happens when the "
            "population is underestimated. What should be done with those figures?",
            figures=list_figures(over),
            highest=highest,
        )
        if _ask("above", text, {"cap": Message("Count them as 100%")} | gap, questions) == "gap":
            drop_figures(shares, over)
    if zeros := figures_where(shares, lambda share: share == 0):
        options = {"gap": Message("No data"), "zero": Message("Nobody was vaccinated")}
        text = Message("What does coverage of 0 in {figures} mean?", figures=list_figures(zeros))
        if questions.ask("zeros", text, options, "gap") == "gap":
            questions.note(
                Message("Coverage of 0 was taken to mean no data, in {figures}.", figures=list_figures(zeros))
            )
            drop_figures(shares, zeros)


def _years_to_dose(heading: str, questions: ImportQuestions) -> int:
    """Return how many years to add to the file's years. Ask if they may be years of birth."""
    if not label_matches(_BORN, heading):
        return 0
    text = Message(
        "The years under {heading} may be years of birth. In which year was the dose given?",
        heading=quote(heading),
    )
    later = {
        str(age): plural_message(
            "In the year that the children turned {count}",
            "In the year that the children turned {count}",
            age,
        )
        for age in range(1, _OLDEST_AT_DOSE + 1)
    }
    if years := int(questions.ask("cohort", text, later | {"0": Message("In the year that the file gives")})):
        questions.note(
            Message("The year of the dose was taken as the year of birth plus {years}.", years=years)
        )
    return years


def checked_shares(points: Points, series: Series, name: str, questions: ImportQuestions) -> Values:
    """Return the points as fractions, after checking them.

    Args:
        series: Any one place's series. Its labels apply to all the places.
        name: What to call the series in messages.
    """
    ordered = sorted(
        (point for by_year in points.values() for point in by_year.values()), key=lambda p: p.value
    )
    if (middle := ordered[len(ordered) // 2]).value > MOST_PERCENT:
        raise ReadError(
            Message(
                "Row {row}: {value:,.10g}, under {series}, cannot be coverage. Choose a series of "
                "per cent or fractions, not of counts.",
                row=middle.row,
                value=middle.value,
                series=quote(name),
            )
        )
    shift = _years_to_dose(series.time_heading, questions)
    whole = 100 if is_percent(series, {0: ordered[-1]}, questions) else 1
    shares = {
        place: {year + shift: round(point.value / whole, 10) for year, point in by_year.items()}
        for place, by_year in points.items()
    }
    for place, year in _stray_fractions(shares, questions) if whole > 1 else ():
        shares[place][year] = points[place][year - shift].value
    if 0 < (usual := median(max(by_year.values()) for by_year in shares.values())) < _LOW:
        text = Message(
            "{series} reaches only about {percent:.2g}%. Is it really the share vaccinated?",
            series=quote(name),
            percent=100 * usual,
        )
        _ask("low", text, {"yes": Message("Yes, it is coverage")}, questions)
    _drop_doubtful(shares, questions)
    return {
        place: {year: min(v, 1.0) for year, v in by_year.items()}
        for place, by_year in shares.items()
        if by_year
    }
