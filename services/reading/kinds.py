"""The kinds of data that a user can upload. A new kind is one entry in `UPLOAD_KINDS`.

The command line reads this table too, so nothing that it imports may load Dash.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar, get_args

from pydantic import BaseModel

from components.age_preview import preview_matrix, preview_population
from components.charts import Chart
from components.upload_form import Form, Slot
from components.upload_preview import (
    preview_births,
    preview_contacts,
    preview_coverage,
    preview_dose,
    preview_incidence,
    preview_uptake,
)
from models.core import Model
from models.immunity.series import BirthSeries, DoseSeries
from models.influenza_by_age.own_data import AgePopulation, ContactMatrix
from models.network.contacts import ContactList
from models.scare.series import ScareSeries
from models.uptake.series import IncidenceSeries, UptakeSeries
from services.reading.formats.source import Source
from services.reading.importers.age_files import Setting
from services.reading.importers.contacts import read_contacts
from services.reading.importers.coverage import read_coverage
from services.reading.importers.doses import read_births, read_dose
from services.reading.importers.incidence import read_incidence
from services.reading.importers.matrices import read_matrix
from services.reading.importers.populations import read_population
from services.reading.importers.uptake import read_uptake
from services.reading.questions import ImportQuestions

Data = TypeVar("Data", bound=BaseModel)


@dataclass(frozen=True)
class UploadKind(Generic[Data]):
    """How one class of data is read, asked for and previewed.

    `read` gets a file for the slot "data", and perhaps for the other slots of `form`, and returns the fields
    of `data_class`. `preview` returns a chart whose title sums up the data and whose first sheet lists them.
    Its caption, if it has one, joins the reader's notes.
    A kind that names a `parameter` serves that one alone, where two take the same class. `preview_within`
    takes the place of `preview` where the chart depends on the scenario's other values.
    """

    data_class: type[Data]
    read: Callable[[Mapping[str, Source], ImportQuestions], dict[str, Any]]
    preview: Callable[[Data], Chart]
    form: Form
    parameter: str = ""
    preview_within: Callable[[Data, Mapping[str, Any]], Chart] | None = None


def _preview_population(data: AgePopulation, params: Mapping[str, Any]) -> Chart:
    return preview_population(data, Setting.of(params).reference)


def _preview_matrix(data: ContactMatrix, params: Mapping[str, Any]) -> Chart:
    setting = Setting.of(params)
    return preview_matrix(data, setting.reference, setting.population)


def _dose_kind(dose: int, ordinal: str) -> UploadKind[DoseSeries]:
    form = Form(
        f"{ordinal} dose",
        f"Coverage of the {ordinal} measles dose by year, for one place. Years may run down or across, and "
        "the file may hold many places, vaccines or sheets.",
        {"data": Slot.of("Coverage", f"{ordinal}-dose")},
    )
    return UploadKind(DoseSeries, partial(read_dose, dose), preview_dose, form, f"{ordinal}_dose")


UPLOAD_KINDS: tuple[UploadKind[Any], ...] = (
    UploadKind(
        ScareSeries,
        read_coverage,
        preview_coverage,
        Form(
            "coverage",
            "Coverage by year, and cases if you have them. Years may run down or across, and the file may "
            "hold many countries, vaccines or sheets.",
            {
                "data": Slot.of("Coverage", "coverage"),
                "cases": Slot.of("Cases, if they are in a second file", "cases"),
            },
        ),
    ),
    UploadKind(
        UptakeSeries,
        read_uptake,
        preview_uptake,
        Form(
            "uptake",
            "People vaccinated by date, as running totals or new in each period, for everyone or by group.",
            {"data": Slot.of("Uptake", "uptake")},
        ),
    ),
    UploadKind(
        IncidenceSeries,
        read_incidence,
        preview_incidence,
        Form(
            "incidence",
            "New cases by week or by day, as counts or rates.",
            {"data": Slot.of("Incidence", "incidence")},
        ),
    ),
    UploadKind(
        ContactList,
        read_contacts,
        preview_contacts,
        Form(
            "network",
            "An edge list: two people a row, with any labels, and perhaps a weight. Headings are optional.",
            {"data": Slot.of("Edge list", "network")},
        ),
    ),
    _dose_kind(1, "first"),
    _dose_kind(2, "second"),
    UploadKind(
        BirthSeries,
        read_births,
        preview_births,
        Form(
            "births",
            "The number of births in each year, for one place. Years may run down or across.",
            {"data": Slot.of("Births", "births")},
        ),
    ),
    # The command line reads files in this order, and a matrix is oriented by the population.
    UploadKind(
        AgePopulation,
        read_population,
        partial(_preview_population, params={}),
        Form(
            "population",
            "People by age, in single years or any groups. Ages may run down or across, and the file may "
            "hold both sexes and many places or years.",
            {"data": Slot.of("Population", "population")},
        ),
        preview_within=_preview_population,
    ),
    UploadKind(
        ContactMatrix,
        read_matrix,
        partial(_preview_matrix, params={}),
        Form(
            "contact matrix",
            "Mean contacts between any age groups: a square table, or a row for each pair of groups. Choose "
            "the country or give your population first, since it shows which way round the matrix is.",
            {"data": Slot.of("Contact matrix", "contact-matrix")},
        ),
        preview_within=_preview_matrix,
    ),
)


def upload_kinds(model: Model[Any, Any]) -> dict[str, UploadKind[Any]]:
    """Return the kind of each parameter that takes a file, by the parameter's name."""
    return {
        name: kind
        for name, field in model.parameters.model_fields.items()
        for kind in UPLOAD_KINDS
        if kind.data_class in get_args(field.annotation) and kind.parameter in ("", name)
    }


def upload_forms(model: Model[Any, Any]) -> dict[str, Form]:
    """Return the dialog's words for each parameter that takes a file, by the parameter's name."""
    return {name: kind.form for name, kind in upload_kinds(model).items()}
