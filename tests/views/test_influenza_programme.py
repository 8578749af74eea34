"""The programme's words and charts say what its tables hold."""

import json
import re
from urllib.parse import parse_qs

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.influenza_programme import random_scenario
from callbacks.reply import build_page_reply
from components.charts import Bars, Points
from components.charts.sheets import sheets
from models.influenza_programme.parameters import UPTAKES
from models.influenza_programme.trials import trial_rows
from models.language import speaking
from services.scenarios.scenario import from_query
from tests.test_every_model import NONSENSE
from tests.views.shortcuts import drawer, solver
from views import get_view
from views.influenza_programme import VIEW
from views.influenza_programme.trial_words import CELL_MESSAGES

solve, chart = solver(VIEW), drawer(VIEW)
KENYA = {"country": "KEN", "income": 2100, **dict.fromkeys(UPTAKES, 0.1)}


def reply(view, preset=None, **params):
    return build_page_reply(
        {"scenario": {"model": VIEW.model.name, "preset": preset, "view": view, "params": params}}
    )


def elements(component, kind):
    found = [component] if type(component).__name__ == kind else []
    children = getattr(component, "children", None)
    parts = children if isinstance(children, list) else [children] * (children is not None)
    return found + [one for part in parts for one in elements(part, kind)]


def test_the_opening_words_give_doses_deaths_with_their_range_spending_and_cost():
    result = solve(preset="pay-elderly")
    assert VIEW.sentence(result) == (
        "United States: this plan adds 6.5 million doses and averts about 1,600 deaths a season "
        "(660 to 2,100). It costs $1.4 billion, or $65,000 for each year of life saved."
    )
    assert [one.value for one in VIEW.headlines(result)] == [
        "6.5 million",
        "1,600",
        "$1.4 billion",
        "$65,000",
    ]
    assert (
        VIEW.headlines(solve(preset="pay-elderly", budget=1.25e9))[2].detail
        == "over your budget of $1.25 billion"
    )


def test_another_countrys_sentence_names_what_is_still_american():
    def opening(**values):
        return VIEW.sentence(solve(**KENYA, reminder_ages="all", **values)).partition(":")[0]

    prices = {"dose_price": 5, "reminder_price": 0.05, "school_price": 1}
    deaths = {f"deaths_{ages}": 50 for ages in ("0_4", "5_17", "18_49", "50_64", "65_plus")}
    assert opening(**prices, **deaths) == "Kenya, if flu is as severe as in the US"
    deaths["ill_share"] = 0.07
    assert opening() == "Kenya, at US prices and if flu is as severe as in the US"
    assert opening(**prices) == "Kenya, if flu is as severe as in the US"
    assert opening(**deaths) == "Kenya, at US prices"
    assert opening(**deaths, dose_price=5) == "Kenya, partly at US prices"
    assert opening(**prices, **deaths) == "Kenya"
    assert "CDC, 2023–24" not in VIEW.data_source(solve(**KENYA))
    assert "deaths per 100,000 people. Iuliano" in VIEW.record(solve(**KENYA))


@pytest.mark.parametrize("view", [tab.key for tab in VIEW.tabs])
def test_no_sum_is_in_dollars_once_the_currency_is_another(view):
    drawn = reply(view, **KENYA, currency="KES", exchange_rate=130, payment=300, budget=2e9)
    words = [
        drawn["sentence"],
        drawn["headlines"],
        drawn["cautions"],
        drawn["chart"]["title"],
        drawn["chart"]["caption"],
    ]
    assert "$" not in str(words)
    assert not re.search("best plan|United States", str(words), re.IGNORECASE)


@given(st.integers(0, 10_000))
def test_every_live_tab_reads_sensibly_for_any_country_and_plan(seed):
    result = VIEW.model.run(random_scenario(np.random.default_rng(seed)), "dose_worth", "levers", "evidence")
    for tab in (tab for tab in VIEW.tabs if tab.key != "budget"):
        drawn, sentence = tab.draw(result), (tab.sentence or VIEW.sentence)(result)
        cells = [cell for sheet in sheets(drawn) for row in sheet.rows for cell in row[:6]]
        numbers = [f"{one.value} {one.detail}" for one in (tab.headlines or VIEW.headlines)(result)]
        assert len(sentence) < 300
        assert [
            text for text in (sentence, drawn.title, drawn.caption, *numbers, *cells) if NONSENSE.search(text)
        ] == []


def test_the_first_chart_names_each_bands_levers_and_draws_the_range():
    bands, (panel,) = solve(preset="modest").tables["bands"], chart("uptake", preset="modest").panels
    assert list(panel.x.ticks.values()) == ["0–4\nremind", "5–19\nremind", "20–49", "50–64", "65+\n$10"]
    *_, whiskers, labels = panel.marks
    assert whiskers.y.reshape(5, 3)[:, :2].T.tolist() == [
        bands["uptake_low"].tolist(),
        bands["uptake_high"].tolist(),
    ]
    assert labels.text == ["66%\nfrom 64%", "52%\nfrom 50%", "32%", "46%", "76%\nfrom 69%"]


def test_levers_of_no_strength_are_said_to_save_nothing():
    nothing = {
        "payment": 10,
        "payment_strength": 0,
        "reminder_strength": 0,
        "school_strength": 0,
        "budget": 1e9,
    }
    assert "saves no lives" in reply("uptake", **nothing)["sentence"]
    assert "no measure saves any lives" in reply("value", **nothing)["sentence"]
    assert "found nothing that saves lives" in reply("budget", **nothing)["sentence"]


def test_the_package_can_be_applied_once_and_a_budget_is_offered_where_there_is_none():
    offered = reply("budget", "modest")
    assert offered["sentence"].endswith("Pay $10 a dose at ages 5–19. Remind everyone.")
    package = json.loads(getattr(elements(offered["extra"], "Button")[-1], "data-set"))
    assert "is now your plan" in str(reply("budget", "modest", **package)["extra"])
    own = [one["value"] for one in reply("uptake", "modest", **package)["headlines"]]
    assert own == [one["value"] for one in offered["headlines"]]
    assert [one.children for one in elements(reply("budget")["extra"], "Button")] == [
        "$100 million",
        "$300 million",
        "$1 billion",
    ]


def test_a_package_brings_the_warnings_that_it_would_have_as_a_plan():
    few = KENYA | {"uptake_65_plus": 0.03, "budget": 2e7}
    assert "Under 5% are vaccinated at ages 65+" not in str(reply("uptake", **few)["cautions"])
    for plan in ({}, {"reminder_ages": "65+"}):
        assert (
            str(reply("budget", **few, **plan)["cautions"]).count("Under 5% are vaccinated at ages 65+") == 1
        )


def test_every_trial_has_a_dot_and_every_study_a_link():
    dots = [mark for panel in chart("evidence").panels for mark in panel.marks if isinstance(mark, Points)]
    assert sum(len(one.x) for one in dots) == len(trial_rows())
    for panel in chart("evidence", **KENYA).panels:
        for mark in (mark for mark in panel.marks if isinstance(mark, Points)):
            assert mark.x.max() <= panel.x.range[1]
            assert panel.y.range[0] <= mark.y.min() and mark.y.max() <= panel.y.range[1]
    extra = reply("evidence")["extra"]
    assert {link.href for link in elements(extra, "A")} == {row["url"] for row in trial_rows()}
    assert "Mandates and correcting myths have no slider" in str(extra)


@pytest.mark.parametrize("values", [{}, KENYA])
def test_the_games_and_the_programme_link_to_each_other_for_the_same_country(values):
    def follow(link):
        path, _, query = link.href.partition("?")
        scenario, problems = from_query(path, parse_qs(query))
        assert problems == {}
        return scenario

    for link in elements(reply("benefits", **values)["extra"], "A"):
        game = follow(link)
        (back,) = elements(build_page_reply({"scenario": game.document()})["extra"], "A")
        country = values.get("country", "USA") if "country" in game.values else "USA"
        assert game.values.get("country", "USA") == follow(back).values["country"] == country
        assert (follow(back).model, follow(back).view) == (VIEW.model, "benefits")
        assert get_view(game.model.name).tab(game.view).needs == ("cost_sweep",)


def test_the_lessons_answers_are_the_models():
    clinics, elderly, everyone = (solve(**step.after).summary for step in VIEW.lesson.steps[:3])
    assert (clinics.deaths_averted_direct, clinics.deaths_averted) == pytest.approx((10, 1000), rel=0.15)
    first = VIEW.lesson.steps[0].scene(revealed=True)
    tab = VIEW.tab(first.view)
    worth = tab.draw(solve(*tab.needs, **first.values)).panels[0]
    own, others = (mark.y[1] for mark in worth.marks if isinstance(mark, Bars))
    assert worth.y.title == "Deaths averted" and others / own == pytest.approx(100, rel=0.2)
    assert elderly.paid_anyway > elderly.spending / 2
    assert everyone.lost_to_free_riding < 0.1
    survival = solve("package_draws", **VIEW.lesson.steps[3].after).tables["part_survival"]
    assert survival["lever"][survival["share"].argmax()] == "reminder"


@pytest.mark.parametrize("column", CELL_MESSAGES)
def test_each_description_of_a_trial_has_a_message_and_none_is_left_over(column):
    assert set(CELL_MESSAGES[column]) == {row[column] for row in trial_rows()}


def test_trials_are_described_in_the_readers_language_and_cited_as_published():
    english = [row for sheet in chart("evidence").sheets[1:] for row in sheet.rows]
    with speaking("fr"):
        french = [row for sheet in chart("evidence").sheets[1:] for row in sheet.rows]
    assert [(row[0], row[-1]) for row in french] == [(row[0], row[-1]) for row in english]
    assert (english[0][1], french[0][1]) == ("Sweden", "Suède")
    assert "flu" in {row[2] for row in english} - {row[2] for row in french}


def test_a_packages_warning_and_a_currency_with_no_code_are_in_the_readers_language():
    values = KENYA | {"uptake_65_plus": 0.03, "currency": "units", "exchange_rate": 1, "budget": 2e7}
    english = chart("budget", **values)
    with speaking("es"):
        spanish = chart("budget", **values)
    assert "65+" in spanish.warning and "Under 5%" in english.warning and "Under" not in spanish.warning
    assert "units" in english.title and "units" not in spanish.title
