"""A collection of places, as it is stored on the server, read from a file or kept in a visitor's browser."""

from typing import Any

from pydantic import BaseModel, Field, ValidationError

from models.core.parameters import validation_reason
from models.language import tr
from services.settings import MOST_PLACES


class DataError(Exception):
    """Figures cannot be downloaded, stored or used. The message is a sentence that gives the cause."""


class Place(BaseModel):
    """One place. Its parts stay as JSON until the model checks them, so a bad place does not affect others.

    Attributes:
        name, code: As in the file.
        country: The model's key for the place, which is "other" unless it is a country.
        first_dose, second_dose, births: The JSON of each series, or None.
        schedule: The JSON of a `Schedule`, or None.
        campaigns: The campaigns `held`, the number `left_out` and their `source`, or None.
        region: Whether the file lists it among countries although it is not a country.
    """

    name: str = Field(max_length=300)
    code: str = Field("", max_length=300)
    country: str = Field("other", max_length=300)
    first_dose: Any = None
    second_dose: Any = None
    births: Any = None
    schedule: dict[str, Any] | None = None
    campaigns: dict[str, Any] | None = None
    region: bool = False


class Collection(BaseModel):
    """Places, and the name of the publisher or file that their figures came from."""

    source: str = ""
    places: list[Place]


def parse_collection(document: object) -> Collection:
    """Return the collection in parsed JSON, or raise a `DataError` that describes its first error."""
    places = document.get("places") if isinstance(document, dict) else None
    if not isinstance(places, list):
        raise DataError(tr('This is not a collection: it has no list of "places".'))
    if len(places) > MOST_PLACES:
        raise DataError(
            tr("There are {count:,} places, over the limit of {most:,}.", count=len(places), most=MOST_PLACES)
        )
    try:
        return Collection.model_validate(document)
    except ValidationError as error:
        fault = error.errors()[0]
        where = ".".join(map(str, fault["loc"]))
        raise DataError(
            tr(
                "This is not a collection of places ({field}: {problem}).",
                field=where,
                problem=validation_reason(fault),
            )
        ) from None
