"""Declare a parameter or an output once; controls, messages, schemas and docs derive from it.

The words of a declaration become messages to translate. Write them in the call, or pass a `Message`.
"""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Literal

from pydantic import Field

from ..language import Message, as_message, local_number, tr

ASSUMPTION = Message("assumption")
UNLIMITED = Message("unlimited")
# What None means for a figure that the user must look up and type in, such as another country's uptake.
NOT_GIVEN = Message("not given")
# A blank in a unit, filled from the parameter `currency`, as in "{currency} a dose".
CURRENCY = "{currency}"
# A blank in an output's label, filled from `Parameters.choice_name`, as in "Deaths under {choice}".
CHOICE = "{choice}"
NO_INCENTIVE = Message("free choice")
Kind = Literal["number", "integer", "choice", "choices", "flag", "dataset", "place", "rows", "record"]


@dataclass(frozen=True)
class Spec:
    """The declaration of one parameter, apart from its default.

    Attributes:
        kind: The type of value, which decides the control.
        label: Its name on screen.
        help: A sentence or two that explain it.
        source: Where its default comes from, or `ASSUMPTION`.
        group: Its heading under "More".
        unit: Its unit. One that starts with "%" marks a share: a fraction in code, and per cent on screen.
        low: The smallest number allowed.
        high: The largest number allowed.
        scale: How its slider's stops are spaced.
        floor: The smallest stop above 0, for a log scale that starts at 0.
        null: The word for what None means, such as "unlimited". It is empty if None is not allowed.
        options: The words on screen for each choice, or for each column of a list of rows.
    """

    kind: Kind
    label: str
    help: str
    source: str
    group: str = ""
    unit: str = ""
    low: float = 0.0
    high: float = 0.0
    scale: Literal["linear", "log"] = "linear"
    floor: float | None = None
    null: str = ""
    options: Mapping[str, str] = field(default_factory=dict)

    @property
    def numeric(self) -> bool:
        return self.kind in ("number", "integer")

    @property
    def automatic(self) -> bool:
        """Whether None means that the model chooses the value."""
        return self.null not in ("", UNLIMITED, NOT_GIVEN)

    @property
    def required(self) -> bool:
        """Whether None means that the user has yet to give this figure."""
        return self.null == NOT_GIVEN

    @property
    def has_slider(self) -> bool:
        """Whether a number has a slider. A `required` figure has only a box, unless it is an integer."""
        return not self.required or self.kind == "integer"

    @property
    def screen_factor(self) -> int:
        """Shares are fractions in code and per cent on screen."""
        return 100 if self.unit.startswith("%") else 1

    def allowed(self, on_screen: bool = False) -> str:
        """Name the values allowed, as in "a number from 0 to 1". Shares are per cent if `on_screen`."""
        if self.numeric:
            return self._allowed_numbers(on_screen)
        keys = list(self.options)
        if self.kind == "place" and (others := [key for key in keys if key.islower()]):
            return tr("a country's name or ISO code, or {keys:or}", keys=others)
        descriptions = {
            "flag": Message("true or false"),
            "place": Message("a country's name or ISO code"),
            "rows": Message("a list of objects with {keys:commas}"),
            "record": Message("an object like the one in a saved scenario file, or null"),
            "choices": Message("any of {keys:commas} with commas between them, or all, or none"),
            "choice": Message("one of {keys:commas}"),
            "dataset": Message("one of {keys:commas}, or data of your own"),
        }
        return str(descriptions[self.kind].filled(keys=keys))

    def _allowed_numbers(self, on_screen: bool) -> str:
        factor = self.screen_factor if on_screen else 1
        sign = "%" if factor == 100 else ""
        ends = (self.low * factor, self.high * factor)
        low, high = (local_number(format(end, ",.0f" if abs(end) >= 1e10 else ".10g") + sign) for end in ends)
        if self.kind == "integer":
            numbers = tr("a whole number from {low} to {high}", low=low, high=high)
        else:
            numbers = tr("a number from {low} to {high}", low=low, high=high)
        if self.null and not (on_screen or self.required):
            return tr("{numbers}, or null for {meaning}", numbers=numbers, meaning=self.null)
        return numbers


def _declare(default: Any, spec: Spec, **constraints: Any) -> Any:
    words: dict[str, Any] = {
        name: as_message(getattr(spec, name)) for name in ("label", "help", "source", "group", "unit", "null")
    }
    options = {key: as_message(text) for key, text in spec.options.items()}
    extra: dict[str, Any] = {"herdwise": asdict(replace(spec, options=options, **words))}
    return Field(default, title=spec.label, description=spec.help, json_schema_extra=extra, **constraints)


def number(
    default: float | None,
    label: str,
    *,
    unit: str,
    bounds: tuple[float, float],
    help: str,
    source: str,
    scale: Literal["linear", "log"] = "linear",
    floor: float | None = None,
    null: str = "",
    group: str = "",
) -> Any:
    """Declare a parameter that is a real number.

    `bounds` are the smallest and largest values allowed. `Spec` describes the other arguments.
    """
    low, high = bounds
    if scale == "log" and (floor or low) <= 0:
        raise ValueError(f"{label}: a log scale from 0 needs a floor")
    spec = Spec("number", label, help, source, group, unit, low, high, scale, floor, null)
    return _declare(default, spec, ge=low, le=high)


def integer(
    default: int | None,
    label: str,
    *,
    unit: str,
    bounds: tuple[int, int],
    help: str,
    source: str,
    scale: Literal["linear", "log"] = "linear",
    null: str = "",
    group: str = "",
) -> Any:
    """Declare a parameter that is a whole number. The arguments are those of `number`."""
    low, high = bounds
    spec = Spec("integer", label, help, source, group, unit, low, high, scale, None, null)
    return _declare(default, spec, ge=low, le=high)


def choice(
    default: str, label: str, *, options: Mapping[str, str], help: str, source: str, group: str = ""
) -> Any:
    """Declare a choice among names, annotated as a `Literal`. `options` maps each to its words on screen."""
    return _declare(default, Spec("choice", label, help, source, group, options=options))


def choices(
    default: tuple[str, ...],
    label: str,
    *,
    options: Mapping[str, str],
    help: str,
    source: str,
    group: str = "",
) -> Any:
    """Declare a choice of several names, annotated as `tuple[str, ...]` and kept in listed order."""
    return _declare(default, Spec("choices", label, help, source, group, options=options))


def flag(default: bool, label: str, *, help: str, source: str, group: str = "") -> Any:
    """Declare a parameter that is on or off."""
    return _declare(default, Spec("flag", label, help, source, group))


def dataset(
    default: str, label: str, *, options: Mapping[str, str], help: str, source: str, group: str = ""
) -> Any:
    """Declare an example's name or the user's own data, annotated as `Literal[...] | SomeFrozenModel`.

    The user's data are stored in the parameters, so the server keeps no uploads and a scenario file is
    complete.
    """
    return _declare(default, Spec("dataset", label, help, source, group, options=options))


def place(
    default: str, label: str, *, options: Mapping[str, str], help: str, source: str, group: str = ""
) -> Any:
    """Declare a place, chosen from a searchable list and annotated as `str`.

    `options` maps each ISO code, and any other key in lower case, to its name. The model's own validator
    turns a name into its key, and raises `ValueError` with suggestions if the name is unknown.
    """
    return _declare(default, Spec("place", label, help, source, group, options=options))


def rows(label: str, *, columns: Mapping[str, str], help: str, source: str, group: str = "") -> Any:
    """Declare a list of records, empty by default and annotated as `tuple[SomeFrozenModel, ...]`.

    `columns` maps each field of a record to its heading on screen.
    """
    return _declare((), Spec("rows", label, help, source, group, options=columns))


def record(label: str, *, help: str, source: str) -> Any:
    """Declare a record that is saved with a scenario but has no control, annotated as `SomeModel | None`."""
    return _declare(None, Spec("record", label, help, source))


def output(label: str, unit: str = "") -> Any:
    """Declare a field of a summary.

    A `unit` that starts with "%" marks a fraction. The `label` has the blank `CHOICE` where it names what
    people choose, if an incentive can change that.
    """
    label = as_message(label)
    extra: dict[str, Any] = {"unit": as_message(unit)} | ({"label": label} if CHOICE in label else {})
    title = label.filled(choice=NO_INCENTIVE) if CHOICE in label else label
    return Field(title=title, json_schema_extra=extra)
