"""The rules for changing the place on a page, by choosing one, opening a file or typing figures.

Each place keeps its own facts, and gets them back when it is chosen again. The method, the plan and its
prices stay the same. In this module, `current` is the place that was open before the change.
"""

from collections.abc import Iterable
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field

from models.countries import title_phrases
from models.countries.names import normalise_name
from models.immunity import DoseSeries, PlaceFacts
from models.immunity.cautions import uses_earlier_method
from models.immunity.dates import after_new_figures
from models.immunity.facts import AUTOMATIC, DOSE_AGES
from models.immunity.places import ENGLAND, OTHER, PLACES, find_place, place_in_title
from models.immunity.stored_words import NO_NAME, in_english
from models.language import tr
from models.scare.series import LONGEST_NAME
from services.datasets.collection import Collection, Place
from services.datasets.joining import PlaceId, PlaceIndex
from services.datasets.known_places import PARTS, KnownPlaces, Memory, filled_in, identify
from services.datasets.typed import YearRow, is_unchanged, typed_campaigns, typed_figures

_NO_NAME = in_english(NO_NAME)


class Choose(BaseModel):
    """The visitor chose a place. `ages` are those to assume for its doses, if its own are unknown."""

    kind: Literal["choose"]
    place: Place
    ages: tuple[int | None, int | None] = (None, None)


class Complete(BaseModel):
    """The page's place lacks some facts, for example after a link that only names it, and asks for them."""

    kind: Literal["complete"]


class OpenFile(BaseModel):
    """The visitor opened the first of the request's files."""

    kind: Literal["file"]


class UploadFirstDose(BaseModel):
    """The visitor gave a file for the first dose alone."""

    kind: Literal["first_dose"]
    series: DoseSeries


class TypeFigures(BaseModel):
    """The visitor typed figures under a name. `fractions` answers `AskFractions`."""

    kind: Literal["figures"]
    name: str = Field("", max_length=LONGEST_NAME)
    rows: list[YearRow]
    fractions: bool | None = None


class TypeCampaigns(BaseModel):
    """The visitor typed the open place's campaigns."""

    kind: Literal["campaigns"]
    rows: list[dict[str, float]]
    fractions: bool | None = None


class ChangeRequest(BaseModel):
    """A request to change the place.

    Attributes:
        params: The page's parameters.
        action: What the visitor did.
        files: The visitor's files, newest first.
        memory: The places that the visitor has had open.
    """

    params: dict[str, Any]
    action: Annotated[
        Choose | Complete | OpenFile | UploadFirstDose | TypeFigures | TypeCampaigns,
        Field(discriminator="kind"),
    ]
    files: list[Collection] = []
    memory: Memory = Memory()


def _facts_for_new_figures(place: PlaceId, current: PlaceFacts, known: KnownPlaces) -> PlaceFacts:
    """Return the facts of the place that new figures are for. It takes over an unnamed open district."""
    facts = known.facts_of(place)
    is_unnamed_district = identify(current) == PlaceId(OTHER)
    return filled_in(facts, current) if place.country == OTHER and is_unnamed_district else facts


def _chosen(action: Choose, known: KnownPlaces) -> PlaceFacts:
    facts = known.facts_of(PlaceId.of(action.place))
    ages = {age: getattr(facts, age) or assumed for age, assumed in zip(DOSE_AGES, action.ages, strict=True)}
    return facts.with_values(**ages)


def _completed(current: PlaceFacts, known: KnownPlaces, is_earlier: bool) -> PlaceFacts:
    """Fill in a link's place with what is known about it. An old-format link gets no campaigns."""
    facts = known.facts_of(identify(current))
    if is_earlier and current.first_dose_month:
        facts = facts.with_values(campaigns=(), sources=None)
    return filled_in(current, facts)


def _from_file(file: Collection, current: PlaceFacts, known: KnownPlaces) -> PlaceFacts | None:
    """Return the open place if the file has it, or else the file's only place with figures, or None."""
    known.outdate(file)
    if PlaceIndex([file]).joined(identify(current)):
        return known.facts_of(identify(current))
    if len(file.places) == 1 and file.places[0].first_dose:
        return _facts_for_new_figures(PlaceId.of(file.places[0]), current, known)
    return None


def _with_first_dose(series: DoseSeries, current: PlaceFacts, known: KnownPlaces) -> PlaceFacts:
    """Return the open country with these figures; or else the place that their title names."""
    place = identify(current)
    is_named_in_title = place.name and normalise_name(place.name) in title_phrases(series.name)
    if place.country in (ENGLAND, OTHER) and not is_named_in_title:
        country = place_in_title(series.name) if place.country == ENGLAND else None
        place = PlaceId(country) if country else PlaceId(OTHER, series.name or _NO_NAME)
    facts = current if place == identify(current) else _facts_for_new_figures(place, current, known)
    return facts.with_values(first_dose=series.model_copy(update={"name": place.name or series.name}))


def _place_called(name: str, has_births: bool, current: PlaceId) -> PlaceId:
    """Return the place that typed figures are for. With births of its own, a new place is a district."""
    if not name:
        is_named = current.name or current.country not in (ENGLAND, OTHER)
        return current if is_named else PlaceId(OTHER, _NO_NAME)
    country = find_place(name, codes=False)
    if country == current.country or PlaceId(OTHER, name).is_same(current):
        return current._replace(name=name) if current.name else current
    return PlaceId(country) if country and not has_births else PlaceId(OTHER, name)


def _with_typed_figures(action: TypeFigures, current: PlaceFacts, known: KnownPlaces) -> PlaceFacts:
    before = identify(current)
    place = _place_called(action.name.strip(), any(row.births for row in action.rows), before)
    values = typed_figures(
        action.rows, place.name or in_english(PLACES[place.country]), current, action.fractions
    )
    is_new_district = place.name and not known.knows(place)
    if place.is_same(before):
        return current.with_values(**values)
    if before.name and is_new_district and is_unchanged(action.rows, current, PARTS["figures"]):
        return current.with_values(**values)  # The open district has only been renamed.
    if values["births"] == AUTOMATIC:
        del values["births"]
    return _facts_for_new_figures(place, current, known).with_values(**values)


def _file_message(file: Collection, opened: PlaceFacts | None) -> str:
    """Return a message about a file that has no coverage figures, since the page may not change."""
    if any(place.first_dose for place in file.places):
        return ""
    if opened:
        return tr(
            "The file is now used for {place}, and for any other place in it that you choose.",
            place=opened.place_name,
        )
    return tr("The file has nothing for this place. It will be used when you choose one of the places in it.")


def change_place(request: ChangeRequest, held: Iterable[Collection], today: date) -> dict[str, Any]:
    """Return what an action changes, as JSON.

    The reply has the parameters' new `values`, the new `memory`, any `message`, whether the page has `moved`
    to another place, and whether the visitor must now `choose` among a file's places.

    Raises:
        AskFractions: If a typed percentage may have been meant as a fraction.
        DataError, ParameterError: If the typed figures or the file cannot be used.
    """
    action, known = request.action, KnownPlaces([*request.files, *held], request.memory)
    # A link's incomplete values must not be remembered as the place's last state.
    read_place = PlaceFacts.among if isinstance(action, Complete) else known.remember
    current, message, must_choose = read_place(request.params), "", False
    match action:
        case Complete():
            facts = _completed(current, known, uses_earlier_method(request.params))
        case Choose():
            facts = _chosen(action, known)
        case OpenFile():
            file = request.files[0] if request.files else Collection(places=[])
            opened = _from_file(file, current, known)
            facts, message = opened or current, _file_message(file, opened)
            must_choose = not opened and any(place.first_dose for place in file.places)
        case UploadFirstDose():
            known.confirm(facts := _with_first_dose(action.series, current, known), "figures")
        case TypeFigures():
            known.confirm(facts := _with_typed_figures(action, current, known), "figures", "births")
        case TypeCampaigns():
            facts = current.with_values(campaigns=typed_campaigns(action.rows, current, action.fractions))
            known.confirm(facts, "campaigns")
    values, moved = facts.model_dump(mode="json"), not identify(facts).is_same(identify(current))
    if moved or facts.count_year != current.count_year:
        values |= after_new_figures(request.params, request.params | values, today)
    return {
        "values": values,
        "memory": known.memory(),
        "message": message,
        "moved": moved,
        "choose": must_choose,
    }
