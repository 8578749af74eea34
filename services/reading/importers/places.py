"""A file of one place or many, as a collection: each place's two measles doses and its births."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from models.countries import country_in_title, country_names
from models.immunity.places import OTHER
from models.immunity.series import LONGEST_SOURCE
from models.scare.series import LONGEST_NAME
from services.reading.cells.words import clean_text, normalise_label
from services.reading.formats.source import Source
from services.reading.importers.place_values import read_births, read_shares
from services.reading.importers.shares import Values
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.reading.roles.columns import ColumnChoice, Option
from services.reading.roles.place_columns import (
    ACROSS,
    ONE_PLACE,
    UNNAMED_PLACE,
    PlaceName,
    are_countries,
    country_codes,
    country_of,
    is_total,
    possible_place_columns,
)
from services.reading.roles.place_series import (
    Candidate,
    choose_births,
    choose_first_dose,
    choose_second_dose,
    find_candidates,
)
from services.reading.roles.pointing import tables_in
from services.reading.roles.report import note_unused

_ROLES = ("place", "code", "area", "first_dose", "second_dose", "births", "series", "value")


def _ask_for_places(first: Candidate, interview: ImportQuestions) -> None:
    """Offer the choice of where the places are. `find_candidates` has applied any answer already."""
    grid, columns = first.selection.table.grid, possible_place_columns(first.selection)
    options = {c.heading: Option(c.heading, grid, [] if c.column is None else [c.column]) for c in columns}
    if len(first.selection.measures) > 1:
        options[ACROSS] = Option("Each column is a place")
    if options:
        choice = ColumnChoice("places", "place", "Places are named under", "Which column names the places?")
        choice.settle(options | {ONE_PLACE: Option("It is all one place")}, [first.places or ""], interview)
    if (key := f"row:{first.places}") in interview.answers:
        names = {place.name: place.name for place in first.place_rows.places}
        if interview.offer(key, "A place in the file", names):
            interview.note(
                f"The labels under {quote(first.places)} are places, and every one of them was read."
            )


def _name_of_one_place(source: Source, first: Candidate, interview: ImportQuestions) -> PlaceName:
    """Return the name of a file's only place: the user's, or else a country in its titles, or the file's."""
    table = first.selection.table
    titles = (source.title.replace("_", ", ").replace("-", ", "), source.title, table.name, table.title)
    code = next(filter(None, map(country_in_title, titles)), None)
    guess = country_names()[code] if code else source.title
    return PlaceName(clean_text(interview.ask("name", "Name of the place", {}, guess)) or guess)


def _countries(places: Sequence[PlaceName], heading: str, interview: ImportQuestions) -> dict[PlaceName, str]:
    """Return the ISO codes of the places that are countries, asking if they might be districts."""
    if not (codes := country_codes(places)):
        return {}
    guess = {True: "countries", False: "districts", None: None}[are_countries(places, heading)]
    options = {"countries": "Countries", "districts": "Districts or other places"}
    namesakes = format_list((quote(place.name) for place in codes), 3)
    text = (
        "The places are"
        if guess
        else f"Are these countries, or districts that share a name or code ({namesakes})?"
    )
    if interview.ask("level", text, options, guess) == "districts":
        interview.note(
            f"The places were read as districts, even those with a country's name or code: {namesakes}."
        )
        return {}
    if len(places) == 1:
        interview.note(f"{namesakes} was read as the country, which supplies the number of children.")
    if rest := [quote(place.name) for place in places if place not in codes]:
        interview.note(
            "Regions, and countries whose population Herdwise lacks, are kept as other places and need their "
            f"own births: {format_list(rest, 3)}."
        )
    return codes


def _matched(values: Values, places: Sequence[PlaceName], interview: ImportQuestions) -> Values:
    """Return a second series under the first dose's places, which another sheet may spell or code its way."""

    def marks(place: PlaceName) -> list[str]:
        known = {"code": place.code, "name": normalise_label(place.name), "country": country_of(place)}
        return [f"{kind} {mark}" for kind, mark in known.items() if mark]

    counts = Counter(mark for place in places for mark in marks(place))
    known = {mark: place for place in places for mark in marks(place) if counts[mark] == 1}
    exact = set(places)
    found, strangers = {place: own for place, own in values.items() if place in exact}, []
    for place in (place for place in values if place not in exact and not is_total(place)):
        match = next((known[mark] for mark in marks(place) if mark in known), None)
        match = places[0] if place == UNNAMED_PLACE and len(places) == 1 else match
        if match and match not in found and not (match.code and place.code and match.code != place.code):
            found[match] = values[place]
        else:
            strangers.append(quote(place.name) if place.name else "figures for no named place")
    if strangers:
        interview.note(f"Left out, for want of a first dose: {format_list(strangers, 3)}.")
    return found


def _places_kept(first: Candidate, shares: Values, interview: ImportQuestions) -> list[PlaceName]:
    """Return the places that have a first dose and a name, with a note on the others."""
    if first.places == ONE_PLACE:
        return list(shares)
    if totals := [place for place in shares if is_total(place) or not place.name]:
        names = format_list(quote(place.name) if place.name else "rows with no place" for place in totals)
        interview.note(f"Left out, as no place: {names}.")
    if empty := [
        quote(place.name) for place in first.place_rows.places if place.name and place not in shares
    ]:
        interview.note(f"Left out, with no figure for the first dose: {format_list(empty, 3)}.")
    return [place for place in shares if place not in totals]


def read_places(
    source: Source, interview: ImportQuestions, credit: str = "", pause: Callable[[], None] = lambda: None
) -> dict[str, Any]:
    """Return the file's places as the JSON of a collection (services/datasets/collection.py).

    `credit` is the figures' source, by default the file's name. `pause` is called often, so that a server
    can attend to others meanwhile.
    """
    source.grids(interview)  # The source remembers them, so a pause can follow the parsing.
    pause()
    found = find_candidates(tables_in(source, _ROLES, interview, one_year=True), source.title, interview)
    pause()
    first = choose_first_dose(found, interview)
    _ask_for_places(first, interview)
    second = choose_second_dose(found, first, interview)
    counted = choose_births(found, (first, second), interview)
    shares = read_shares(first, interview, pause)
    if not (places := _places_kept(first, shares, interview)):
        raise ReadError("No place has a figure for the first dose. Choose another series.")

    def beside(one: Candidate | None, read: Callable[..., Values], topic: str) -> Values:
        if one is None:
            return {}
        about = interview.about(topic)
        return _matched(read(replace(one, places=one.places or ONE_PLACE), about, pause), places, about)

    seconds, births = beside(second, read_shares, "second"), beside(counted, read_births, "births")
    shown = [_name_of_one_place(source, first, interview)] if first.places == ONE_PLACE else places
    codes = _countries(shown, str(first.places), interview)
    note_unused(interview)
    credit = (clean_text(credit) or clean_text(source.name) or source.title)[:LONGEST_SOURCE]

    def entry(place: PlaceName, called: PlaceName) -> dict[str, Any]:
        country = codes.get(called, OTHER)
        name = country_names().get(country, called.name)[:LONGEST_NAME]

        def series(values: Values, noun: str, **more: str) -> dict[str, Any] | None:
            own = values.get(place)
            return {"name": name, "year": list(own), noun: list(own.values()), **more} if own else None

        return {
            "name": name,
            "code": (called.code or codes.get(called, ""))[:LONGEST_NAME],
            "country": country,
            "first_dose": series(shares, "coverage", source=credit),
            "second_dose": series(seconds, "coverage", source=credit),
            "births": series(births, "births"),
        }

    return {"source": credit, "places": list(map(entry, places, shown))}
