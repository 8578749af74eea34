"""A file of one place or many, as a collection: their measles doses and births, schedules or campaigns."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from models.countries import country_names
from models.immunity.places import OTHER
from models.immunity.series import LONGEST_SOURCE
from models.language import ENGLISH, Message, speaking
from models.scare.series import LONGEST_NAME
from services.reading.cells.words import any_of, clean_text, label_matches, normalise_label
from services.reading.formats.source import Source
from services.reading.importers import campaigns, schedules
from services.reading.importers.place_values import read_births, read_shares
from services.reading.importers.shares import Values
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.columns import ColumnChoice, Option
from services.reading.roles.corrections import tables_in
from services.reading.roles.listings import find_headings, read_listing
from services.reading.roles.place_columns import (
    ACROSS,
    ONE_PLACE,
    UNNAMED_PLACE,
    PlaceName,
    country_of,
    is_total,
    possible_place_columns,
)
from services.reading.roles.place_names import find_countries, name_of_one_place
from services.reading.roles.place_series import (
    Candidate,
    choose_births,
    choose_first_dose,
    choose_second_dose,
    find_candidates,
)
from services.reading.roles.report import note_unused
from services.reading.tables.headings import title_above
from services.settings import MOST_PLACES

_ROLES = ("place", "code", "area", "first_dose", "second_dose", "births", "series", "value")
_KINDS = {
    "coverage": Message("Coverage by year"),
    "schedules": Message("Ages at each dose"),
    "campaigns": Message("Campaigns"),
}
_NO_PLACE = Message("rows with no place")
_CAMPAIGN = any_of("campaigns? sias? supplementary campagnes? campanas?")
_SCHEDULE = any_of("schedules? calendriers? esquemas? calendarios?")


def _ask_for_places(first: Candidate, questions: ImportQuestions) -> None:
    """Offer the choice of where the places are. `find_candidates` has applied any answer already."""
    grid, columns = first.selection.table.grid, possible_place_columns(first.selection)
    options = {c.heading: Option(c.heading, grid, [] if c.column is None else [c.column]) for c in columns}
    if len(first.selection.measures) > 1:
        options[ACROSS] = Option(Message("Each column is a place"))
    if options:
        choice = ColumnChoice(
            "places", "place", Message("Column of places"), Message("Which column names the places?")
        )
        choice.resolve(
            options | {ONE_PLACE: Option(Message("It is all one place"))}, [first.places or ""], questions
        )
    if (key := f"row:{first.places}") in questions.answers:
        names = {place.name: place.name for place in first.place_rows.places}
        if questions.offer(key, Message("A place in the file"), names):
            questions.note(
                Message(
                    "The labels under {heading} are places, and all of them were read.",
                    heading=quote(first.places),
                )
            )


def _matched(values: Values, places: Sequence[PlaceName], questions: ImportQuestions) -> Values:
    """Match another series to the first dose's places, which another sheet may spell or code differently."""

    def keys(place: PlaceName) -> list[str]:
        known = {"code": place.code, "name": normalise_label(place.name), "country": country_of(place)}
        return [f"{kind} {key}" for kind, key in known.items() if key]

    counts = Counter(key for place in places for key in keys(place))
    known = {key: place for place in places for key in keys(place) if counts[key] == 1}
    exact = set(places)
    matched, unmatched = {place: years for place, years in values.items() if place in exact}, []
    for place in (place for place in values if place not in exact and not is_total(place)):
        match = next((known[key] for key in keys(place) if key in known), None)
        match = places[0] if place == UNNAMED_PLACE and len(places) == 1 else match
        if match and match not in matched and not (match.code and place.code and match.code != place.code):
            matched[match] = values[place]
        else:
            unmatched.append(quote(place.name) if place.name else _NO_PLACE)
    if unmatched:
        questions.note(
            Message(
                "These were left out because they have no first dose: {places}.",
                places=format_list(unmatched, 3),
            )
        )
    return matched


def _places_kept(first: Candidate, shares: Values, questions: ImportQuestions) -> list[PlaceName]:
    """Return the places that have a first dose and a name, with a note on the others."""
    if first.places == ONE_PLACE:
        return list(shares)
    if totals := [place for place in shares if is_total(place) or not place.name]:
        names = format_list(quote(place.name) if place.name else _NO_PLACE for place in totals)
        questions.note(Message("These were left out because they are not places: {labels}.", labels=names))
    if empty := [quote(p.name) for p in first.place_rows.places if p.name and p not in shares]:
        questions.note(
            Message(
                "These places have no first dose and were left out: {places}.", places=format_list(empty, 3)
            )
        )
    return [place for place in shares if place not in totals]


def _entry(place: PlaceName, codes: Mapping[PlaceName, str]) -> dict[str, Any]:
    """Return the fields that say which place this is. `codes` has the countries among the file's places."""
    country = codes.get(place, OTHER)
    return {
        "name": country_names().get(country, place.name)[:LONGEST_NAME],
        "code": (place.code or codes.get(place, ""))[:LONGEST_NAME],
        "country": country,
        "region": bool(codes) and country == OTHER,
    }


def _series(name: str, values: Mapping[int, float] | None, field: str, **more: str) -> dict[str, Any] | None:
    """Return one place's values by year as JSON, with the values under `field`. Return None if empty."""
    return {"name": name, "year": list(values), field: list(values.values()), **more} if values else None


def _read_coverage(
    source: Source, questions: ImportQuestions, credit: str, pause: Callable[[], None]
) -> list[dict[str, Any]]:
    tables = tables_in(source, _ROLES, questions, one_year=True)
    candidates = find_candidates(tables, source.title, questions)
    pause()
    first = choose_first_dose(candidates, questions)
    _ask_for_places(first, questions)
    second = choose_second_dose(candidates, first, questions)
    birth_series = choose_births(candidates, (first, second), questions)
    shares = read_shares(first, questions, pause)
    if not (places := _places_kept(first, shares, questions)):
        raise ReadError(Message("No place has a figure for the first dose. Choose another series."))

    def read_optional(series: Candidate | None, read: Callable[..., Values], topic: str) -> Values:
        if series is None:
            return {}
        about = questions.about(topic)
        return _matched(read(replace(series, places=series.places or ONE_PLACE), about, pause), places, about)

    seconds = read_optional(second, read_shares, "second")
    births = read_optional(birth_series, read_births, "births")
    titles = first.selection.table.name, first.selection.table.title
    named = [name_of_one_place(source, titles, questions)] if first.places == ONE_PLACE else places
    codes = find_countries(named, str(first.places), questions)
    entries = [_entry(place, codes) for place in named]
    for place, entry in zip(places, entries, strict=True):
        entry["first_dose"] = _series(entry["name"], shares.get(place), "coverage", source=credit)
        entry["second_dose"] = _series(entry["name"], seconds.get(place), "coverage", source=credit)
        entry["births"] = _series(entry["name"], births.get(place), "births")
    return entries


def _read_listing(kind: str, source: Source, questions: ImportQuestions, credit: str) -> list[dict[str, Any]]:
    """Return the places in a file of schedules or of campaigns."""
    importer = schedules if kind == "schedules" else campaigns
    listing = read_listing(source, importer.HEADINGS, importer.REQUIRED, questions)
    places = listing.places()
    if not any(place.name for place in places):
        places = [name_of_one_place(source, [listing.grid.name], questions)] * len(places)
    if len(named := [place for place in dict.fromkeys(places) if place.name]) > MOST_PLACES:
        raise ReadError(
            Message(
                "The file has {count:,} places, over the limit of {limit:,}. Remove some.",
                count=len(named),
                limit=MOST_PLACES,
            )
        )
    codes = find_countries(named, listing.place_heading, questions)
    # A long list may spell one country in two ways.
    spellings = {code: place for place, code in codes.items()}
    places = [spellings.get(country_of(place) or "", place) for place in places]
    if kind == "schedules":
        by_place, part = schedules.read_schedules(listing, places, credit, questions), "schedule"
    else:
        by_place, part = campaigns.read_campaigns(listing, places, codes, credit, questions), "campaigns"
    return [_entry(place, codes) | {part: value} for place, value in by_place.items()]


def _guess_kind(source: Source, questions: ImportQuestions) -> str:
    """Return which of `_KINDS` a file holds, by its headings and titles."""
    headings = campaigns.HEADINGS | {"due": "age ?administered|age d administration|edad de administracion"}
    grid, row, roles = find_headings(source.grids(questions), headings)
    titles = f"{source.title} {grid.name} {title_above(grid, row)}"
    campaign_roles = roles.keys() & {"start", "extent", "vaccinated", "status"}
    if {"age", "coverage"} <= roles.keys() and (len(campaign_roles) > 2 or label_matches(_CAMPAIGN, titles)):
        return "campaigns"
    is_named = "due" in roles or ("age" in roles and label_matches(_SCHEDULE, titles))
    return "schedules" if is_named and "coverage" not in roles else "coverage"


def read_places(
    source: Source, questions: ImportQuestions, credit: str = "", pause: Callable[[], None] = lambda: None
) -> dict[str, Any]:
    """Return the file's places as the JSON of a collection (services/datasets/collection.py).

    Args:
        credit: The source of the figures. By default it is the file's name.
        pause: Called often, so that a server can answer other requests meanwhile.
    """
    with speaking(ENGLISH):
        kind = questions.ask("kind", Message("Kind of file"), _KINDS, _guess_kind(source, questions))
        pause()
        credit = (clean_text(credit) or clean_text(source.name) or source.title)[:LONGEST_SOURCE]
        if kind == "coverage":
            places = _read_coverage(source, questions, credit, pause)
        else:
            places = _read_listing(kind, source, questions, credit)
        note_unused(questions)
    return {"source": credit, "places": places}
