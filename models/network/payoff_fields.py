"""The inputs to a person's choice: what the disease and the vaccine can do, and how much that matters."""

from typing import Any

from ..core import Parameters, flag, number

TABLE_2 = "Perisic and Bauch 2009, Table 2"
# Each lasting complication has the parameters NAME_risk and NAME_utility.
OF_DISEASE = ("pockmarks", "blindness", "encephalitis", "arthritis")
OF_VACCINE = ("vaccine_eczema", "vaccine_encephalitis", "vaccinia")


def _disease_risk(default: float, outcome: str) -> Any:
    return number(
        default,
        f"Risk of {outcome}",
        unit="% of survivors",
        bounds=(0, 1),
        help=f"The chance that the disease leaves a survivor with {outcome} for life.",
        source=TABLE_2,
        group="Complications of the disease",
    )


def _vaccine_risk(default: float, outcome: str) -> Any:
    return number(
        default,
        f"Risk of {outcome}",
        unit="% of doses",
        bounds=(0, 0.1),
        scale="log",
        floor=1e-7,
        help=f"The chance that a dose leaves someone with {outcome} for life.",
        source=TABLE_2,
        group="Complications of the vaccine",
    )


def _utility(default: float, outcome: str, cause: str) -> Any:
    return number(
        default,
        f"Life with {outcome}",
        unit="% of full health",
        bounds=(0, 1),
        help=f"The value of a year with {outcome}, compared with a year in full health (its utility).",
        source=TABLE_2,
        group=f"Complications of the {cause}",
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
        "Years left if immune", "The healthy years ahead of someone who is immune and unharmed (L)."
    )
    qalys_if_susceptible: float = _years(
        "Years left if susceptible",
        "The healthy years that someone expects while still susceptible (α). If this is below the years if "
        "immune, people want a dose before any contact is ill.",
    )
    complications: bool = flag(
        True,
        "Count lasting complications",
        help="Turn this off to count only deaths, as in the paper's simple payoffs.",
        source="Perisic and Bauch 2009, equations 11 to 16",
        group="Payoffs",
    )
    pockmarks_risk: float = _disease_risk(0.73, "pockmarks")
    pockmarks_utility: float = _utility(0.745, "pockmarks", "disease")
    blindness_risk: float = _disease_risk(0.01, "blindness")
    blindness_utility: float = _utility(0.45, "blindness", "disease")
    encephalitis_risk: float = _disease_risk(0.01, "encephalitis")
    encephalitis_utility: float = _utility(0.666, "encephalitis", "disease")
    arthritis_risk: float = _disease_risk(0.02, "arthritis")
    arthritis_utility: float = _utility(0.8, "arthritis", "disease")
    vaccine_eczema_risk: float = _vaccine_risk(3.8e-5, "vaccine eczema")
    vaccine_eczema_utility: float = _utility(0.745, "vaccine eczema", "vaccine")
    vaccine_encephalitis_risk: float = _vaccine_risk(1.25e-5, "vaccine encephalitis")
    vaccine_encephalitis_utility: float = _utility(0.666, "vaccine encephalitis", "vaccine")
    vaccinia_risk: float = _vaccine_risk(1.5e-6, "progressive vaccinia")
    vaccinia_utility: float = _utility(0.35, "progressive vaccinia", "vaccine")
