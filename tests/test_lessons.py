"""What a lesson shows while the room guesses, and at the reveal; and charts on a projector."""

import pytest

from callbacks.reply import build_page_reply
from components.lessons import Scene, Step
from models.registry import NAMES
from services.scenarios.scenario import parse_scenario
from views import get_view


def step(**settings):
    return Step(question="Which?", choices=("This", "That"), answer=0, reveal="This.", **settings)


def test_a_question_is_veiled_even_where_its_reveal_changes_the_sliders_and_the_tab():
    changing = step(before={"a": 1, "b": 2}, after={"b": 3}, view="first", reveal_view="second")
    assert changing.scene(revealed=False) == Scene({"a": 1, "b": 2}, "first", veiled=True)
    assert changing.scene(revealed=True) == Scene({"a": 1, "b": 3}, "second", veiled=False)


def test_a_reveal_that_compares_has_the_question_as_its_baseline():
    comparing = step(before={"a": 1}, after={"a": 2}, view="first", compare=True)
    assert comparing.scene(revealed=True) == Scene({"a": 2}, "first", veiled=False, baseline={"a": 1})


@pytest.mark.parametrize("name", NAMES)
def test_a_reveal_speaks_of_pale_lines_just_where_it_has_them(name):
    for one in get_view(name).lesson.steps:
        assert ("pale" in one.reveal) == one.compare == bool(one.compare and one.after), one.question


def test_a_long_heading_breaks_into_lines_on_a_projector_alone():
    scenario = parse_scenario({"model": "influenza", "view": "coverage"}).document()

    def layout(zoom):
        return build_page_reply({"scenario": scenario, "zoom": zoom, "width": 900})["chart"]["figure"][
            "layout"
        ]

    usual, enlarged = layout(1), layout(2)
    assert usual["annotations"][-1]["text"] == "Elderly: 65 and over, 12% of people"
    assert enlarged["annotations"][-1]["text"] == "Elderly: 65 and over, 12%<br>of people"
    assert enlarged["margin"]["t"] >= 2 * usual["margin"]["t"] + enlarged["font"]["size"]
