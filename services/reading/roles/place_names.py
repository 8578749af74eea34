"""The name of a file's only place, and which of a file's places are countries."""

from collections.abc import Iterable, Sequence

from models.countries import country_in_title, country_names
from models.language import Message
from services.reading.cells.words import clean_text
from services.reading.formats.source import Source
from services.reading.questions import ImportQuestions, format_list, quote
from services.reading.roles.place_columns import PlaceName, are_countries, country_codes


def name_of_one_place(source: Source, titles: Iterable[str], questions: ImportQuestions) -> PlaceName:
    """Return the name of a file's only place: the user's, or a country in the titles, or the file's name.

    If the page has a country open, the user is asked whether the file is for the whole country.

    Args:
        titles: The sheet's name and the table's title. The file's name is searched too.
    """
    titles = (source.title.replace("_", ", ").replace("-", ", "), source.title, *titles)
    code = next(filter(None, map(country_in_title, titles)), None)
    guess = country_names()[code] if code else source.title
    if not code and (country := country_names().get(str(questions.params.get("country")))):
        options = {
            "country": Message("Yes, all of {country}", country=country),
            "other": Message("No, a district or another place"),
        }
        question = Message("The file names no place. Is it for all of {country}?", country=country)
        if questions.ask("whole", question, options) == "country":
            return PlaceName(country)
    return PlaceName(clean_text(questions.ask("name", Message("Name of the place"), {}, guess)) or guess)


def find_countries(
    places: Sequence[PlaceName], heading: str, questions: ImportQuestions
) -> dict[PlaceName, str]:
    """Return the ISO codes of the places that are countries, asking if they might be districts."""
    if not (codes := country_codes(places)):
        return {}
    guess = {True: "countries", False: "districts", None: None}[are_countries(places, heading)]
    options = {"countries": Message("Countries"), "districts": Message("Districts or other places")}
    namesakes = format_list((quote(place.name) for place in codes), 3)
    question = Message(
        "Are these countries, or districts with the same name or code ({names})?", names=namesakes
    )
    if questions.ask("level", Message("Kind of place") if guess else question, options, guess) == "districts":
        questions.note(
            Message(
                "These were read as districts, though they have a country's name or code: {names}.",
                names=namesakes,
            )
        )
        return {}
    if len(places) == 1:
        questions.note(
            Message(
                "{names} was read as a country, so its number of children is already known.",
                names=namesakes,
            )
        )
    if rest := [quote(place.name) for place in places if place not in codes]:
        questions.note(
            Message(
                "These are regions, or areas that Herdwise does not know as countries. They are "
                "listed separately and need their own births: {names}.",
                names=format_list(rest, 3),
            )
        )
    return codes
