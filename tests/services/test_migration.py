"""Links and files of format 1 give the numbers that they gave."""

import json
from datetime import date
from pathlib import Path
from urllib.parse import parse_qs

import pytest

from callbacks.opening import opening_scenario
from callbacks.reply import build_page_reply
from services.commands.cli import main
from services.reports import formats
from services.scenarios.scenario import from_query, parse_scenario

# Written by the last release of format 1: each has a link, a file, and the numbers that they gave.
SAMPLES = json.loads(Path(__file__).with_name("immunity_format_1.json").read_text())


def solved(scenario):
    return json.loads(formats.export(scenario, "json"))


def assert_as_it_was(result, sample):
    assert {key: result["summary"][key] for key in sample["summary"]} == pytest.approx(sample["summary"])
    least, bands = result["tables"]["least_plan"], result["tables"]["bands"]
    assert {key: least[key][0] for key in sample["least_plan"]} == pytest.approx(sample["least_plan"])
    protected = dict(zip(bands["band"], bands["protected"], strict=True))
    assert protected == pytest.approx(sample["protected_by_band"], abs=1e-6)


@pytest.mark.parametrize("sample", SAMPLES)
def test_a_link_and_a_file_give_their_numbers_and_keep_them_when_saved_again(sample):
    scenario, problems = opening_scenario("immunity", parse_qs(sample["link"]))
    assert (scenario, problems) == (parse_scenario(sample["file"]), {})
    assert_as_it_was(solved(scenario), sample)
    assert scenario.query().startswith("v=2&") and scenario.document()["herdwise_scenario"] == 2
    assert from_query("immunity", parse_qs(scenario.query())) == (scenario, {})


def test_a_baseline_keeps_its_method_and_a_price_its_unnamed_currency():
    pinned, priced = (parse_scenario(sample["file"]) for sample in SAMPLES[1:])
    assert (pinned.baseline.values["late_share"], pinned.values["currency"]) == (0, "USD")
    assert (priced.values["dose_price"], priced.values["currency"]) == (350, "units")


def test_the_command_line_opens_an_old_file_or_result_and_takes_changes(tmp_path, capsys):
    def run(document, *values):
        (file := tmp_path / "old.json").write_text(json.dumps(document))
        assert main(["solve", "immunity", "--scenario", str(file), *values], None) == 0
        return json.loads(capsys.readouterr().out)

    sample = SAMPLES[2]
    assert_as_it_was(run(sample["file"]), sample)
    assert_as_it_was(run({"version": "0.1.0", "params": sample["file"]["params"]}), sample)
    assert "The method has improved" in run(sample["file"])["diagnostics"]["warnings"][0]
    assert run(sample["file"], "late_share=0.2")["params"]["late_share"] == 0.2


def test_a_call_that_names_no_format_gets_the_corrected_count():
    assert solved(parse_scenario({"model": "immunity"}))["summary"]["unprotected_1_to_14"] < 880_000
    assert SAMPLES[0]["summary"]["unprotected_1_to_14"] > 950_000


def test_the_page_offers_to_update_the_method():
    scenario = parse_scenario(SAMPLES[0]["file"])
    reply = build_page_reply({"scenario": scenario.document()})
    offer = reply["offers"][0]
    assert offer["text"] in reply["cautions"] and "11.7 points" in reply["record"]
    assert scenario.values | offer["values"] == parse_scenario({"model": "immunity"}).values


def test_only_a_link_with_no_format_is_dated_from_today():
    typed, saved = (
        opening_scenario("immunity", {"routine_target": "0.9", **more})[0] for more in ({}, {"v": "2"})
    )
    assert typed.values["start_year"] >= date.today().year and saved.values["start_year"] is None


def test_a_link_holds_as_many_campaigns_as_any_country_has_had():
    campaign = {
        "year": 2020,
        "month": 11,
        "from_month": 9,
        "to_month": 180,
        "coverage": 0.894,
        "share_of_place": 0.0768,
    }
    scenario = parse_scenario({"model": "immunity", "params": {"campaigns": [campaign] * 75}})
    assert from_query("immunity", parse_qs(scenario.query())) == (scenario, {})


@pytest.mark.parametrize(
    ("link", "tab"), [("v=1", "ranking"), ("v=1&view=fit", "fit"), ("v=2", ""), ("", "")]
)
def test_a_released_scare_fit_that_names_no_tab_still_opens_on_the_ranking(link, tab):
    assert from_query("scare-fit", parse_qs(link))[0].view == tab
    assert parse_scenario({"herdwise_scenario": 1, "model": "scare-fit", "view": ""}).view == "ranking"
