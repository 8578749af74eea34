"""Combine the entries for one place in several files, and turn them into the model's `PlaceFacts`."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from models.core import ParameterError
from models.countries.names import normalise_name
from models.immunity import PlaceFacts
from models.immunity.facts import DOSE_AGES, NONE
from models.immunity.places import ENGLAND, OTHER
from models.language import tr
from models.scare.series import LONGEST_NAME
from services.datasets.collection import Collection, Place


class PlaceId(NamedTuple):
    """Identifies a place. Only a district has a `name`, and a `code` if others share that name."""

    country: str
    name: str = ""
    code: str = ""

    @classmethod
    def of(cls, place: Place) -> "PlaceId":
        """Return the identity of a collection's place."""
        if place.country != OTHER:
            return cls(place.country)
        return cls(OTHER, place.name[:LONGEST_NAME], place.code[:LONGEST_NAME])

    @property
    def key(self) -> tuple[str, str]:
        """The country and normalised name, which are equal for all entries that may be this place."""
        return self.country, normalise_name(self.name) or self.name

    def is_same(self, other: "PlaceId") -> bool:
        """Return whether the two are the same place. A missing code matches any code."""
        return self.key == other.key and (self.code == other.code or not (self.code and other.code))


class PlaceIndex:
    """Finds a place's entries in several collections, which are given newest first."""

    def __init__(self, collections: Iterable[Collection]) -> None:
        self._places: dict[tuple[str, str], list[Place]] = defaultdict(list)
        for place in (place for collection in collections for place in collection.places):
            self._places[PlaceId.of(place).key].append(place)

    def _entries(self, place_id: PlaceId) -> list[Place]:
        return [place for place in self._places.get(place_id.key, ()) if place_id.is_same(PlaceId.of(place))]

    def completed(self, place: Place) -> Place:
        """Return a place with its schedule and its campaigns, each from the newest file that has any."""
        entries = [*self._entries(PlaceId.of(place)), place]
        parts = {
            part: next(filter(None, (getattr(entry, part) for entry in entries)), None)
            for part in ("schedule", "campaigns")
        }
        return place.model_copy(update=parts)

    def joined(self, place_id: PlaceId) -> Place | None:
        """Return a `completed` place with its coverage from the newest file that has any, or None."""
        entries = sorted(self._entries(place_id), key=lambda place: not place.first_dose)
        return self.completed(entries[0]) if entries else None


def blank_facts(place: PlaceId) -> PlaceFacts:
    """Return the facts of a place that is in no file. England's facts come with Herdwise."""
    if place.country == ENGLAND:
        return PlaceFacts()
    sources = {"code": place.code} if place.code else None
    return PlaceFacts.among({"country": place.country, "sources": sources, **dict.fromkeys(DOSE_AGES)})


def facts_in(place: Place) -> PlaceFacts:
    """Return a collection's place as the model's facts, or raise `ParameterError` if a part is unusable."""
    identity, schedule, campaigns = PlaceId.of(place), place.schedule, place.campaigns
    values: dict[str, Any] = {age: (schedule or {}).get(age) for age in DOSE_AGES}
    if isinstance(first := place.first_dose, dict):
        values["first_dose"] = first | ({"name": identity.name} if identity.name else {})
        values["second_dose"] = place.second_dose or NONE
    elif first:
        raise ParameterError(
            {"first_dose": tr("the figures of {place} are damaged; add them again", place=place.name)}
        )
    if place.births:
        values["births"] = place.births
    facts = blank_facts(identity).with_values(**values, campaigns=(campaigns or {}).get("held", ()))
    sources: dict[str, Any] = {"code": identity.code, "schedule": schedule}
    if campaigns:
        details = {key: campaigns[key] for key in ("left_out", "source") if key in campaigns}
        sources["campaigns"] = details | {"dates": [campaign.date for campaign in facts.campaigns]}
    return facts.with_values(sources=sources if any(sources.values()) else None)
