"""A page opens with one short warning at most, and its standing limits go wherever its numbers go."""

import orjson
import pytest
from markupsafe import escape

from callbacks.opening import opening_scenario
from callbacks.reply import build_page_reply
from models.registry import NAMES, get_model
from services.reports import formats
from services.scenarios.scenario import parse_scenario

# What fits on one line at 1366x768.
LONGEST_WARNING = 160


@pytest.mark.parametrize("name", NAMES)
def test_a_page_opens_with_one_short_warning_at_most(name):
    reply = build_page_reply({"scenario": opening_scenario(name, {})[0].document()})
    assert len(reply["cautions"]) <= 1
    assert [text for text in reply["cautions"] if len(text) > LONGEST_WARNING] == []
    assert reply["regret"] == ""


@pytest.mark.parametrize("name", NAMES)
def test_no_warning_is_lost_and_a_brief_carries_the_limits_and_the_record(name):
    model = get_model(name)
    scenario = parse_scenario({"model": name, "params": dict(model.preset_values(model.opening))})
    reply, brief = build_page_reply({"scenario": scenario.document()}), formats.export(scenario, "brief")
    assert reply["limits"] and reply["record"]
    for text in [*reply["cautions"], *reply["limits"], reply["record"]]:
        assert escape(text[1:]) in brief.decode()
    exported = formats.export(scenario, "json")
    assert set(orjson.loads(exported)["diagnostics"]["warnings"]) <= {*reply["cautions"], *reply["limits"]}
