"""Which of a table's labels name places, and which of those places are countries."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from models.countries import country_names, find_country
from services.reading.cells import vaccines, words
from services.reading.cells.words import any_of, label_matches, normalise_label
from services.reading.formats.grid import Indices, determines
from services.reading.mapping import FIGURES
from services.reading.roles.selection import Selection
from services.reading.roles.splits import holds_periods, holds_remarks
from services.reading.tables.table import BLANK, LabelColumn

# Two answers to the question of where the places are. The other answers are column headings.
ONE_PLACE, ACROSS = "(one)", "(across)"
NATIONAL = any_of("country countries nation pays pais iso iso3 economy")
LOCAL = any_of(
    "districts? states? provinces? county counties municip* city town ward borough authority lga zone oblast "
    "governorate prefecture canton department departement departamento distrito provincia estado uf kreis "
    "landkreis bundesland judet woreda facility clinic school subnational sub_national "
    r"adm(?:in)?_?(?:level_?)?[1-4]*"
)
_PLACE = any_of("entity location places? region* regiao areas? territory geograph* name nom nombre land")
_SERIES = any_of(
    "vaccines? vaccin vacuna vacina imuno* impfung antigen disease indicator indicador indicateur measure "
    "series variable doses? dosis metric"
)
_UNIT = any_of("units?")
_DETAIL = any_of("age sex gender category unit type status quintile residence")
# Labels which show that a column holds kinds of figure or world regions, and not districts.
_NOT_DISTRICT = any_of("total wuenic africa* asia* europe* america* pacific mediterranean oceania income")
# How UNICEF's service begins the code of a region, which may have a country's name, as Micronesia does.
_REGION_CODE = re.compile(r"(?:UN[A-Z]*|WHO|WB|AU|FAO)_")
# Only this many labels of a column are checked. A column with this many countries is not one of districts.
_MOST_CHECKED, _MANY_COUNTRIES, _MOSTLY = 40, 20, 0.5


class PlaceName(NamedTuple):
    """A place as the file gives it. `code` may be empty."""

    name: str
    code: str = ""


# The one place of a table that names none.
UNNAMED_PLACE = PlaceName("")


def _names_figure(label: str) -> bool:
    """Return whether a label names a vaccine, a dose or births."""
    return any(vaccines.meaning_of(label)) or vaccines.is_births(label)


def names_series(column: LabelColumn) -> bool:
    """Return whether a column's labels say what is measured, such as a vaccine or births."""
    if column.role:
        return column.role == "series"
    if label_matches(_SERIES, column.heading):
        return not label_matches(_UNIT, column.heading)
    if _has_place_heading(column) or holds_remarks(column):
        return False
    countries = _share_of_countries(column.names[:_MOST_CHECKED])
    return countries <= _MOSTLY and any(map(_names_figure, column.names[:200]))


def _has_place_heading(column: LabelColumn) -> bool:
    is_place = words.matches_any(column.heading, NATIONAL, LOCAL, _PLACE, words.CODE)
    return bool(column.role) or (is_place and not label_matches(_DETAIL, column.heading))


def _share_of_countries(names: Sequence[str]) -> float:
    known = sum(name in country_names() or find_country(name, codes=False) is not None for name in names)
    return known / len(names)


def _holds_codes(column: LabelColumn) -> bool:
    short = all(len(name) < 20 and name == name.upper() and " " not in name for name in column.names[1:50])
    iso = column.names[0] in country_names() or label_matches(any_of("ref"), column.heading)
    return column.role == "code" or label_matches(words.CODE, column.heading) or (short and iso)


def possible_place_columns(selection: Selection) -> list[LabelColumn]:
    """Return the columns that could name places, starting with the most detailed one that has names."""

    def order(column: LabelColumn) -> tuple[int, ...]:
        latest = selection.table.grid.user_columns("place")[-1:] == [column.column]
        rank = not latest, column.role == "area", not _has_place_heading(column), _holds_codes(column)
        levels = (not label_matches(word, column.heading) for word in (LOCAL, NATIONAL))
        return *rank, -len(column.names), *levels

    guessed = [c for c in selection.labels if not (holds_remarks(c) or holds_periods(c) or names_series(c))]
    given = [column for column in selection.labels if column.role in ("place", "area", "code")]
    return sorted([*given, *(column for column in guessed if not column.role)], key=order)


def _may_lie_within(column: LabelColumn, places: LabelColumn) -> bool:
    """Return whether a column may name parts of the places, as districts do, whatever its heading."""
    labels = [name for name in column.names[:_MOST_CHECKED] if name != BLANK]
    is_detail = label_matches(_DETAIL, column.heading) or label_matches(_NOT_DISTRICT, " ".join(labels))
    if column.role or places.role or is_detail:
        return False
    finer = len(column.names) > len(places.names) and not _has_place_heading(column)
    # There may be one district for each of a few countries. With many countries, it is only another name.
    few = len(column.names) == len(places.names) < _MANY_COUNTRIES and not all(map(str.isupper, labels))
    few = few and _share_of_countries(places.names) > _MOSTLY > _share_of_countries(column.names)
    varies = len(labels) > 1 or _has_place_heading(column)
    return (finer or few) and varies and not _holds_codes(column) and determines(column.of_row, places.of_row)


def guess_place_column(selection: Selection) -> str | None:
    """Return the heading of the column of places, `ONE_PLACE` or `ACROSS`; None if it is unclear."""
    columns = possible_place_columns(selection)
    if columns and _has_place_heading(columns[0]):
        return None if any(_may_lie_within(column, columns[0]) for column in columns) else columns[0].heading
    varying = [c for c in columns if len(c.names) > 1 and not label_matches(_DETAIL, c.heading)]
    if varying:
        return varying[0].heading if len(varying) == 1 else None
    measures = list(selection.measures)
    general = (words.COVERAGE, any_of("value"))
    named = any(_names_figure(m) or vaccines.is_count(m) or words.matches_any(m, *general) for m in measures)
    given = selection.table.grid.user_columns(*FIGURES)
    return ACROSS if len(measures) > 1 and not (named or given) else ONE_PLACE


@dataclass(frozen=True)
class PlaceRows:
    """The places in a table.

    Attributes:
        of_row: The index in `places` for each of the table's rows.
        heading: The heading of the column of names.
        roles: The role of each column that helps to identify a row's place.
    """

    places: Sequence[PlaceName]
    of_row: Indices
    heading: str = ""
    roles: Mapping[int | None, str] = field(default_factory=dict)


def place_rows(selection: Selection, heading: str) -> PlaceRows:
    """Identify a table's places from the column `heading`, and from any codes and larger areas beside it.

    Places with the same name, such as a Central district in each of two provinces, get the larger area's name
    too. Two names for one country, such as Turkey and Türkiye, are one place.
    """
    columns = possible_place_columns(selection)
    named = next(column for column in columns if column.heading == heading)
    beside = [c for c in columns if c is not named and _has_place_heading(c)]
    # If provinces are the places, their districts do not split them. The user is asked about districts later.
    beside = [c for c in beside if len(c.names) <= len(named.names) or _holds_codes(c)]
    codes = next((c for c in beside if _holds_codes(c) and 2 * len(c.names) > len(named.names)), None)
    splitting = sorted((c for c in beside if not determines(named.of_row, c.of_row)), key=_holds_codes)
    keys = np.stack([column.of_row for column in (named, *splitting)], axis=1)
    _, firsts, of_row = np.unique(keys, axis=0, return_index=True, return_inverse=True)

    def label(column: LabelColumn | None, row: int) -> str:
        return "" if column is None or (text := column.names[column.of_row[row]]) == BLANK else text

    counts, places = Counter(named.of_row[firsts].tolist()), []
    for row in firsts.tolist():
        name = label(named, row)
        if counts[int(named.of_row[row])] > 1 and name:
            name += f" ({', '.join(filter(None, (label(column, row) for column in splitting)))})"
        code = label(named, row) if _holds_codes(named) else label(codes, row)
        places.append(PlaceName(name.removesuffix(" ()") or code, code))
    national = are_countries(places, heading)
    areas = splitting if national else [column for column in beside if not _holds_codes(column)]
    roles = {c.column: "code" if c is codes else "area" for c in filter(None, (*areas, codes))}
    firsts_of, same = dict[tuple[str, str], int](), np.arange(len(places))
    for index, place in enumerate(places if national else ()):
        if country := country_of(place):
            same[index] = firsts_of.setdefault((country, place.code or country), index)
    kept, same = np.unique(same, return_inverse=True)
    roles[named.column] = "place"
    return PlaceRows([places[i] for i in kept], same[of_row.ravel()], heading, roles)


def country_of(place: PlaceName) -> str | None:
    """Return the ISO code that a place has, or else that of the country that has its name."""
    if _REGION_CODE.match(place.code):
        return None
    return place.code if place.code in country_names() else find_country(place.name, codes=False)


def are_countries(places: Sequence[PlaceName], heading: str) -> bool | None:
    """Return whether these are countries rather than districts, or None if the file does not show which."""
    known = sum(country_of(place) is not None for place in places)
    if label_matches(NATIONAL, heading) or not known:
        return known > 0
    if known >= _MANY_COUNTRIES and 2 * known > len(places):
        return True
    if label_matches(LOCAL, heading) or 4 * known < len(places):
        return False
    agreeing = any(place.code == find_country(place.name, codes=False) for place in places)
    # A country's code may stand beside one of its districts.
    if not agreeing and all(place.code in country_names() and place.code != place.name for place in places):
        return None
    return True if agreeing or known == len(places) or (known > 1 and 2 * known > len(places)) else None


def country_codes(places: Sequence[PlaceName]) -> dict[PlaceName, str]:
    """Return the ISO code of each country among the places. A code takes priority over a name."""
    taken: dict[str, PlaceName] = {}
    for place in sorted(places, key=lambda place: place.code not in country_names()):
        if code := country_of(place) or (find_country(place.name) if place.name.isupper() else None):
            taken.setdefault(code, place)
    return {place: code for code, place in taken.items()}


def is_total(place: PlaceName) -> bool:
    """Return whether a row is called a total rather than by a place's name."""
    # "Total" in the column of codes counts too, but ALL or SUM may be a real code.
    texts = (place.name, place.code if len(place.code) > 3 else "")
    return any(words.TOTAL.fullmatch(normalise_label(text).removeprefix("grand ")) for text in texts)
