"""Declare a parameter or an output once; controls, messages, schemas and docs derive from it."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, Literal

from pydantic import Field

ASSUMPTION = "assumption"
UNLIMITED = "unlimited"
# What None means in a figure that the user must look up and type, such as another country's uptake.
NOT_GIVEN = "not given"
# Stands in a unit for the code in the parameter `currency`, as in "{currency} a dose".
CURRENCY = "{currency}"
# Stands in an output's label for `Parameters.choice_name`, as in "Deaths under {choice}".
CHOICE = "{choice}"
NO_INCENTIVE = "free choice"
Kind = Literal["number", "integer", "choice", "choices", "flag", "dataset", "place", "rows", "record"]


@dataclass(frozen=True)
class Spec:
    """All that is known about one parameter, apart from its default."""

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
        """Whether None leaves the value to the model, rather than lying past the top of the scale."""
        return self.null not in ("", UNLIMITED, NOT_GIVEN)

    @property
    def required(self) -> bool:
        """Whether None marks a figure that is still to be given."""
        return self.null == NOT_GIVEN

    @property
    def has_slider(self) -> bool:
        """Whether a number has a slider. A figure to be looked up has only a box, unless it is whole."""
        return not self.required or self.kind == "integer"

    @property
    def screen_factor(self) -> int:
        """Shares are fractions in code and per cent on screen."""
        return 100 if self.unit.startswith("%") else 1

    def allowed(self, on_screen: bool = False) -> str:
        """The values that this parameter takes, as the end of a sentence that begins "use"."""
        if self.kind == "flag":
            return "true or false"
        if self.kind == "place":
            others = " or ".join(key for key in self.options if key.islower())
            return ", or ".join(filter(None, ["a country's name or ISO code", others]))
        if self.kind == "rows":
            return "a list of objects with " + ", ".join(self.options)
        if self.kind == "record":
            return "an object as a scenario file has it, or null"
        if self.kind == "choices":
            return f"any of {', '.join(self.options)} with commas between them, or all, or none"
        if not self.numeric:
            names = "one of " + ", ".join(self.options)
            return names if self.kind == "choice" else f"{names}, or data of your own"
        factor = self.screen_factor if on_screen else 1
        sign = "%" if factor == 100 else ""
        noun = "a whole number" if self.kind == "integer" else "a number"
        ends = (self.low * factor, self.high * factor)
        low, high = (f"{end:,.0f}" if abs(end) >= 1e10 else f"{end:.10g}" for end in ends)
        text = f"{noun} from {low}{sign} to {high}{sign}"
        return f"{text}, or null for {self.null}" if self.null and not (on_screen or self.required) else text


def _declare(default: Any, spec: Spec, **constraints: Any) -> Any:
    extra: dict[str, Any] = {"herdwise": asdict(spec)}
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

    A `unit` that starts with "%" marks a share: a fraction here, per cent on screen. A log scale whose lower
    bound is 0 needs `floor`, the smallest value above 0 on its slider. `null` is the word for what None means
    ("unlimited") in a field that takes it. `group` is its heading under "More".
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
    """Declare a choice of several names, annotated as `tuple[str, ...]`. They keep the options' order."""
    return _declare(default, Spec("choices", label, help, source, group, options=options))


def flag(default: bool, label: str, *, help: str, source: str, group: str = "") -> Any:
    """Declare a parameter that is on or off."""
    return _declare(default, Spec("flag", label, help, source, group))


def dataset(
    default: str, label: str, *, options: Mapping[str, str], help: str, source: str, group: str = ""
) -> Any:
    """An example's name, or the user's own data; annotate it as `Literal[...] | SomeFrozenModel`.

    Own data travel inside the parameters, so the server keeps no uploads and a scenario file is complete.
    """
    return _declare(default, Spec("dataset", label, help, source, group, options=options))


def place(
    default: str, label: str, *, options: Mapping[str, str], help: str, source: str, group: str = ""
) -> Any:
    """Declare a place, chosen from a searchable list and annotated as `str`.

    `options` maps each ISO code, and any other key in lower case, to its name. The model's own validator
    turns a name into its key, and raises `ValueError` with suggestions at an unknown one.
    """
    return _declare(default, Spec("place", label, help, source, group, options=options))


def rows(label: str, *, columns: Mapping[str, str], help: str, source: str, group: str = "") -> Any:
    """Declare a list of records, empty by default and annotated as `tuple[SomeFrozenModel, ...]`.

    `columns` maps each field of a record to its heading on screen.
    """
    return _declare((), Spec("rows", label, help, source, group, options=columns))


def record(label: str, *, help: str, source: str) -> Any:
    """Declare one record that travels with a scenario but has no control, annotated as `SomeModel | None`."""
    return _declare(None, Spec("record", label, help, source))


def output(label: str, unit: str = "") -> Any:
    """Declare a field of a summary.

    A `unit` that starts with "%" marks a fraction. The `label` has the blank `CHOICE` where it names what
    people choose, if an incentive can change that.
    """
    extra: dict[str, Any] = {"unit": unit} | ({"label": label} if CHOICE in label else {})
    return Field(title=label.replace(CHOICE, NO_INCENTIVE), json_schema_extra=extra)
