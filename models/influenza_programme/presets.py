"""Named plans for the United States. None is a real programme."""

from typing import Any

from ..core import Preset
from ..language import Message
from .declarations import BANDS
from .parameters import USA


def _american(label: str, help: str, **plan: Any) -> Preset:
    """Return a preset that names its country and currency, so that its sums are not read in another."""
    return Preset(label, help, {"country": USA, "currency": "USD", **plan})


PRESETS = {
    "no-plan": Preset("No plan", "The country as it is today. Start here to build your own plan."),
    "modest": _american(
        Message("A modest plan"),
        Message(
            "An invented plan for the United States: $10 a dose at ages 65+, and reminders for children."
        ),
        payment=10.0,
        payment_ages=["65+"],
        reminder_ages=["0-4", "5-19"],
        budget=1e9,
    ),
    "remind-everyone": _american(
        Message("Remind everyone"),
        Message("The United States, with a reminder at every age."),
        reminder_ages=list(BANDS),
    ),
    "school-clinics": _american(
        Message("School clinics"),
        Message("The United States, with the vaccine offered in every school."),
        school_clinics=True,
    ),
    "pay-elderly": _american(
        Message("Pay the elderly"),
        Message("The United States, with $25 a dose at 65+."),
        payment=25.0,
        payment_ages=["65+"],
    ),
    "pay-everyone": _american(
        Message("Pay everyone"), Message("The United States, with $25 for each dose."), payment=25.0
    ),
}
