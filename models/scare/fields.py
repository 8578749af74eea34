"""The parameters that `scare` and `scare-fit` have in common."""

from typing import Any

from ..core import ASSUMPTION, dataset, flag, integer, number
from ..language import Message
from .disease import DISEASES
from .examples import EXAMPLES
from .series import EARLIEST_YEAR, LATEST_YEAR

PAPER = Message("Bauch and Bhattacharyya 2012")
YEARS = (EARLIEST_YEAR, LATEST_YEAR)
# How long before the first year a scare may start.
LONGEST_LEAD = 10
_YEARS_GROUP = Message("Years")

DISEASE_FIELDS: dict[str, dict[str, Any]] = {
    "r0": {
        "label": Message("Reproduction number (R0)"),
        "unit": "",
        "bounds": (2, 25),
        "help": Message("How many people one case infects when everyone is susceptible."),
    },
    "efficacy": {
        "label": Message("Vaccine efficacy"),
        "unit": "%",
        "bounds": (0.3, 1),
        "help": Message("The share of vaccinated children who are protected for life."),
    },
    "infectious_days": {
        "label": Message("Length of an infection"),
        "unit": Message("days"),
        "bounds": (7, 40),
        "help": Message("The average time from being infected until no longer infecting others."),
    },
    "seasonality": {
        "label": Message("Seasonal swing"),
        "unit": "%",
        "bounds": (0, 0.4),
        "help": Message("How far transmission rises above its yearly mean in winter."),
    },
    "birth_rate": {
        "label": Message("Birth rate"),
        "unit": Message("% a year"),
        "bounds": (0.005, 0.05),
        "help": Message("Births as a share of the population. The same number of people die."),
    },
    "import_rate": {
        "label": Message("Infections from abroad"),
        "unit": Message("a year"),
        "bounds": (1e-6, 1e-3),
        "scale": "log",
        "help": Message("A susceptible person's chance of catching the disease from outside the population."),
    },
    "vaccine_year": {
        "label": Message("Vaccine introduced"),
        "unit": Message("year"),
        "bounds": YEARS,
        "help": Message(
            "Nobody is vaccinated before this year, or before the first year shown if that is earlier."
        ),
    },
}


def disease_field(name: str, null: str = "") -> Any:
    """Declare the disease parameter `name`, with measles' value as its default.

    If `null` is given, the default is None, which leaves it to a chosen disease and is shown as that word.
    """
    declare = integer if name == "vaccine_year" else number
    default = None if null else getattr(DISEASES["measles"], name)
    return declare(default, **DISEASE_FIELDS[name], source=PAPER, null=null, group=Message("Disease"))


def year_field(label: str, help: str, group: str = _YEARS_GROUP) -> Any:
    """Declare a year that is chosen automatically unless it is set."""
    return integer(
        None, label, unit="year", bounds=YEARS, null="automatic", help=help, source=ASSUMPTION, group=group
    )


def headcount_field(label: str, unit: str, most: int, help: str) -> Any:
    """Declare a number of people, up to `most`. If it is not set, the example's number is used."""
    return integer(
        None,
        label,
        unit=unit,
        bounds=(100, most),
        scale="log",
        null="automatic",
        help=Message(
            "{sentences:spaces}",
            sentences=[help, Message("Only the English examples come with this number.")],
        ),
        source=ASSUMPTION,
        group="Figures",
    )


def data_field(help: str) -> Any:
    """Declare the series of coverage and cases: an example, or the user's own."""
    options = {name: example.label for name, example in EXAMPLES.items()}
    source = Message("For England's MMR: {sources}", sources=EXAMPLES["england-mmr"].sources)
    return dataset("england-mmr", "Figures", options=options, help=help, source=source, group="Figures")


def free_run_field() -> Any:
    """Declare the switch that lets coverage follow the model before the scare starts."""
    return flag(
        False,
        "Let coverage move before the scare",
        help="If on, coverage follows the model from the start, as in the paper. A model with an epidemic "
        "starts at 80% when the vaccine is introduced. If off, coverage stays fixed until the scare.",
        source=PAPER,
        group="Model",
    )
