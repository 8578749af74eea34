"""Helpers that declare the most common kinds of parameter in the influenza game."""

from dataclasses import dataclass
from typing import Any, Literal

from ..core import ASSUMPTION, number
from ..language import Message

PAPER = Message("Galvani, Reluga and Chapman 2007")
YOUNG_EFFICACY_HELP = Message("How much a dose lowers the rate of infection in people under 65")
ELDERLY_EFFICACY_HELP = Message("How much a dose lowers the rate of infection in people aged 65 and over")
_SURVEY = Message("{paper}, survey of 595 people", paper=PAPER)


@dataclass(frozen=True)
class BeliefField:
    """Declares the two parameters of a quantity that has an actual and a perceived value.

    Attributes:
        label: The label of the actual value.
        help: What the quantity is, as a phrase with no full stop.
        perceived_label: The label of the perceived value. By default it is `label` after "Perceived", which
            has no translation.
    """

    label: str
    unit: str
    bounds: tuple[float, float]
    help: str
    scale: Literal["linear", "log"] = "linear"
    perceived_label: str = ""

    def actual(self, default: float, source: str = PAPER) -> Any:
        """Return the field for the actual value."""
        return self._declare(default, self.label, Message("{quantity}.", quantity=self.help), source)

    def perceived(self, default: float, source: str = _SURVEY) -> Any:
        """Return the field for the value that people believe."""
        label = self.perceived_label or f"Perceived {self.label[0].lower()}{self.label[1:]}"
        help = Message("{quantity}, as people believe it to be.", quantity=self.help)
        return self._declare(default, label, help, source)

    def _declare(self, default: float, label: str, help: str, source: str) -> Any:
        shared: dict[str, Any] = {"unit": self.unit, "bounds": self.bounds, "scale": self.scale}
        return number(default, label, help=help, source=source, group="Beliefs and facts", **shared)


def fraction_field(
    default: float,
    label: str,
    help: str,
    group: str,
    source: str = ASSUMPTION,
    bounds: tuple[float, float] = (0, 1),
    floor: float | None = None,
) -> Any:
    """Return the field for a fraction that is shown in per cent.

    Args:
        group: The heading under which its control appears.
        floor: The smallest value above 0 on its slider. If it is given, the slider has a log scale.
    """
    scale: Literal["linear", "log"] = "log" if floor else "linear"
    return number(
        default,
        label,
        unit="%",
        bounds=bounds,
        scale=scale,
        floor=floor,
        help=help,
        source=source,
        group=group,
    )


def dollar_field(
    default: float, label: str, bounds: tuple[float, float], help: str, source: str = ASSUMPTION
) -> Any:
    """Return the field for a cost in dollars, on a log scale."""
    return number(
        default, label, unit="$", bounds=bounds, scale="log", help=help, source=source, group="Costs"
    )
