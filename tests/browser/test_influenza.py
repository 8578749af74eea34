"""What is special to the influenza page: teaching one belief, and picking a cost on the chart."""

import pytest
from playwright.sync_api import expect

from views.influenza import VIEW


def test_a_button_teaches_one_belief_and_leaves_the_others(visit):
    visitor = visit("influenza?view=beliefs")
    teach = visitor.page.locator("#extra button", has_text="Vaccine efficacy")
    teach.click()
    expect(visitor.box("perceived_efficacy_young")).to_have_value("80")
    expect(teach).to_have_count(0)
    taught = VIEW.model.params(perceived_efficacy_young=0.8, perceived_efficacy_elderly=0.6)
    assert visitor.settle().sentence == VIEW.tab("beliefs").sentence(VIEW.model.run(taught, "beliefs"))
    assert "As in the paper" in visitor.click("[data-preset=teaching]").sentence
    expect(visitor.page.locator("#preset")).to_have_value("teaching")


def test_the_fact_under_a_belief_says_whose_figure_it_is(visit):
    visitor = visit("influenza")
    fact = visitor.page.locator("[data-fact=efficacy_young]")
    expect(fact).to_have_text("The paper's estimate: 80%")
    visitor.type("efficacy_young", "40")
    expect(fact).to_have_text("This scenario's estimate: 40%")


def test_a_click_on_the_chart_sets_the_cost(visit):
    visitor = visit("influenza")
    area = visitor.page.locator("#chart .nsewdrag").first.bounding_box()
    visitor.page.mouse.click(area["x"] + area["width"] * 4 / 6, area["y"] + area["height"] / 2)
    expect(visitor.box("cost_multiplier")).not_to_have_value("1")
    assert float(visitor.box("cost_multiplier").input_value()) == pytest.approx(10, rel=0.1)
    assert "none of the young and all of the elderly" in visitor.settle().sentence
