"""What one visitor knows about each place: the values last seen on the page, filled in from files.

The server keeps none of this. The browser sends its `Memory` with each change of place, and gets a new one.
"""

from collections.abc import Iterable, Mapping
from hashlib import blake2s
from itertools import chain
from typing import Any

from pydantic import BaseModel

from models.countries.names import normalise_name
from models.immunity import PlaceFacts
from models.immunity.facts import DOSE_AGES
from models.immunity.places import ENGLAND, OTHER
from models.immunity.sources import Sources
from services.datasets.collection import Collection, Place
from services.datasets.joining import PlaceId, PlaceIndex, blank_facts, facts_in

# The groups of facts that a file supplies together. A place's other facts can only be typed.
PARTS = {
    "figures": ("first_dose", "second_dose"),
    "births": ("births",),
    "schedule": DOSE_AGES,
    "campaigns": ("campaigns",),
}


class Memory(BaseModel):
    """What the browser keeps between requests.

    Attributes:
        places: Values that have been on the page, oldest first. A place's later values replace earlier ones.
        outdated: The fingerprints of parts that a newer file has replaced. The Back button can show such a
            part again, but choosing its place then uses the file's version.
    """

    places: list[dict[str, Any]] = []
    outdated: set[str] = set()


def sources_of(facts: PlaceFacts) -> Sources:
    """Return a place's sources, which are empty if it has none."""
    return facts.sources or Sources()


def identify(facts: PlaceFacts) -> PlaceId:
    """Return the place that these facts belong to. A district has the name of its first-dose figures."""
    is_part = facts.named_by_figures and facts.own_births is not None
    if facts.place == OTHER or (is_part and normalise_name(facts.first_series.name) != ENGLAND):
        return PlaceId(OTHER, "" if facts.lacks_figures else facts.first_series.name, sources_of(facts).code)
    return PlaceId(facts.place)


def has_part(facts: PlaceFacts, part: str) -> bool:
    """Return whether anything is known of one of a place's `PARTS`."""
    sources = sources_of(facts)
    known = {
        "figures": not isinstance(facts.first_dose, str),
        "births": facts.own_births is not None,
        "schedule": facts.first_dose_month or facts.second_dose_month or sources.schedule,
        "campaigns": facts.campaigns or sources.campaigns,
    }
    return bool(known[part])


def _fingerprint(facts: PlaceFacts, part: str) -> str:
    values = [getattr(facts, name) for name in PARTS[part]]
    contents = identify(facts).key, part, values, getattr(sources_of(facts), part, None)
    return blake2s(repr(contents).encode(errors="replace"), digest_size=8).hexdigest()


def _with_part(facts: PlaceFacts, newer: PlaceFacts, part: str) -> PlaceFacts:
    """Return `facts` with one part from `newer`. Typed campaigns, and ages that `newer` lacks, are kept."""
    values = {name: getattr(newer, name) or getattr(facts, name) for name in PARTS[part]}
    sources, newer_sources = sources_of(facts), sources_of(newer)
    if part == "campaigns":
        listed = {*(sources.campaigns.dates if sources.campaigns else ()), *(c.date for c in newer.campaigns)}
        typed = [campaign for campaign in facts.campaigns if campaign.date not in listed]
        values["campaigns"] = sorted([*newer.campaigns, *typed], key=lambda campaign: campaign.date)
    if part == "births":
        values["births_per_year"] = facts.births_per_year or newer.births_per_year
    source = {part: getattr(newer_sources, part)} if part in Sources.model_fields else {}
    sources = sources.model_copy(update=source | {"code": sources.code or newer_sources.code})
    return facts.with_values(**values, sources=None if sources == Sources() else sources)


def filled_in(facts: PlaceFacts, other: PlaceFacts, outdated: Iterable[str] = ()) -> PlaceFacts:
    """Return `facts`, taking from `other` each part that is missing or whose fingerprint is `outdated`."""
    stale = [part for part in PARTS if not has_part(facts, part) or _fingerprint(facts, part) in outdated]
    for part in stale:
        facts = _with_part(facts, other, part) if has_part(other, part) else facts
    single_values = (*DOSE_AGES, "case_fatality", "years_lost_per_death")
    return facts.with_values(**{name: getattr(facts, name) or getattr(other, name) for name in single_values})


class KnownPlaces:
    """The files that a visitor can use, newest first, and the places that the visitor has had open."""

    def __init__(self, collections: Iterable[Collection], memory: Memory) -> None:
        self._index = PlaceIndex(collections)
        self._outdated = set(memory.outdated)
        # By `PlaceId.key`, so districts with the same name share a list.
        self._seen: dict[tuple[str, str], list[PlaceFacts]] = {}
        for values in memory.places:
            self.remember(values)

    def memory(self) -> dict[str, Any]:
        """Return the JSON of a `Memory`, with each place once."""
        places = [facts.model_dump(mode="json") for facts in chain(*self._seen.values())]
        return {"places": places, "outdated": sorted(self._outdated)}

    def remember(self, values: Mapping[str, Any]) -> PlaceFacts:
        """Remember the place in a page's `values`, unless it is an unnamed district. Return its facts."""
        facts = PlaceFacts.among(values)
        place = identify(facts)
        facts = facts.with_values(country=place.country)
        if place.name or place.country != OTHER:
            others = [seen for seen in self._seen.get(place.key, ()) if not place.is_same(identify(seen))]
            self._seen[place.key] = [*others, facts]
        return facts

    def knows(self, place: PlaceId) -> bool:
        """Return whether a place is in a file, or has been open."""
        return bool(self._last_seen(place) or self._index.joined(place))

    def facts_of(self, place: PlaceId) -> PlaceFacts:
        """Return a place's facts as they last were, with any that files have added or replaced since."""
        from_file = self._index.joined(place)
        facts = facts_in(from_file) if from_file else blank_facts(place)
        seen = self._last_seen(place)
        return filled_in(seen, facts, self._outdated) if seen else facts

    def as_known(self, place: Place) -> Place:
        """Return a collection's place with all that `facts_of` would add, but skip validation if possible."""
        identity = PlaceId.of(place)
        if not self._last_seen(identity):
            return self._index.completed(place)
        facts = self.facts_of(identity)
        parts = {
            "first_dose": place.first_dose if facts.lacks_figures else facts.first_series,
            "second_dose": facts.second_series,
            "births": facts.own_births,
            "schedule": {age: getattr(facts, age) for age in DOSE_AGES},
            "campaigns": {"held": facts.campaigns},
        }
        return place.model_copy(update=parts)

    def outdate(self, collection: Collection) -> None:
        """Let a new file's parts replace those of every place that has been open."""
        new = PlaceIndex([collection])
        for seen in chain(*self._seen.values()):
            if place := new.joined(identify(seen)):
                from_file = facts_in(place)
                # Opening the same schedule again must not undo ages that were typed since.
                is_repeat = sources_of(from_file).schedule == sources_of(seen).schedule
                candidates = PARTS.keys() - {"schedule"} if is_repeat else PARTS.keys()
                parts = (part for part in candidates if has_part(from_file, part))
                self._outdated |= {_fingerprint(seen, part) for part in parts}

    def confirm(self, facts: PlaceFacts, *parts: str) -> None:
        """Keep parts that were just typed, even if a file has replaced the same values before."""
        self._outdated -= {_fingerprint(facts, part) for part in parts}

    def _last_seen(self, place: PlaceId) -> PlaceFacts | None:
        same_name = reversed(self._seen.get(place.key, []))
        return next((facts for facts in same_name if place.is_same(identify(facts))), None)
