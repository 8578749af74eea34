"""A table of all the places in a collection, with their coverage, its fall, and unprotected children."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from pydantic import ValidationError

from models.core import ParameterError
from models.immunity import BirthSeries, Campaign, DoseSeries, ImmunityParameters, count_unprotected
from models.immunity.facts import DOSE_AGES, DOSES_OUT_OF_ORDER
from models.immunity.places import OTHER, PLACES
from models.immunity.series import SECOND_DOSE_AGES
from models.immunity.sources import Schedule
from models.immunity.stored_words import shown_source
from models.language import Message, tr
from services.datasets.collection import Collection, Place

# The recent peak is the highest figure in this many years, up to and including a place's latest.
PEAK_YEARS = 10
SPARK_YEARS = 25
_METHOD = ("dose_delay_months", "late_share")
_COUNTS = ("unprotected_1_to_4", "unprotected_1_to_14", "gap_in_cohorts")


class Column(NamedTuple):
    """One column of the ranking. Its unit is a code. If that begins with "%", the values are fractions."""

    key: str
    label: str
    unit: str


COLUMNS = (
    Column("year", Message("Latest year"), "year"),
    Column("first_dose", Message("First dose"), "%"),
    Column("second_dose", Message("Second dose"), "%"),
    Column("fall", Message("Fall from recent peak"), "% points"),
    Column("unprotected_1_to_4", Message("Unprotected, aged 1 to 4"), "children"),
    Column("unprotected_1_to_14", Message("Unprotected, aged 1 to 14"), "children"),
    Column("gap_in_cohorts", Message("Gap (× a year's births)"), "birth cohorts"),
    Column("schedule", Message("Doses due, in months"), "text"),
    Column("campaigns", Message("Campaigns"), "campaigns"),
)


def _settings(params: Mapping[str, Any], collection: Collection) -> dict[str, Any]:
    """Return the page's method, and its ages at the doses to use for places with no schedule."""
    fields = ImmunityParameters.model_fields
    given = {key: params.get(key, fields[key].default) for key in (*DOSE_AGES, *_METHOD)}
    settings = ImmunityParameters.parse_each(given)
    first, second = (settings[key] for key in DOSE_AGES)
    if first and second and second <= first and any(place.second_dose for place in collection.places):
        raise ParameterError({"second_dose_month": DOSES_OUT_OF_ORDER.filled(first=first, second=second)})
    return settings


def _ages(place: Place, settings: Mapping[str, Any]) -> tuple[list[int], bool] | None:
    """Return a place's age at each dose and whether any is assumed, or None if they are unknown."""
    needed = DOSE_AGES[: 2 if place.second_dose else 1]
    schedule = Schedule.model_validate(place.schedule or {})
    ages = [getattr(schedule, age) or settings[age] for age in needed]
    if not all(ages) or ages != sorted(set(ages)):
        return None
    return ages, not all(getattr(schedule, age) for age in needed)


def _figures(place: Place, settings: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """Yield a place's values in stages, so that a bad series loses only the values that depend on it."""
    first = DoseSeries.model_validate(place.first_dose)
    years, coverage = first.known()
    recent, in_spark = years > years[-1] - PEAK_YEARS, years > years[-1] - SPARK_YEARS
    yield {
        "year": first.last_year,
        "first_dose": float(coverage[-1]),
        "fall": round(float(coverage[recent].max() - coverage[-1]), 10) if recent.sum() > 1 else None,
        "spark": {"year": years[in_spark].astype(int).tolist(), "coverage": coverage[in_spark].tolist()},
    }
    second = None if place.second_dose is None else DoseSeries.model_validate(place.second_dose)
    if second:
        yield {"second_dose": dict(zip(second.year, second.coverage, strict=True)).get(first.last_year)}
    campaigns = [Campaign.model_validate(row) for row in (place.campaigns or {}).get("held") or ()]
    yield {"campaigns": len(campaigns)}
    if not (schedule := _ages(place, settings)):
        return
    ages, assumed = schedule
    due = tr("{first} and {second}", first=ages[0], second=ages[1]) if len(ages) > 1 else str(ages[0])
    yield {"schedule": tr("{ages} (assumed)", ages=due) if assumed else due}
    births = place.births
    if births is not None and not (isinstance(births, float) and births > 0):
        births = BirthSeries.model_validate(births)
    count = count_unprotected(
        first,
        second,
        first_dose_month=ages[0],
        second_dose_month=ages[1] if second else SECOND_DOSE_AGES[1],
        country=place.country,
        births=births,
        campaigns=campaigns,
        **{name: settings[name] for name in _METHOD},
    )
    if count.unprotected_1_to_4 is not None:
        yield {key: getattr(count, key) for key in _COUNTS}


def _name(place: Place) -> str:
    """Return a country's name in the reader's language, and any other place's as its file has it."""
    country = PLACES.get(place.country)
    return str(country) if country == place.name else place.name


def _row(index: int, place: Place, settings: Mapping[str, Any]) -> dict[str, Any]:
    row: dict[str, Any] = {"index": index, "name": _name(place), "region": place.region}
    row |= {"spark": {"year": [], "coverage": []}} | dict.fromkeys(column.key for column in COLUMNS)
    with suppress(ValidationError, TypeError):
        for values in _figures(place, settings):
            row |= values
    return row


def _note(collection: Collection, settings: Mapping[str, Any]) -> str:
    first, second = (settings[key] for key in DOSE_AGES)
    sentences = [
        tr(
            "Each place is counted with its own schedule and campaigns, on the 1 January after its latest "
            "year."
        ),
        tr(
            "If its schedule is unknown, doses are assumed at {first} and {second} months.",
            first=first,
            second=second,
        )
        * bool(first and second),
        tr(
            "A count needs the ages at the doses, and births or population. With no campaigns, it counts "
            "routine doses only. The counts come from doses given, so they do not rank places by measured "
            "immunity."
        ),
        tr(
            "The fall is measured from the highest first-dose coverage in the last {years} years.",
            years=PEAK_YEARS,
        ),
        tr("Source: {source}.", source=shown_source(collection.source)) * bool(collection.source),
    ]
    return " ".join(filter(None, sentences))


def rank(
    collection: Collection,
    params: Mapping[str, Any],
    pause: Callable[[], None] = lambda: None,
    complete: Callable[[Place], Place] = lambda place: place,
) -> dict[str, Any]:
    """Return the `columns`, a row for each place with the greatest fall first, and a `note` on the method.

    Regions come last. A value that cannot be calculated is None.

    Args:
        collection: The places.
        params: The page's parameters. They give the method, and the ages for places with no schedule.
        pause: Called after each place, so that a server can answer other requests.
        complete: Returns a place with whatever else is known about it.
    """
    settings, rows = _settings(params, collection), []
    for index, place in enumerate(collection.places):
        rows.append(_row(index, complete(place), settings))
        pause()
    rows.sort(key=lambda row: (row["region"], row["fall"] is None, -(row["fall"] or 0)))
    columns = [column._asdict() | {"label": str(column.label)} for column in COLUMNS]
    return {"columns": columns, "rows": rows, "note": _note(collection, settings)}


def as_table(
    collection: Collection, ranking: Mapping[str, Any], order: Sequence[int] | None = None
) -> Iterator[list[Any]]:
    """Yield a ranking's headings and rows, for a file. `order` has the indices of the places to give."""
    labels = (
        tr("{label} (fraction)", label=c.label) if c.unit.startswith("%") else str(c.label) for c in COLUMNS
    )
    yield [tr("Place"), tr("Code"), *labels, tr("Kind")]
    rows = {row["index"]: row for row in ranking["rows"]}
    for index in rows if order is None else filter(rows.__contains__, order):
        place = collection.places[index]
        kind = tr("region") if place.region else tr("district") if place.country == OTHER else tr("country")
        yield [_name(place), place.code, *(rows[index][column.key] for column in COLUMNS), kind]
