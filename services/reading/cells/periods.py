"""Parse years, months, weeks and dates as people write them. The format is chosen for a whole column."""

import re
from calendar import monthrange
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

from models.language import Message
from services.reading.cells import words
from services.reading.cells.numbers import is_number
from services.reading.cells.words import Cell, cell_text, label_matches, normalise_label
from services.reading.phrases import Day
from services.reading.questions import ImportQuestions, quote

Unit = Literal["year", "quarter", "month", "week", "day"]
# Two-digit years from this one on are of the last century, as in POSIX.
_PIVOT_YEAR = 69


class Period(NamedTuple):
    """A year, quarter, month, week or day, from its first day to its last."""

    start: date
    end: date
    unit: Unit

    @property
    def year(self) -> int:
        """The year in which the period starts; for a week, that of its middle day."""
        return (self.start + timedelta(3)).year if self.unit == "week" else self.start.year


# English, French, Spanish, Portuguese, German, Italian and Dutch. A name may be cut to three letters or more.
_MONTHS = (
    "january janvier enero janeiro januar gennaio januari",
    "february fevrier febrero fevereiro februar febbraio februari",
    "march mars marzo marco marz maerz maart mrt mrz",
    "april avril abril aprile",
    "may mai mayo maio maggio mei",
    "june juin junio junho juni giugno",
    "july juillet julio julho juli luglio",
    "august aout agosto augustus",
    "september septembre septiembre setembro settembre",
    "october octobre octubre outubro oktober ottobre",
    "november novembre noviembre novembro",
    "december decembre diciembre dezembro dezember dicembre",
)
MONTH_NUMBERS = {
    name[:length]: month
    for month, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
}
_Y = r"(1[89]\d\d|2[01]\d\d)"
_NOTES = re.compile(r"(?: ?(?:[*†‡§¶#^°]+|\[[^\]]*\]|\([^()]*\)))+$")
_TIME_OF_DAY = re.compile(r"[t ,]+\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt|[-+]\d\d:?\d\d)?$")
_YEAR = re.compile(rf"(?:(?:fy|cy|yr?|x|year) ?)?{_Y}(?:[.,]0+| ?[a-z年년](?:,[a-z])*| г\.?)?")
_SPAN = re.compile(rf"(?:[fs]y ?)?{_Y} ?(?:[-/_]|to|a|à|bis) ?(\d{{1,2}}|\d{{4}})[a-z]?")
_WEEK_WORD = r"(?:w|wk|week|s|se|sem|semaine|semana|kw)\.? ?"
# Straight after a year, any letter but a month's or a quarter's marks a week: 2031-V10, 2031U10.
_WEEK_MARK = r"(?:-?[a-ln-pr-su-z](?=\d\d)|[年년] ?第?(?=\d+[週周주]))"
_WEEK = re.compile(
    rf"{_Y}(?:[-/ ,]*{_WEEK_WORD}|{_WEEK_MARK})(\d\d?)[週周주]?|{_WEEK_WORD}(\d\d?)(?:[-/ ,]+| of ){_Y}"
)
_QUARTER_WORD = r"(?:[qtk]|qtr|quarter|quartal|trim|trimestre)\.? ?"
_QUARTER = re.compile(rf"{_Y}[-/ ,]*{_QUARTER_WORD}([1-4])|{_QUARTER_WORD}([1-4])[-/ ,]*{_Y}")
_ORDINAL_FIRST = re.compile(rf"^(\d\d?)(?:\.|st|nd|rd|th|er|e|o)? ?({_QUARTER_WORD}|{_WEEK_WORD})(?![a-z])")
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_MONTH = re.compile(rf"{_Y}(?:m|年 ?)(\d\d?)月?|(\d\d?)[-/]{_Y}")
_YEAR_FIRST = re.compile(rf"{_Y}[-/.年년] ?(\d\d?)[-/.月월] ?(\d\d?)[日일.]?")
_YEAR_LAST = re.compile(rf"(\d\d?)([-/.]) ?(\d\d?)\2 ?({_Y}|\d\d)")
_YEAR_AMID_WORDS = re.compile(
    r"(\D{0,60}|.{0,60}[ _.])((?:19|20)\d\d(?:[-/]\d\d(?:\d\d)?)?)(\D{0,60}|[ _]\D{0,30}\d\D{0,30})"
)


class DateFormat(NamedTuple):
    """How to read a column's ambiguous cells.

    Attributes:
        pairs: Whether 2003-04 is a span of years, a month or a week.
        day_first: Whether 01/02 is 1 February rather than 2 January.
        bare: The unit that the heading gives to plain numbers such as 40135, 20091118 or 200949, if any.
        mmwr: Whether weeks are US epidemiological (MMWR) weeks rather than ISO weeks.
    """

    pairs: Unit = "year"
    day_first: bool = True
    bare: Unit | None = None
    mmwr: bool = False


class Part(NamedTuple):
    """A numbered part of a year.

    Attributes:
        unit: The kind of part, or None if the cell does not say.
        number: Its number within the year, from 1.
        months: How many months the cell names: 3 for "Apr-Jun".
    """

    unit: Unit | None
    number: int
    months: int = 1


def _plain(cell: Cell) -> str:
    text = _TIME_OF_DAY.sub("", _NOTES.sub("", cell_text(cell)[:60].lower().removesuffix(":")))
    return _ORDINAL_FIRST.sub(r"\2\1 ", text).strip()


def _year(year: int) -> Period:
    return Period(date(year, 1, 1), date(year, 12, 31), "year")


def _months(year: int, first: int, last: int) -> Period:
    end = date(year, last, monthrange(year, last)[1])
    return Period(date(year, first, 1), end, "month" if first == last else "quarter")


def _week(year: int, week: int, mmwr: bool) -> Period | None:
    """Return a week, if the year has it. In both calendars, week 1 is the one that holds 4 January."""
    fourth = date(year, 1, 4)
    start = fourth - timedelta((fourth.weekday() + mmwr) % 7) + timedelta(weeks=week - 1)
    period = Period(start, start + timedelta(6), "week")
    return period if period.year == year else None


def _day(day: date) -> Period:
    return Period(day, day, "day")


def _full_year(digits: str) -> int:
    return int(digits) if len(digits) == 4 else int(digits) + (2000 if int(digits) < _PIVOT_YEAR else 1900)


def _is_year_span(span: re.Match[str]) -> bool:
    return str(int(span[1]) + 1).endswith(span[2])


def _parse_month_name(text: str) -> Period | None:
    """Parse a date such as 18 Nov 2009, Wednesday November 18th 2009, 18-nov-09 or November 2009."""
    parts = re.findall(r"\d+|[^\W\d]+", normalise_label(re.sub(r"(?<=\d)(?:st|nd|rd|th|er)\b", "", text)))
    months = [MONTH_NUMBERS[part] for part in parts if part in MONTH_NUMBERS]
    numbers = [part for part in parts if part.isdecimal()]
    if len(months) == 2 and months[1] - months[0] == 2 and len(set(numbers)) == 1 and len(parts) <= 5:
        return _months(int(numbers[0]), *months) if re.fullmatch(_Y, numbers[0]) else None
    if len(months) != 1 or len(parts) > 6 or not 1 <= len(numbers) <= 2:
        return None
    *day, year = sorted(numbers, key=lambda number: len(number) == 4)
    if len(year) not in (2, 4) or not 1800 <= _full_year(year) < 2200:
        return None
    if day:
        return _day(date(_full_year(year), months[0], int(day[0])))
    # "Nov 18" may as well be a day without its year.
    return _months(_full_year(year), months[0], months[0]) if len(year) == 4 or "-" in text else None


def _parse_digits(text: str, style: DateFormat) -> Period | None:
    """Parse a date without separators: 20091118, 200949, or a spreadsheet's day number."""
    if match := re.fullmatch(rf"{_Y}(\d\d)(\d\d)?(?:\.0+)?", text):
        year, part = int(match[1]), int(match[2])
        if match[3]:
            return _day(date(year, part, int(match[3])))
        return _week(year, part, style.mmwr) if style.bare == "week" else _months(year, part, part)
    if re.fullmatch(r"[2-6]\d{4}(?:\.\d+)?", text):
        return _day(date(1899, 12, 30) + timedelta(int(float(text))))
    return None


def _parse(text: str, style: DateFormat) -> Period | None:
    if match := _YEAR.fullmatch(text):
        return _year(int(match[1]))
    if match := _YEAR_FIRST.fullmatch(text):
        return _day(date(*map(int, match.groups())))
    if match := _SPAN.fullmatch(text):
        year, part = int(match[1]), int(match[2])
        if style.pairs == "year":
            return _year(year) if _is_year_span(match) else None
        return _week(year, part, style.mmwr) if style.pairs == "week" else _months(year, part, part)
    if match := _YEAR_LAST.fullmatch(text):
        day, month = (match[1], match[3]) if style.day_first else (match[3], match[1])
        return _day(date(_full_year(match[4]), int(month), int(day)))
    if match := _WEEK.fullmatch(text) or _QUARTER.fullmatch(text) or _MONTH.fullmatch(text):
        year, part = int(match[1] or match[4]), int(match[2] or match[3])
        if match.re is _WEEK or (match.re is _MONTH and style.pairs == "week"):
            return _week(year, part, style.mmwr)
        return _months(year, part, part) if match.re is _MONTH else _months(year, 3 * part - 2, 3 * part)
    if (match := re.fullmatch(r"(\d\d)[-/](\d\d)", text)) and style.bare == "year":
        return _year(_full_year(match[1])) if (int(match[1]) + 1) % 100 == int(match[2]) else None
    if style.bare == "year" and re.fullmatch(r"1,9\d\d|2,0\d\d", text):
        return _year(int(text.replace(",", "")))
    if text.replace(".", "").isdecimal():
        return _parse_digits(text, style) if style.bare and style.bare != "year" else None
    return _parse_month_name(text)


def parse_period(cell: Cell, style: DateFormat) -> Period | None:
    """Return the period that a cell names in the given format, or None."""
    # A date that does not exist, such as 31 February, gives None.
    with suppress(ValueError, OverflowError):
        return _parse(_plain(cell), style)
    return None


@lru_cache(maxsize=1024)
def parse_part(cell: Cell) -> Part | None:
    """Return the part of a year that a cell such as "Mar", "Jan-Mar", "Q1", "KW 10" or "10" names."""
    text = normalise_label(_plain(cell).removesuffix(".0"))
    names = text.split()
    months = [MONTH_NUMBERS[name] for name in names if name in MONTH_NUMBERS]
    if len(months) == len(names) == 1:
        return Part("month", months[0])
    if len(months) == 2 and months[1] - months[0] == 2 and len(names) <= 4:
        return Part("month", months[0], 3)
    if text in _ROMAN:
        return Part(None, _ROMAN[text])
    if not (match := re.fullmatch(r"(\D{0,15}?) ?(\d\d?)\D{0,15}", text)):
        return None
    # A lone S, T or K is as likely a site, a team or a class.
    marks: dict[Unit, str] = {"quarter": _QUARTER_WORD, "week": _WEEK_WORD}
    units = [unit for unit, mark in marks.items() if re.fullmatch(mark, match[1]) and match[1] not in "stk"]
    return Part(units[0] if units else None, int(match[2]))


def _bare_unit(heading: Cell) -> Unit | None:
    kinds: dict[Unit, re.Pattern[str]] = {"week": words.WEEK, "year": words.YEAR, "day": words.DATE}
    return next((unit for unit, word in kinds.items() if label_matches(word, heading)), None)


def is_period(cell: Cell, heading: Cell = "") -> bool:
    """Return whether a cell names a period in any format. Its `heading` may make a date of a bare number."""
    if not re.search(r"\d\d", cell_text(cell)):
        return False
    bare = _bare_unit(heading) if heading else None
    return bool(
        parse_period(cell, DateFormat("year", True, bare))
        or parse_period(cell, DateFormat("week", False, bare))
        or ("53" in cell_text(cell) and parse_period(cell, DateFormat("week", False, bare, mmwr=True)))
    )


@lru_cache(maxsize=1024)
def year_of(cell: Cell) -> int | None:
    """Return the year that a cell names, or the first of a span such as 2003-04; None for anything else."""
    period = parse_period(cell, DateFormat())
    return period.year if period and period.unit == "year" else None


def is_year(cell: Cell) -> bool:
    """Return whether a cell names a year, or a span of two such as 2003-04."""
    return year_of(cell) is not None


def is_span(cell: Cell) -> bool:
    """Return whether a cell names a span of two years, such as 2003-04."""
    return is_year(cell) and _SPAN.fullmatch(_plain(cell)) is not None


def split_period(cell: Cell) -> tuple[Cell, str] | None:
    """Split a cell such as "cases_2019" or "2022 DHS" into its period and its other words."""
    if is_period(cell):
        return cell, ""
    if is_number(cell) or not (match := _YEAR_AMID_WORDS.fullmatch(cell_text(cell))):
        return None
    return match[2], " ".join(f"{match[1]} {match[3]}".replace("_", " ").split()).strip(" .,:-")


def _day_first(texts: Iterable[str], questions: ImportQuestions) -> bool:
    dates = [match for text in texts if (match := _YEAR_LAST.fullmatch(text))]
    day_first, month_first = (sum(int(match[group]) > 12 for match in dates) for group in (1, 3))
    ambiguous = [match for match in dates if int(match[1]) != int(match[3])]
    if day_first or month_first or not ambiguous:
        return day_first >= month_first
    guess = "day" if ambiguous[0][2] == "." else None
    options = {"day": Message("The day comes first"), "month": Message("The month comes first")}
    text = Message(
        "Dates such as {example} can be read two ways. Which comes first, day or month?",
        example=quote(ambiguous[0][0]),
    )
    return questions.ask("dates", text, options, guess) == "day"


def _is_mmwr(cells: Iterable[Cell], style: DateFormat, heading: str, questions: ImportQuestions) -> bool:
    """Return whether weeks are MMWR weeks, guessing from the years that have a week 53, or the heading."""
    last = [cell for cell in cells if "53" in cell_text(cell)]
    iso, mmwr = (sum(bool(parse_period(c, style._replace(mmwr=us))) for c in last) for us in (False, True))
    guess = mmwr > iso if mmwr != iso else label_matches(words.EPIDEMIOLOGICAL, heading)
    options = {
        "iso": Message("ISO weeks, from Monday to Sunday"),
        "mmwr": Message("US epidemiological (MMWR) weeks, from Sunday to Saturday"),
    }
    answer = questions.ask("calendar", Message("Kind of week"), options, "mmwr" if guess else "iso")
    questions.note(
        Message("Weeks were read as US epidemiological (MMWR) weeks, from Sunday to Saturday.")
        if answer == "mmwr"
        else Message("Weeks were read as ISO weeks, from Monday to Sunday.")
    )
    return answer == "mmwr"


def read_periods(
    cells: Iterable[Cell], heading: str, questions: ImportQuestions
) -> dict[Cell, Period | None]:
    """Return each cell's period, or None, under one format that is chosen for the whole column."""
    texts = {cell: _plain(cell) for cell in cells}
    pairs = [match for text in texts.values() if (match := _SPAN.fullmatch(text))]
    short = [match for match in pairs if len(match[2]) <= 2 and not _is_year_span(match)]
    unit: Unit = "week" if label_matches(words.WEEK, heading) else "year"
    if unit == "year" and len(short) > len(pairs) / 2:
        unit = "month" if all(int(match[2]) <= 12 for match in short) else "week"
    if pairs and unit == "year":
        questions.note(
            Message(
                "Two years are read as the first year: {example} is {year}.",
                example=quote(pairs[0][0]),
                year=pairs[0][1],
            )
        )
    style = DateFormat(unit, _day_first(texts.values(), questions), _bare_unit(heading))
    periods = {cell: parse_period(cell, style) for cell in texts}
    has_weeks = any(period and period.unit == "week" for period in periods.values())
    if has_weeks and _is_mmwr(texts, style, heading, questions):
        periods = {cell: parse_period(cell, style._replace(mmwr=True)) for cell in texts}
    for cell, period in periods.items():
        if period and re.fullmatch(r"\d{5}(\.\d+)?", texts[cell]):
            questions.note(
                Message(
                    "Dates were read as a spreadsheet's day numbers: {number} is {day}.",
                    number=texts[cell],
                    day=Day(period.start),
                )
            )
            break
    return periods
