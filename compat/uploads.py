"""The three tables in which an earlier release declared uploads, derived from `UPLOAD_KINDS`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import singledispatch
from typing import Any

from pydantic import BaseModel

from components.charts import Chart
from components.view import View
from models.core import Model
from services.reading.formats.source import Source
from services.reading.kinds import UPLOAD_KINDS, upload_forms, upload_kinds
from services.reading.questions import ImportQuestions


@dataclass(frozen=True)
class Importer:
    """A class of data, the function that reads it, and the names of the files that the function takes."""

    kind: type[BaseModel]
    read: Callable[[Mapping[str, Source], ImportQuestions], dict[str, Any]]
    slots: tuple[str, ...] = ("data",)

    replaced_by = "services.reading.kinds.UploadKind"


class _Table(dict[type[BaseModel], Any]):
    """A dict by class of data that refuses new entries, which nothing would read."""

    replaced_by = "services.reading.kinds.UPLOAD_KINDS"

    def __setitem__(self, key: type[BaseModel], value: Any) -> None:
        raise TypeError(f"this table is no longer read; add an entry to {self.replaced_by}")


FORMS = _Table({kind.data_class: kind.form for kind in UPLOAD_KINDS})
IMPORTERS = _Table(
    {kind.data_class: Importer(kind.data_class, kind.read, tuple(kind.form.slots)) for kind in UPLOAD_KINDS}
)


def importers(model: Model[Any, Any]) -> dict[str, Importer]:
    """Return the importer of each parameter that takes a file, by the parameter's name."""
    return {name: IMPORTERS[kind.data_class] for name, kind in upload_kinds(model).items()}


@singledispatch
def preview(data: object) -> Chart:
    """Return the chart of uploaded data of any kind."""
    raise TypeError(f"there is no preview of {type(data).__name__}")


for _kind in UPLOAD_KINDS:
    preview.register(_kind.data_class, _kind.preview)


def dialogs(model: Model[Any, Any]) -> list[Any]:
    """Return an upload dialog for each of the model's parameters that takes a file."""
    # Imported late, since the reader's old names must not load Dash.
    from components.upload import upload_dialogs

    return upload_dialogs(model.name, upload_forms(model))


def layout(
    view: View[Any, Any], main: Sequence[str], described: Mapping[str, Any], sample_sizes: tuple[int, ...]
) -> list[Any]:
    """Return the components of a model's page, with its upload dialogs."""
    from components.model_page import page_layout

    return page_layout(view, main, described, sample_sizes, upload_forms(view.model))


vars(importers)["replaced_by"] = "services.reading.kinds.upload_kinds"
vars(preview)["replaced_by"] = "services.reading.kinds.UploadKind.preview"
vars(dialogs)["replaced_by"] = "components.upload.upload_dialogs"
vars(layout)["replaced_by"] = "components.model_page.page_layout"
