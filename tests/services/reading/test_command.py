import argparse
import json
import shlex
import subprocess
import sys

import pytest

from models.core import ParameterError
from models.registry import get_model
from services.commands import read as command
from services.reading.datasets import from_file
from services.reports import exports
from services.scenarios.scenario import parse_scenario
from services.settings import ROOT

COUNTRIES = "country,year,coverage,cases\n" + "".join(
    f"{country},{year},{value},{year - 2000}\n"
    for country, values in (("Chad", (30, 31, 32, 33)), ("Peru", (92, 101.5, 80, 85)))
    for year, value in enumerate(values, 2001)
)


@pytest.fixture
def file(tmp_path):
    (tmp_path / "figures #1.csv").write_text(COUNTRIES)
    return tmp_path / "figures #1.csv"


@pytest.fixture
def read(capsys):
    def run(*arguments):
        command.add_arguments(parser := argparse.ArgumentParser())
        status = command.run(parser.parse_args(map(str, arguments)))
        out, err = capsys.readouterr()
        assert (status, bool(out)) in ((0, True), (2, False))
        return json.loads(out or "null"), err

    return run


def test_values_are_printed_as_the_file_has_them_with_notes_apart(read, file):
    found, notes = read(file, "--select", "peru", "--select", "coverage")
    assert found == {"year": [2001, 2002, 2003, 2004], "value": [92, 101.5, 80, 85]}
    assert "above 100 in 2002" in notes
    assert read(file, "--select", "coverage", "Peru")[0] == found


def test_the_series_that_remain_are_listed(read, file):
    found, message = read(file)
    assert found is None
    assert {"Chad", "Peru", "coverage", "cases"} <= set(map(str.strip, message.splitlines()))
    assert "The nearest labels are: Peru" in read(file, "--select", "Perou")[1]


def test_a_question_shows_the_option_that_answers_it(read, tmp_path):
    (file := tmp_path / "twice.csv").write_text("year,value\n2001,1\n2001,2\n2002,5")
    option = shlex.split(read(file)[1].splitlines()[1])[:2]
    assert read(file, *option)[0]["value"] == [3, 5]
    assert '"tab stops" is not allowed' in read(file, *option, "--answer", "separator=tab stops")[1]
    assert 'No question has the key "repeat"' in read(file, *option, "--answer", "repeat=sum")[1]


def test_a_missing_file_or_a_folder(read, tmp_path):
    assert "cannot be opened" in read(tmp_path / "absent.csv")[1]
    assert "cannot be opened" in read(tmp_path)[1]


def test_the_command_costs_nothing_until_it_runs():
    code = "import sys, services.commands.read; print({'numpy', 'python_calamine'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip() == "set()"


def test_reading_a_file_does_not_load_dash():
    code = "import sys, services.reading.datasets; print({'dash', 'flask', 'plotly'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip() == "set()"


def test_a_file_as_a_parameter_takes_answers_after_its_name(file, tmp_path):
    model = get_model("scare")
    with pytest.raises(ParameterError, match="#row:country=Peru"):
        from_file(model, "data", file)
    (cases := tmp_path / "cases.csv").write_text("year,n\n2002,7\n2003,9")
    data = from_file(model, "data", f"{file}#row:country=Peru#above=cap#cases-file={cases}")
    assert (data["coverage"], data["cases"]) == ([0.92, 1, 0.8, 0.85], [None, 7, 9, None])
    with pytest.raises(ParameterError, match="at least 4 years"):
        from_file(model, "data", f"{file}#row:country=Peru#above=gap")
    with pytest.raises(ParameterError, match="takes no file"):
        from_file(model, "family", file)


@pytest.fixture(params=["csv", "xlsx"])
def download(request, tmp_path):
    def save(name, *analyses):
        scenario = parse_scenario({"model": name})
        result = scenario.model.run(scenario.params(), *analyses)
        write = exports.to_csv if request.param == "csv" else exports.to_xlsx
        (path := tmp_path / f"{name}.{request.param}").write_bytes(write(scenario, result))
        return path, result

    return save


def test_a_scare_download_gives_back_its_reported_figures(download):
    path, result = download("scare")
    data, table = from_file(get_model("scare"), "data", path), result.tables["yearly"]
    for name in ("coverage", "cases"):
        reported = {y: v for y, v in zip(table["year"], table[f"reported_{name}"], strict=True) if v == v}
        assert {y: v for y, v in zip(data["year"], data[name], strict=True) if v is not None} == reported


@pytest.mark.parametrize(
    ("model", "analyses", "sheet", "axis", "column"),
    [
        ("scare", (), "yearly", "year", "coverage"),
        ("scare", (), "trajectory", "year", "perceived_risk"),
        ("timing", (), "trajectory", "day", "nash_infected"),
        ("timing", ("cost_sweep",), "cost_sweep", "cost_ratio", "nash_cost"),
    ],
)
def test_a_downloads_tables_read_back(read, download, model, analyses, sheet, axis, column):
    path, result = download(model, *analyses)
    found, _ = read(path, "--sheet", sheet, "--select", column)
    assert found[axis] == pytest.approx(result.tables[sheet][axis], rel=1e-14)
    assert found["value"] == pytest.approx(result.tables[sheet][column], rel=1e-14)
