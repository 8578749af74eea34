from importlib import import_module

import pytest

from compat import uploads
from components.model_page import browser_config
from models.registry import get_model
from models.scare.series import ScareSeries
from services.reading.questions import ImportQuestions
from tests.services.reading.files import source
from views.scare import VIEW


def test_the_old_tables_read_and_preview_a_file():
    importer = uploads.importers(get_model("scare"))["data"]
    assert importer is uploads.IMPORTERS[ScareSeries]
    assert importer.slots == tuple(uploads.FORMS[ScareSeries].slots) == ("data", "cases")
    file = source("year,coverage\n2001,92\n2002,88\n2003,80\n2004,85")
    data = importer.kind.model_validate(importer.read({"data": file}, ImportQuestions()))
    assert uploads.preview(data).title.endswith("It is lowest in 2003, at 80%. No cases were read.")


def test_the_old_layout_has_its_dialogs():
    import_module("app")  # A page's links need the app's address.
    (dialog,) = uploads.dialogs(VIEW.model)
    assert dialog.id in [part.id for part in uploads.layout(VIEW, (), browser_config(VIEW), (64,))]


def test_adding_to_an_old_table_points_to_the_new_one():
    with pytest.raises(TypeError, match="UPLOAD_KINDS"):
        uploads.FORMS[ScareSeries] = None
