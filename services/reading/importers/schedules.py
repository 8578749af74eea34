"""A file of vaccination schedules, such as WHO's, as each place's ages at the two measles doses."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from models.immunity.series import FIRST_DOSE_AGES, LONGEST_SOURCE, SECOND_DOSE_AGES
from models.language import Message
from services.reading.cells.dose_ages import due_age
from services.reading.cells.periods import year_of
from services.reading.cells.words import any_of, label_matches
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.listings import PLACE_HEADINGS, Listing
from services.reading.roles.place_columns import PlaceName

HEADINGS = {
    "age": (
        r"age(?: ?administered| due| given| in months| months| d administration)?"
        r"|edad(?: de administracion)?"
    ),
    **PLACE_HEADINGS,
    "series": r"vaccine ?(?:code)?|antigen|vaccin|vacuna",
    "time": r"year|annee|ano",
    "audience": r"target ?pop(?:ulation)?",
    "extent": r"geo ?area|extent|etendue|alcance",
}
REQUIRED = ("age",)
MEASLES = any_of(r"measles mr\d? mmrv?\d? mm mcv\d? rougeole ror\d? sarampion srp\d?")
_EVERYONE = any_of("general routine all")
_REGIONAL = any_of("subnational sub_national regionale? infranationale? subnacional")
# A dose before this age in months is an extra one, and the second comes at least this long after the first.
_YOUNGEST_FIRST, _SHORTEST_INTERVAL = 8, 2


class _Row(NamedTuple):
    position: int
    year: int
    age: str
    regional: bool


def _ages(rows: Sequence[_Row]) -> tuple[int | None, int | None]:
    """Return the first age of at least eight months, and the next age that is at least two months later."""
    ages = sorted(age for row in rows if (age := due_age(row.age)))
    ages += [age for row in rows if ages and (age := due_age(row.age, ages[0]))]
    first = min((age for age in ages if _YOUNGEST_FIRST <= age <= FIRST_DOSE_AGES[1]), default=None)
    later = (age for age in ages if first and first + _SHORTEST_INTERVAL <= age <= SECOND_DOSE_AGES[1])
    return first, min(later, default=None)


def _schedule(rows: Sequence[_Row], credit: str) -> dict[str, Any]:
    """Return a `Schedule` as JSON. Its ages are None where no rule can give them."""
    regions_differ = any(row.regional and (due_age(row.age) or 0) >= _YOUNGEST_FIRST for row in rows)
    first, second = _ages(rows)
    # If one age cannot be read, the other may be the second dose's.
    if regions_differ or (not second and any(row.age and not due_age(row.age, 1) for row in rows)):
        first, second = None, None
    listed = dict.fromkeys(f"{r.age} in some regions" if r.regional else r.age for r in rows if r.age)
    return {
        "first_dose_month": first,
        "second_dose_month": second,
        "listed": "" if second else "; ".join(listed)[:LONGEST_SOURCE],
        "source": credit,
    }


def read_schedules(
    listing: Listing, places: Sequence[PlaceName], credit: str, questions: ImportQuestions
) -> dict[PlaceName, dict[str, Any]]:
    """Return each place's schedule, from its latest year's rows for measles and the general population.

    Args:
        places: The place of each row.
        credit: The source of the figures.
    """
    by_place: dict[PlaceName, list[_Row]] = defaultdict(list)
    columns = (listing.texts(role) for role in ("series", "audience", "time", "age", "extent"))
    for index, (place, vaccine, audience, year, age, extent) in enumerate(zip(places, *columns, strict=True)):
        is_measles = label_matches(MEASLES, vaccine) or "series" not in listing.columns
        if place.name and is_measles and (not audience or label_matches(_EVERYONE, audience)):
            age = f"{age} months" if re.fullmatch(r"[\d.-]+", age) else age
            by_place[place].append(_Row(index, year_of(year) or 0, age, label_matches(_REGIONAL, extent)))
    if not by_place:
        raise ReadError(
            Message("No row gives a measles vaccine for the general population. Check the roles.")
        )
    last_year = {place: max(row.year for row in rows) for place, rows in by_place.items()}
    latest = {
        place: [row for row in rows if row.year == last_year[place]] for place, rows in by_place.items()
    }
    listing.grid.use_rows(listing.rows[[row.position for rows in latest.values() for row in rows]])
    schedules = {place: _schedule(rows, credit) for place, rows in latest.items()}
    questions.note(
        Message(
            "Only measles vaccines for the general population were read. The first dose is the "
            "earliest one from {months} months of age. A range was read as its lower "
            "end, and a number alone as months.",
            months=_YOUNGEST_FIRST,
        )
    )
    if unclear := format_list(quote(p.name) for p in schedules if not schedules[p]["first_dose_month"]):
        questions.note(
            Message(
                "The ages differ by region or are unclear, so the page will ask for them: {places}.",
                places=unclear,
            )
        )
    return schedules
