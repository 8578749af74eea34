"""The base of every model's parameters, and the one place that turns raw input into them."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from difflib import get_close_matches
from functools import cache
from typing import Any, ClassVar, Self, cast

from pydantic import BaseModel, ConfigDict, ValidationError, ValidationInfo, field_validator, model_validator
from pydantic_core import ErrorDetails

from ..language import ENGLISH, Message, as_message, currency_label, current_language, tr
from .fields import CURRENCY, NO_INCENTIVE, Spec

# How text begins when it is the JSON of a parameter of each kind.
_JSON_STARTS = {"dataset": ("{",), "rows": ("[",), "record": ("{", "null")}
_REASONS = {
    "missing": Message("a value is required"),
    "extra_forbidden": Message("there is no such field"),
    "greater_than": Message("use a number greater than {gt:g}"),
    "greater_than_equal": Message("use a number of at least {ge:g}"),
    "less_than": Message("use a number less than {lt:g}"),
    "less_than_equal": Message("use a number of at most {le:g}"),
    "too_short": Message("the list needs a length of at least {min_length}"),
    "too_long": Message("the list may have a length of at most {max_length}"),
    "string_too_long": Message("the text may have a length of at most {max_length}"),
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), Message("use a whole number")),
    **dict.fromkeys(("float_type", "float_parsing", "finite_number"), Message("use a number")),
}


class ParameterError(Exception):
    """Input that a model cannot take.

    Args:
        problems: A message for each field at fault, by its name. It is kept as the attribute `problems`.

    Example:
        >>> import herdwise
        >>> try:
        ...     herdwise.solve("timing", r0=50)
        ... except herdwise.ParameterError as error:
        ...     print(error.problems)
        {'r0': '50 is not allowed; use a number from 0.1 to 20'}
    """

    def __init__(self, problems: Mapping[str, str]) -> None:
        super().__init__(dict(problems))
        self.problems = dict(problems)

    def __str__(self) -> str:
        return "\n".join(f"{name}: {message}" for name, message in self.problems.items())


def quoted(value: object) -> str:
    """Return a user's value as JSON, cut short enough for a message."""
    text = json.dumps(value, default=str, ensure_ascii=False)
    return (text if len(text) <= 60 else text[:57] + "...").encode(errors="replace").decode()


def not_one_of(value: object, names: Iterable[str]) -> str:
    """Return the message for a `value` that is none of the `names`."""
    return tr("{value} is not allowed; use one of {names:commas}", value=quoted(value), names=list(names))


def validation_reason(detail: ErrorDetails) -> str:
    """Return why pydantic refused a value. Its commoner messages are translated, and keep their English."""
    if detail["type"] == "value_error":
        return str(detail["ctx"]["error"])
    if (reason := _REASONS.get(detail["type"])) and current_language() != ENGLISH:
        return str(reason.filled(**detail.get("ctx", {})))
    return detail["msg"]


class Parameters(BaseModel):
    """Frozen inputs, each declared with a function from `models.core.fields`.

    Attributes:
        BELONGINGS: For an "owner" such as `country`, the parameters whose values only make sense for that
            country. `overridden` resets them when the owner changes. If an owner belongs to another, list it
            after that one.
        PAYMENTS: The names of the subsidies. A negative subsidy is a fee.
    """

    BELONGINGS: ClassVar[Mapping[str, tuple[str, ...]]] = {}
    PAYMENTS: ClassVar[tuple[str, ...]] = ()

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, validate_default=True)

    @classmethod
    def specs(cls) -> Mapping[str, Spec]:
        """Return the declaration of each parameter, by name."""
        return _specs(cls)

    def payments(self) -> dict[str, float]:
        """Return the subsidies and fees that are in place, by their parameters' names."""
        return {name: size for name in self.PAYMENTS if (size := getattr(self, name))}

    def without_payments(self) -> Self:
        """Return a copy with no subsidy or fee in place."""
        return self.replace(**dict.fromkeys(self.PAYMENTS, 0.0))

    def choice_name(self) -> str:
        """Return the words for what people choose. They are "free choice" only with no incentive in place."""
        sizes = self.payments().values()
        if not sizes:
            return NO_INCENTIVE
        if min(sizes) > 0:
            return Message("subsidised choice")
        return Message("choice with a fee") if max(sizes) < 0 else Message("choice with incentives")

    def unit_in_currency(self, unit: str) -> str:
        """Return a parameter's or an output's unit, with this scenario's currency in place of its blank."""
        code = getattr(self, "currency", "USD")
        sign = "$" if code == "USD" else currency_label(code)
        return as_message(unit).filled(currency=sign) if CURRENCY in unit else unit

    def specs_in_currency(self) -> Mapping[str, Spec]:
        """Return `specs`, with each unit as `unit_in_currency` gives it."""
        return {
            name: replace(spec, unit=self.unit_in_currency(spec.unit)) if CURRENCY in spec.unit else spec
            for name, spec in self.specs().items()
        }

    @classmethod
    def overridden(cls, values: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
        """Return `values` with `changes` applied. Nothing is validated.

        If an owner changes, each of its `BELONGINGS` that is not in `changes` is reset to its `fresh_value`.
        """
        merged, fields = {**values, **changes}, cls.model_fields
        for owner, names in cls.BELONGINGS.items():
            default = fields[owner].default
            before, now = (cls._normalised(owner, given.get(owner, default)) for given in (values, merged))
            # If `values` has no owner, assume that they were meant for the owner in `changes`.
            kept = changes if owner in values else {*values, *changes}
            for name in names if now != before else ():
                if name not in kept:
                    merged[name] = cls.fresh_value(name, now == default)
        return merged

    @classmethod
    def fresh_value(cls, name: str, owner_is_default: bool) -> Any:
        """Return the value that one of the `BELONGINGS` takes when its owner changes.

        This is usually its default. A required figure's default is right only for the default owner, so for
        any other owner the value is None.
        """
        return cls.model_fields[name].default if owner_is_default or not cls.specs()[name].required else None

    @classmethod
    def _normalised(cls, name: str, value: object) -> object:
        """Return a value as it is stored, so that "Kenya" equals "KEN". A bad value is left unchanged."""
        try:
            return value if value in list(cls.specs()[name].options) else cls.parse_one(name, value)
        except ParameterError:
            return value

    @classmethod
    def parse(cls, values: Mapping[str, Any]) -> Self:
        """Validate numbers or their text; raise `ParameterError` naming every field at fault."""
        return cls._validated(values, together=True)

    @classmethod
    def parse_incomplete(cls, values: Mapping[str, Any]) -> Self:
        """Check each value against its own bounds only. The values may still conflict with each other."""
        return cls._validated(values, together=False)

    @classmethod
    def parse_each(cls, values: Mapping[str, Any]) -> dict[str, Any]:
        """Return the given values in their JSON form, each checked against its own bounds alone."""
        return cls.parse_incomplete(values).model_dump(mode="json", include=set(values))

    @classmethod
    def parse_one(cls, name: str, value: object) -> Any:
        """Return one value in its JSON form, checked against its own bounds alone."""
        return cls.parse_each({name: value})[name]

    @classmethod
    def _validated(cls, values: Mapping[str, Any], together: bool) -> Self:
        try:
            return cls.model_validate(dict(values), context={"together": together})
        except ValidationError as error:
            problems: dict[str, str] = {}
            # A bad dataset gives two errors. The one about its contents is more useful than "not an example".
            for detail in sorted(error.errors(), key=lambda detail: detail["type"] == "literal_error"):
                name = str(detail["loc"][0]) if detail["loc"] else "params"
                problems.setdefault(name, cls._explain(name, values.get(name), detail))
            raise ParameterError(problems) from None

    def replace(self, **changes: Any) -> Self:
        """Return a validated copy with some values changed."""
        return self.parse(self.overridden(dict(self), changes))

    def at_defaults(self, names: tuple[str, ...]) -> list[str]:
        """Return those of the named parameters that still have their default values."""
        return [name for name in names if getattr(self, name) == type(self).model_fields[name].default]

    def conflicts(self) -> Mapping[str, str]:
        """Return a message, by field, for values that are each allowed but are impossible together."""
        return {}

    def inactive(self) -> Mapping[str, str]:
        """Return the reason, by field, why a parameter has no effect in the present mode."""
        return {}

    def slider_spans(self) -> Mapping[str, tuple[float, float]]:
        """Return, by field, the span that its slider should cover now, such as the data's years."""
        return {}

    @field_validator("*", mode="before")
    @classmethod
    def _read_text(cls, value: Any, info: ValidationInfo) -> Any:
        spec = cls.specs()[str(info.field_name)]
        if spec.numeric and isinstance(value, bool):
            raise ValueError("not a number")
        if spec.kind == "choice" and type(value) is int:
            return str(value)
        if spec.kind == "choices":
            return _read_choices(value, list(spec.options))
        if isinstance(value, str):
            if spec.null and value.strip().lower() in (
                "null",
                "none",
                spec.null.lower(),
                str(spec.null).lower(),
            ):
                return None
            if value.startswith(_JSON_STARTS.get(spec.kind, ())):
                return json.loads(value)
        return value

    @model_validator(mode="before")
    @classmethod
    def _drop_defaults_of_other_owners(cls, given: Any, info: ValidationInfo) -> Any:
        together = (info.context or {}).get("together", True)
        return cls.overridden({}, given) if together and cls.BELONGINGS and isinstance(given, dict) else given

    @model_validator(mode="after")
    def _refuse_conflicts(self, info: ValidationInfo) -> Self:
        if (info.context or {}).get("together", True) and (problems := self.conflicts()):
            raise ParameterError(problems)
        return self

    @classmethod
    def _explain(cls, name: str, value: object, detail: ErrorDetails) -> str:
        specs = cls.specs()
        if name not in specs:
            if near := get_close_matches(name, specs, n=1):
                return tr("there is no such parameter; did you mean {name}?", name=near[0])
            return tr("there is no such parameter; the parameters are {names:commas}", names=list(specs))
        reason = validation_reason(detail)
        if specs[name].kind in ("dataset", "record") and isinstance(value, Mapping):
            path = ".".join(str(part) for part in detail["loc"][1 + (specs[name].kind == "dataset") :])
            return tr("{field}: {problem}", field=path, problem=reason) if path else reason
        if specs[name].kind == "place" and detail["type"] == "value_error":
            return reason
        if specs[name].kind == "rows" and len(detail["loc"]) > 1:
            row, *column = detail["loc"][1:]
            cell = ", ".join([tr("row {number}", number=int(row) + 1), *map(str, column)])
            return tr("{field}: {problem}", field=cell, problem=reason)
        return tr("{value} is not allowed; use {allowed}", value=quoted(value), allowed=specs[name].allowed())


def _read_choices(value: object, options: list[str]) -> list[str]:
    """Return the `options` named in a list, its JSON, or text with commas. Raise if a name is unknown."""
    if isinstance(value, str):
        value = json.loads(value) if value.lstrip().startswith("[") else value.split(",")
    if not isinstance(value, list | tuple) or not all(isinstance(name, str) for name in value):
        raise ValueError("not a list of names")

    def folded(name: str) -> str:
        # Pages print a dash, and the plus sign of "65+" arrives as a space from a link typed by hand.
        return name.strip().lower().replace("–", "-").removesuffix("+")

    names = set(map(folded, value)) - {""}
    chosen = [option for option in options if names == {"all"} or folded(option) in names]
    if len(chosen) < len(names) and names != {"none"}:
        raise ValueError("not among the options")
    return chosen


@cache
def _specs(cls: type[Parameters]) -> Mapping[str, Spec]:
    return {
        name: Spec(**cast(dict[str, Any], field.json_schema_extra)["herdwise"])
        for name, field in cls.model_fields.items()
    }
