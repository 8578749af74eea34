"""The kinds of data that a user can upload. A new kind is one entry in `UPLOAD_KINDS`.

The command line reads this table too, so nothing that it imports may load Dash.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar, get_args

from pydantic import BaseModel

from components import upload_preview as previews
from components.age_preview import preview_matrix, preview_population
from components.charts import Chart
from components.upload_form import Form, Slot
from models.core import Model
from models.immunity.series import BirthSeries, DoseSeries
from models.influenza_by_age.own_data import AgePopulation, ContactMatrix
from models.language import Message, message_in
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
from services.reading.phrases import sentences
from services.reading.questions import ImportQuestions

Data = TypeVar("Data", bound=BaseModel)


@dataclass(frozen=True)
class UploadKind(Generic[Data]):
    """How one class of data is read, asked for and previewed.

    Attributes:
        data_class: The model's class for the data.
        read: Takes the files by slot, and returns the fields of `data_class`.
        preview: Returns a chart whose title sums up the data and whose first sheet lists them. Its caption,
            if it has one, is added to the reader's notes.
        form: The text of the dialog, and its slots for files.
        parameter: The only parameter that this kind is for, if two parameters take the same class.
        preview_within: Used instead of `preview` if the chart depends on the scenario's other values.
    """

    data_class: type[Data]
    read: Callable[[Mapping[str, Source], ImportQuestions], dict[str, Any]]
    preview: Callable[[Data], Chart]
    form: Form
    parameter: str = ""
    preview_within: Callable[[Data, Mapping[str, Any]], Chart] | None = None


def _preview_population(data: AgePopulation, params: Mapping[str, Any] = {}) -> Chart:
    return preview_population(data, Setting.of(params).reference)


def _preview_matrix(data: ContactMatrix, params: Mapping[str, Any] = {}) -> Chart:
    setting = Setting.of(params)
    return preview_matrix(data, setting.reference, setting.population)


def _form(noun: str, help_text: str, label: str, **optional: Slot) -> Form:
    """Return a dialog whose template is named after the English `noun`. `label` names its main slot."""
    return Form(noun, help_text, {"data": Slot.of(label, noun.replace(" ", "-")), **optional})


_COVERAGE = _form(
    message_in("kind of data", "coverage"),
    Message(
        "Coverage by year, and cases if you have them. Years can be in rows or in columns. The file can "
        "have many countries, vaccines or sheets."
    ),
    Message("Coverage"),
    cases=Slot.of(Message("Cases, if they are in a second file"), "cases"),
)
_UPTAKE = _form(
    message_in("kind of data", "uptake"),
    Message("People vaccinated by date, as running totals or new in each period, for everyone or by group."),
    message_in("kind of data", "Uptake"),
)
_INCIDENCE = _form(
    message_in("kind of data", "incidence"),
    Message("New cases by week or by day, as counts or rates."),
    Message("Incidence"),
)
_NETWORK = _form(
    message_in("kind of data", "network"),
    Message(
        "One contact on each row: two names or codes, and a weight if you have one. Headings are optional."
    ),
    Message("Edge list"),
)
_DOSE_LAYOUT = Message(
    "Years can be in rows or in columns. The file can have many places, vaccines or sheets."
)
_FIRST_DOSE = _form(
    message_in("kind of data", "first dose"),
    sentences(Message("One place's first measles dose by year."), _DOSE_LAYOUT),
    Message("Coverage"),
)
_SECOND_DOSE = _form(
    message_in("kind of data", "second dose"),
    sentences(Message("One place's second measles dose by year."), _DOSE_LAYOUT),
    Message("Coverage"),
)
_BIRTHS = _form(
    message_in("kind of data", "births"),
    Message("The number of births each year, for one place. Years can be in rows or in columns."),
    Message("Births"),
)
_POPULATION = _form(
    message_in("kind of data", "population"),
    Message(
        "People by age, in single years or any groups. Ages can be in rows or in columns. The file can "
        "have both sexes and many places or years."
    ),
    Message("Population"),
)
_MATRIX = _form(
    message_in("kind of data", "contact matrix"),
    Message(
        "Mean contacts between age groups: a square table, or one row for each pair of groups. First choose "
        "the country or give your population. This helps Herdwise to tell what the rows and columns mean."
    ),
    Message("Contact matrix"),
)

UPLOAD_KINDS: tuple[UploadKind[Any], ...] = (
    UploadKind(ScareSeries, read_coverage, previews.preview_coverage, _COVERAGE),
    UploadKind(UptakeSeries, read_uptake, previews.preview_uptake, _UPTAKE),
    UploadKind(IncidenceSeries, read_incidence, previews.preview_incidence, _INCIDENCE),
    UploadKind(ContactList, read_contacts, previews.preview_contacts, _NETWORK),
    UploadKind(DoseSeries, partial(read_dose, 1), previews.preview_dose, _FIRST_DOSE, "first_dose"),
    UploadKind(DoseSeries, partial(read_dose, 2), previews.preview_dose, _SECOND_DOSE, "second_dose"),
    UploadKind(BirthSeries, read_births, previews.preview_births, _BIRTHS),
    # The command line reads files in this order, and the population is needed to orient a matrix.
    UploadKind(AgePopulation, read_population, _preview_population, _POPULATION, "", _preview_population),
    UploadKind(ContactMatrix, read_matrix, _preview_matrix, _MATRIX, preview_within=_preview_matrix),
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
    """Return the dialog's text for each parameter that takes a file, by the parameter's name."""
    return {name: kind.form for name, kind in upload_kinds(model).items()}
