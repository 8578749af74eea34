"""The room's debrief and chart, its links to the models, and the phones' languages."""

import re
from urllib.parse import parse_qsl

import plotly.graph_objects as go
import pytest

from components.charts.figure import figure
from models.room import Rules, room_parameters, score
from services.scenarios.scenario import from_query
from services.web.rooms import build_app
from views.room import phone
from views.room.chart import coverage_chart
from views.room.debrief import debrief, round_rows
from views.room.model_link import model_link

TOWN, GENERATIONS = (room_parameters(name, {}).game() for name in ("town", "generations"))


def town_round(vaccinated, ill=0, **rules):
    choices = {seat: seat < vaccinated for seat in range(30)}
    return score(TOWN, Rules(**rules), choices, set(range(30 - ill, 30)))


def marks(panel, name):
    return [mark for mark in panel.marks if mark.name == name]


def solved(link):
    name, _, query = link.partition("?")
    scenario, problems = from_query(name, dict(parse_qsl(query)))
    assert problems == {}
    return scenario.model.run(scenario.params()).summary


def test_the_debrief_judges_each_set_of_rules_on_its_last_rounds():
    rounds = [town_round(28), town_round(19, ill=1), town_round(19, ill=4)]
    rounds += [town_round(9, scare=1.4), score(TOWN, Rules(), {}, set()), town_round(24, subsidy=40)]
    found = debrief(TOWN, rounds)
    # k doses cost 50 k, and 100 for each of the 24 - k who fall ill.
    assert found.sentence == (
        "In the last 2 of 3 rounds of free choice, 63% of the room vaccinated. That matches the theory, "
        "which predicts 60–63%. On average, each player lost 40 points per round. With average luck they "
        "would lose 48. With the best coverage for all (80%), they would lose only 40."
    )
    assert found.rows == [
        ["Free choice", "2 and 3", "63%", "60–63%", "40", "48", "–"],
        ["Scare (a dose seems to cost 70)", "4", "30%", "33–37%", "15", "65", "17 more"],
        ["Subsidy of 40", "6", "80%", "80%", "8", "40", "8 less"],
    ]
    assert found.caution == ""


@pytest.mark.parametrize(
    ("rounds", "words"),
    [
        ([town_round(18)], "In the one round of free choice, 60% of the room vaccinated. That matches"),
        ([town_round(20)] * 2, "In the 2 rounds of free choice, 67% of the room vaccinated. That is close"),
        ([town_round(24)], "above the 60–63% that theory predicts"),
        ([town_round(24)], "would lose 40, which is the lowest"),
        ([town_round(3)], "below the 60–63%"),
        ([town_round(3, shared=True)], "Play a round with no intervention"),
        ([], "Play a round"),
    ],
)
def test_the_sentence_follows_the_room(rounds, words):
    assert words in debrief(TOWN, rounds).sentence


def test_the_chart_has_a_panel_for_each_group_even_one_that_is_absent():
    rounds = [score(GENERATIONS, Rules(), dict.fromkeys(range(size), True), set()) for size in (2, 24)]
    chart = coverage_chart(GENERATIONS, rounds)
    go.Figure(figure(chart))
    lines = [{mark.name: mark.y[-1] for mark in panel.marks[1:]} for panel in chart.panels]
    assert [list(one.values()) for one in lines] == [pytest.approx([1 / 3, 2 / 3, 1]), [1, 0, 1]]
    found = debrief(GENERATIONS, rounds[:1])
    assert "free choice, 100% of the young vaccinated" in found.sentence
    assert "not advice against vaccinating the elderly" in found.caution and chart.caption == found.caution


def test_several_equilibria_are_drawn_and_written_as_a_range():
    # 24 players have the equilibria (12, 0) and (11, 6), and 25 have (12, 3) and (11, 6).
    rules = Rules(subsidy=32)
    rounds = [score(GENERATIONS, rules, dict.fromkeys(range(size), True), set()) for size in (24, 25)]
    (band,) = marks(coverage_chart(GENERATIONS, rounds).panels[1], "Range of equilibria")
    assert (list(band.low[::2]), list(band.high[::2])) == ([0, 0.5], [1, 1])
    assert debrief(GENERATIONS, rounds[:1]).rows[0][3] == "61–67% and 0–100%"
    row = dict(zip(*round_rows(GENERATIONS, rounds[:1]), strict=True))
    wanted = {"nash": 12, "nash_highest": 17, "nash_lowest_young": 11, "nash_highest_elderly": 6}
    assert row.items() >= wanted.items()


def test_a_long_game_keeps_the_labels_of_its_interventions():
    rounds = [town_round(18, scare=1.4 if number in (3, 30) else 1) for number in range(1, 41)]
    (panel,) = coverage_chart(TOWN, rounds).panels
    (bar,) = marks(panel, "scare")
    assert [x for x in bar.x if x == x] == [2.5, 3.5, 29.5, 30.5]
    assert panel.y.ticks[bar.y[0]] == "Scare" and panel.y.range[0] < bar.y[0] < 0


@pytest.mark.parametrize("rules", [Rules(), Rules(scare=1.4), Rules(scare=1.4, subsidy=40)])
def test_the_childhood_page_opens_on_the_same_game_as_a_large_room(rules):
    summary = solved(model_link(TOWN, rules))
    room = TOWN.equilibria((5000,), rules)[0][0], TOWN.optimum((5000,))[0]
    assert [5000 * summary.nash_coverage, 5000 * summary.optimum_coverage] == pytest.approx(room, abs=2)


def test_the_influenza_page_opens_on_the_same_pattern_and_r0():
    summary = solved(model_link(room_parameters("generations", {"r0": 2}).game(), Rules()))
    assert summary.r0 == pytest.approx(2, abs=0.01)
    assert summary.nash_elderly > summary.nash_young and summary.optimum_elderly < summary.optimum_young


def test_every_language_has_every_phrase_with_the_same_blanks():
    def blanks(language):
        return {key: set(re.findall(r"\{\w+\}", text)) for key, text in phone.words(language).items()}

    assert phone.LANGUAGES == ("en", "es", "fr", "pt")
    for language in phone.LANGUAGES[1:]:
        assert blanks(language) == blanks("en")
        assert not set(phone.words(language).values()) & set(phone.words("en").values())


@pytest.mark.parametrize(
    ("setting", "language"),
    [("pt-BR,en;q=0.8", "pt"), ("de,es-419;q=0.9,en;q=0.5", "es"), ("ja", "en"), ("", "en")],
)
def test_the_page_is_small_and_in_the_phones_language(setting, language):
    page = build_app().test_client().get("/play/BCDFG", headers={"Accept-Language": setting})
    assert f'<html lang="{language}"' in page.text
    assert len(page.data) < 30_000 and not re.search(r'(src|href)="(?!data:)', page.text)
