"""On every page the sentence, the chart, its table and the downloads describe the same scenario."""

import csv
import io
import re
from dataclasses import asdict

import openpyxl
import orjson
import pytest

from callbacks.reply import build_page_reply
from components.model_page import browser_config
from models.registry import NAMES, get_model
from services.cache import solver
from services.reports import formats
from services.reports.presenter import ScenarioPresenter
from services.scenarios.scenario import parse_scenario
from views import get_view

GAMES = [name for name in NAMES if get_model(name).incentives]
PRICED = [name for name in NAMES if "currency" in get_model(name).parameters.specs()]
# A subsidy that moves choices, and how the page writes it.
PAYMENTS = {
    "influenza": (37, "$37"),
    "influenza-by-age": (37, "$37"),
    "childhood": (0.25, "0.25×"),
    "timing": (0.25, "0.25×"),
    "cohorts": (0.00005, "0.005%"),
}
# For each model, a parameter that changes its first chart, with two values other than its default.
MOVED = {
    "influenza": ("cost_multiplier", 3, 5),
    "influenza-by-age": ("r0", 1.5, 1.7),
    "childhood": ("r0", 3, 4),
    "cohorts": ("efficacy", 0.9, 0.92),
    "timing": ("r0", 3, 4),
    "uptake": ("efficacy", 0.7, 0.8),
    "scare": ("scare_height", 3, 4),
    "scare-fit": ("last_year", 2010, 2012),
    "network": ("runs", 4, 6),
    "immunity": ("catch_up_coverage", 0.5, 0.8),
    "influenza-programme": ("payment", 5, 20),
}
UNPAID = re.compile(
    r"free choice|left to choose|self-interest|nothing to lose|\bby choice(?! with)", re.IGNORECASE
)


def reply(name, table=False, **document):
    answer = build_page_reply({"scenario": {"model": name, **document}, "table": table})
    assert "chart" in answer, answer
    return answer


def sections(name, **document):
    """A CSV download, as the rows of each section by its name."""
    text = formats.export(parse_scenario({"model": name, **document}), "csv").decode("utf-8-sig")
    parts = re.split(r"^# (.+)\n", text, flags=re.MULTILINE)[1:]
    return {
        title: list(csv.DictReader(io.StringIO(body)))
        for title, body in zip(parts[::2], parts[1::2], strict=True)
    }


def quick_tabs(name):
    view = get_view(name)
    analyses, params = view.model.analyses, view.model.params()
    return [tab for tab in view.tabs if not any(analyses[need].heavy(params) for need in tab.needs)]


@pytest.mark.parametrize("sign", [1, -1], ids=["subsidy", "fee"])
@pytest.mark.parametrize("name", GAMES)
def test_an_incentive_in_place_is_named_and_never_called_free_choice(name, sign):
    (size, written), model = PAYMENTS[name], get_model(name)
    params = {next(iter(model.incentives.groups)): sign * size}
    named = f"a {'subsidy' if sign > 0 else 'fee'} of {written}"
    for tab in quick_tabs(name):
        drawn, tabled = (reply(name, table, params=params, view=tab.key) for table in (False, True))
        assert named in drawn["sentence"], tab.key
        shown = [drawn[key] for key in ("sentence", "headlines", "cautions", "chart")] + [tabled["chart"]]
        assert not UNPAID.findall(orjson.dumps(shown, option=orjson.OPT_SERIALIZE_NUMPY).decode()), tab.key
    scenario = parse_scenario({"model": name, "params": params})
    assert named in formats.export(scenario, "brief").decode()
    labels = [row["label"] for row in sections(name, params=params)["summary"]]
    assert not UNPAID.findall(" ".join([*labels, str(solver.solve(model, scenario.params()))]))
    compared = reply(name, params=params, baseline={"name": "Before", "params": {}}, tool="compare")
    assert not UNPAID.findall(str(compared["chart"]["sheets"]))


@pytest.mark.parametrize("name", GAMES)
def test_with_no_incentive_it_is_free_choice(name):
    model = get_model(name)
    assert tuple(model.incentives.groups) == model.parameters.PAYMENTS
    assert "free choice" in str(reply(name)["headlines"]).lower()


@pytest.mark.parametrize("name", NAMES)
def test_a_download_credits_no_source_with_the_users_value_and_holds_the_baseline(name):
    key, then, now = MOVED[name]
    document = {"params": {key: now}, "baseline": {"name": "Before", "params": {key: then}}}
    found, alone = sections(name, **document), sections(name, params={key: then})
    row = next(row for row in found["parameters"] if row["key"] == key)
    assert (float(row["value"]), row["source"]) == (now, "set for this scenario")
    for title in alone.keys() - {"about"}:
        assert found[f"baseline_{title}"] == alone[title]
    changes = [row for row in found["comparison"] if row["change"]]
    assert any(float(row["change"]) for row in changes)
    for row in changes:
        assert float(row["change"]) == pytest.approx(float(row["value"]) - float(row["baseline"]))
    book = formats.export(parse_scenario({"model": name, **document}), "xlsx")
    assert openpyxl.load_workbook(io.BytesIO(book)).sheetnames == [title[:31] for title in found]


@pytest.mark.parametrize("name", GAMES)
def test_a_download_holds_the_incentive_that_the_open_tool_found(name):
    shown, found = reply(name, tool="gap"), sections(name, tool="gap")
    assert {row["key"]: row["value"] for row in found["gap"]}["finding"] == shown["sentence"]
    sizes = {row["parameter"]: float(row["incentive"]) for row in found["gap_groups"]}
    assert {key: size for key, size in sizes.items() if size} == shown["apply"] != {}
    assert "gap" not in sections(name)


@pytest.mark.parametrize(
    "name", [name for name in NAMES if not get_model(name).heavy(get_model(name).params())]
)
def test_a_download_holds_the_ranges_and_intervals_of_the_open_tool(name):
    key, low, high = MOVED[name]
    document = {"tool": "sure", "ranges": {key: [low, high]}, "samples_n": 8}
    found = sections(name, **document)
    tables = ScenarioPresenter(parse_scenario({"model": name, **document})).sensitivity_tables()
    assert [(row["parameter"], float(row["high"])) for row in found["sensitivity_ranges"]] == [(key, high)]
    highs = [float(row["high"] or "nan") for row in found["sensitivity_intervals"]]
    assert highs == pytest.approx(list(tables["intervals"]["high"]), nan_ok=True)
    assert get_model(name).parameters.specs()[key].label in reply(name, **document)["chart"]["caption"]


def test_a_tool_that_cannot_run_costs_the_download_nothing_else():
    found = sections("timing", tool="sure", ranges={"infected": [0.1, 0.9]}, baseline={"params": {"r0": 3}})
    assert "impossible scenarios" in found["problems"][0]["problem"]
    assert {"summary", "baseline_summary"} <= found.keys()


@pytest.mark.parametrize("name", NAMES)
def test_a_table_opens_on_the_scenarios_rows_and_names_the_baselines(name):
    key, then, now = MOVED[name]
    for tab in quick_tabs(name):
        own, old, both = (
            reply(name, True, view=tab.key, **document)["chart"]["sheets"]
            for document in (
                {"params": {key: now}},
                {"params": {key: then}},
                {"params": {key: now}, "baseline": {"name": "Before", "params": {key: then}}},
            )
        )
        assert both[: len(own)] == own, tab.key
        if reply(name, view=tab.key, params={key: now})["chart"]["figure"]:
            assert [sheet["rows"] for sheet in both[len(own) :]] == [sheet["rows"] for sheet in old]
            assert all("“Before”" in sheet["title"] for sheet in both[len(own) :])


SHILLINGS = {
    "influenza-by-age": (
        {},
        {"dose_price": 3400, "side_effect_cost": 326, "illness_cost_young": 3e4, "illness_cost_elderly": 6e4}
        | {"life_value": 104_527_800},
    ),
    "immunity": ({"catch_up_coverage": 0.9, "dose_price": 2}, {"catch_up_coverage": 0.9, "dose_price": 200}),
    "influenza-programme": ({"payment": 10}, {"payment": 1000, "exchange_rate": 100}),
}


@pytest.mark.parametrize("name", PRICED)
def test_dollars_are_never_subtracted_from_shillings(name):
    dollars, shillings = SHILLINGS[name]
    document = {
        "params": {**shillings, "currency": "KES"},
        "baseline": {"params": dollars},
        "tool": "compare",
    }
    model, chart = get_model(name), reply(name, **document)["chart"]
    then, now = (model.run(model.params(**values)).summary for values in (dollars, document["params"]))
    money = [
        key
        for key, value in then
        if isinstance(value, float) and value and getattr(now, key) == pytest.approx(100 * value, rel=0.05)
    ]
    rows = [row for sheet in chart["sheets"] for row in sheet["rows"]]
    labels = {now.label(key) for key in money} | {model.parameters.specs()[key].label for key in shillings}
    for label, before, after, change in (row for row in rows if row[0] in labels - {"One US dollar is"}):
        assert (change, "$" in before, "KES" in after) == ("–", True, True), label
    assert money and "not subtracted" in chart["caption"]
    assert {row["change"] for row in sections(name, **document)["comparison"] if row["key"] in money} == {""}
    # Nor are they drawn on one axis.
    for tab in quick_tabs(name):
        shown = ScenarioPresenter(parse_scenario({"model": name, **document, "tool": ""}))
        pinned = ScenarioPresenter(parse_scenario({"model": name, "params": document["params"]}))
        for panel, plain in zip(shown.tab(tab).chart.panels, pinned.tab(tab).chart.panels, strict=True):
            if "KES" in panel.x.title + panel.y.title:
                assert asdict(panel.y) == asdict(plain.y) and len(panel.marks) == len(plain.marks)


@pytest.mark.parametrize("name", NAMES)
def test_a_preset_keeps_the_country_and_uploads_unless_it_has_figures_of_its_own(name):
    view = get_view(name)
    model, presets = view.model, browser_config(view)["presets"]
    places = {key for key, spec in model.parameters.specs().items() if spec.kind in ("place", "dataset")}
    for key, preset in model.presets.items():
        keeps = set(presets[key]["keeps"])
        assert not keeps & preset.values.keys()
        assert (
            keeps >= places
            if keeps
            else preset.has_own_figures or not places or places & preset.values.keys()
        )
    if name == "influenza-programme":
        assert {"currency", "exchange_rate", "income"} <= set(presets["no-plan"]["keeps"])
        assert "payment" not in presets["no-plan"]["keeps"]
