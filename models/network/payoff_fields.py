"""The inputs to a person's choice: what the disease and the vaccine can do, and how much that matters."""

from typing import Any

from ..core import Parameters, flag, number
from ..language import Message

TABLE_2 = Message("Perisic and Bauch 2009, Table 2")
# Each lasting complication has the parameters NAME_risk and NAME_utility.
OF_DISEASE = ("pockmarks", "blindness", "encephalitis", "arthritis")
OF_VACCINE = ("vaccine_eczema", "vaccine_encephalitis", "vaccinia")
# The name of each complication, as it follows "with".
_OUTCOMES = {
    "pockmarks": Message("pockmarks"),
    "blindness": Message("blindness"),
    "encephalitis": Message("encephalitis"),
    "arthritis": Message("arthritis"),
    "vaccine_eczema": Message("vaccine eczema"),
    "vaccine_encephalitis": Message("vaccine encephalitis"),
    "vaccinia": Message("progressive vaccinia"),
}
_DISEASE_GROUP = Message("Complications of the disease")
_VACCINE_GROUP = Message("Complications of the vaccine")


def _disease_risk(default: float, name: str, label: str) -> Any:
    return number(
        default,
        label,
        unit="% of survivors",
        bounds=(0, 1),
        help=Message(
            "The chance that the disease leaves a survivor with {outcome} for life.", outcome=_OUTCOMES[name]
        ),
        source=TABLE_2,
        group=_DISEASE_GROUP,
    )


def _vaccine_risk(default: float, name: str, label: str) -> Any:
    return number(
        default,
        label,
        unit="% of doses",
        bounds=(0, 0.1),
        scale="log",
        floor=1e-7,
        help=Message(
            "The chance that a dose leaves someone with {outcome} for life.", outcome=_OUTCOMES[name]
        ),
        source=TABLE_2,
        group=_VACCINE_GROUP,
    )


def _utility(default: float, name: str) -> Any:
    return number(
        default,
        Message("Life with {outcome}", outcome=_OUTCOMES[name]),
        unit="% of full health",
        bounds=(0, 1),
        help=Message(
            "The value of a year with {outcome}, compared with a year in full health (its utility).",
            outcome=_OUTCOMES[name],
        ),
        source=TABLE_2,
        group=_DISEASE_GROUP if name in OF_DISEASE else _VACCINE_GROUP,
    )


def _years(label: str, help: str) -> Any:
    return number(40.0, label, unit="QALYs", bounds=(1, 100), help=help, source=TABLE_2, group="Payoffs")


class PayoffParameters(Parameters):
    """Holds the risks and utilities from which a person's payoffs are computed."""

    vaccine_death_risk: float = number(
        2.7e-6,
        "Risk of death from a dose",
        unit="%",
        bounds=(0, 0.1),
        scale="log",
        floor=1e-7,
        help="The chance that a dose kills. If it is high, people vaccinate only when in great danger.",
        source=TABLE_2,
        group="Vaccine",
    )
    efficacy: float = number(
        0.95,
        "Vaccine efficacy",
        unit="%",
        bounds=(0, 1),
        help="The chance that a dose protects fully. A failed dose gives no protection and is not repeated.",
        source=TABLE_2,
        group="Vaccine",
    )
    disease_death_risk: float = number(
        0.3,
        "Risk of death from the disease",
        unit="% of cases",
        bounds=(0, 1),
        help="The chance that an infection kills.",
        source=TABLE_2,
        group="Disease",
    )
    qalys_if_immune: float = _years(
        Message("Years left if immune"),
        Message("The healthy years ahead of someone who is immune and unharmed (L)."),
    )
    qalys_if_susceptible: float = _years(
        Message("Years left if susceptible"),
        Message(
            "The healthy years that someone expects while still susceptible (α). If this is below the years "
            "if immune, people want a dose before any contact is ill."
        ),
    )
    complications: bool = flag(
        True,
        "Count lasting complications",
        help="Turn this off to count only deaths, as in the paper's simple payoffs.",
        source="Perisic and Bauch 2009, equations 11 to 16",
        group="Payoffs",
    )
    pockmarks_risk: float = _disease_risk(0.73, "pockmarks", Message("Risk of pockmarks"))
    pockmarks_utility: float = _utility(0.745, "pockmarks")
    blindness_risk: float = _disease_risk(0.01, "blindness", Message("Risk of blindness"))
    blindness_utility: float = _utility(0.45, "blindness")
    encephalitis_risk: float = _disease_risk(0.01, "encephalitis", Message("Risk of encephalitis"))
    encephalitis_utility: float = _utility(0.666, "encephalitis")
    arthritis_risk: float = _disease_risk(0.02, "arthritis", Message("Risk of arthritis"))
    arthritis_utility: float = _utility(0.8, "arthritis")
    vaccine_eczema_risk: float = _vaccine_risk(3.8e-5, "vaccine_eczema", Message("Risk of vaccine eczema"))
    vaccine_eczema_utility: float = _utility(0.745, "vaccine_eczema")
    vaccine_encephalitis_risk: float = _vaccine_risk(
        1.25e-5, "vaccine_encephalitis", Message("Risk of vaccine encephalitis")
    )
    vaccine_encephalitis_utility: float = _utility(0.666, "vaccine_encephalitis")
    vaccinia_risk: float = _vaccine_risk(1.5e-6, "vaccinia", Message("Risk of progressive vaccinia"))
    vaccinia_utility: float = _utility(0.35, "vaccinia")
