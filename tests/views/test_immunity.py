"""The words, charts and links of the measles planner."""

import json
from urllib.parse import parse_qsl

import pytest

from components.charts import Bars, Line
from components.charts.figure import figure
from components.charts.sheets import sheets
from models.childhood import MODEL as CHILDHOOD
from services.reports.brief import brief
from services.scenarios.scenario import from_query, parse_scenario
from tests.test_every_model import NONSENSE
from tests.views.shortcuts import drawer, solver
from views.immunity import VIEW, bands, games, least_plan, words, world

solve, chart = solver(VIEW), drawer(VIEW)
PLAN = {"routine_target": 0.95, "catch_up_coverage": 0.9, "dose_price": 10, "currency": "GBP"}
CAMPAIGN = {"year": 2024, "month": 7, "from_month": 9, "to_month": 60, "coverage": 0.95}


def district(coverage, name="Dale", births=12_000):
    series = {"name": name, "year": list(range(2025 - len(coverage), 2025)), "coverage": coverage}
    return {"country": "other", "births_per_year": births, "first_dose": series}


def opened(model, query):
    scenario, problems = from_query(model, dict(parse_qsl(query)))
    assert problems == {}
    return scenario


def test_the_answer_names_the_count_place_and_date_with_its_range_and_what_was_counted():
    result = solve()
    assert VIEW.sentence(result) == (
        "About 880,000 children aged 1 to 14 are not protected by routine vaccination (England, 1 January "
        "2025). That is 10% of children of those ages. The estimate ranges from 690,000 to 1.1 million."
    )
    assert VIEW.headlines(result)[0].detail == "range 690,000 to 1.1 million"
    assert "by routine vaccination (" in VIEW.sentence(solve(**PLAN))
    assert "by routine vaccination or past campaigns" in VIEW.sentence(solve(campaigns=[CAMPAIGN]))


def test_a_district_is_told_in_its_own_name_and_numbers():
    # 14 cohorts of 12,000, of whom 0.8 x 0.925 are protected: 43,680 are not.
    result = solve(**district([0.8]), dose_delay_months=0, late_share=0)
    assert VIEW.sentence(result).startswith("About 44,000 children")
    assert VIEW.subject(result) == "Dale, measles"
    assert "England" not in VIEW.data_source(result) + VIEW.record(solve(**district([0.8])))


def test_a_plan_is_told_in_the_sentence_headlines_and_brief():
    result = solve(**PLAN)
    summary, text = result.summary, VIEW.sentence(result)
    assert "95% routine coverage by 2027 and a 2025 catch-up for 90% of children aged 1 to 4 years" in text
    _, protected, cost, gap = VIEW.headlines(result)
    assert f"protect {protected.value} to " in text
    assert protected.value == words.amount(summary.plan_protected)
    assert cost.value == f"{words.amount(10 * summary.plan_doses)} GBP"
    assert cost.detail == f"{words.amount(summary.plan_doses)} doses at 10 GBP each"
    assert float(gap.value) == pytest.approx(summary.mean_gap_with_plan, abs=0.005)
    page = brief(parse_scenario({"model": "immunity", "params": PLAN}), "/").decode()
    assert text in page and cost.detail in page and "The plan narrows the gap" in page
    assert "would not protect any more children" in VIEW.sentence(solve(routine_target=0.5))
    by_records = solve(catch_up_coverage=0.6, catch_up_kind="unvaccinated")
    assert "for 60% of unvaccinated children aged 1 to 4 years" in VIEW.sentence(by_records)
    assert VIEW.headlines(by_records)[2].detail.endswith("at $2 each, and $0.50 a record (assumed)")


def test_a_catch_up_that_is_outgrown_is_shown_where_it_tells():
    assert "but it is back by 2030" in chart("gap", catch_up_coverage=0.95).title


def test_worth_is_told_on_condition_and_in_the_currency():
    tab = VIEW.tab("worth")
    assert "set a routine target or a catch-up" in tab.sentence(solve())
    assert "For each 1% of them who would otherwise catch measles" in tab.sentence(solve(**PLAN))
    result = solve(**PLAN, infected_share=0.1)
    assert tab.sentence(result).startswith("If 10% of the ")
    assert f"prevent {words.amount(result.summary.plan_protected / 10)} cases" in tab.sentence(result)
    assert [item.detail.endswith("GBP each") for item in tab.headlines(result)] == [True] * 4
    unknown = solve(**PLAN, **district([0.8]), infected_share=0.1)
    assert "deaths" not in tab.sentence(unknown) and "under More" in tab.draw(unknown).caption
    (line,) = (mark for mark in tab.draw(unknown).panels[0].marks if isinstance(mark, Line))
    assert line.name == "Per case prevented"


def test_a_brief_has_the_campaigns_the_worth_the_record_and_the_version():
    held = [CAMPAIGN, CAMPAIGN | {"year": 2019, "share_of_place": 0.4}, CAMPAIGN | {"year": 2001}]
    sources = {"campaigns": {"source": "<list>.csv", "left_out": 3}}
    params = PLAN | district([0.8]) | {"campaigns": held, "sources": sources}
    page = brief(parse_scenario({"model": "immunity", "params": params}), "/").decode()
    assert "Jul 2019, 9 to 59 months, 95% in 40% of the place; Jul 2024, 9 to 59 months, 95%." in page
    assert "children: 1. Source: &lt;list&gt;.csv, as edited." in page and "3 of the listed" in page
    assert "27 national blood surveys" in page and "For each 1% of them" in page and "Herdwise 0.2.0" in page
    assert "dates have already passed" in page or "too old for a new one" in page


def test_a_long_list_of_campaigns_names_the_large_ones():
    held = [CAMPAIGN, *[CAMPAIGN | {"year": 2020, "share_of_place": 0.02}] * 25]
    listed = VIEW.details(solve(campaigns=held))["Campaigns"]
    assert listed == "Jul 2024, 9 to 59 months, 95%. Campaigns that each covered under 10% of the place: 25."


def test_the_bars_of_the_main_chart_stand_on_zero_and_add_up_to_the_headline():
    result, (today, ahead) = solve(), chart("ages").panels
    failed, never, threshold = (mark for mark in today.marks if isinstance(mark, Bars | Line))
    assert never.base is None and failed.base is never.y and today.y.range[0] == 0 and today.y == ahead.y
    children = result.tables["by_age"]["children"][1:]
    assert (never.y + failed.y) @ children == pytest.approx(result.summary.unprotected_1_to_14)
    assert sum(ahead.marks[1].y[:4]) == pytest.approx(result.summary.gap_ahead)
    assert threshold.y == pytest.approx([1 / 17] * 2)


@pytest.mark.parametrize("key", ["ages", "coverage", "gap"])
def test_a_plan_adds_its_line_and_leaves_the_axes_still(key):
    without, planned = chart(key).panels[-1], chart(key, **PLAN).panels[-1]
    for panel, expected in ((without, False), (planned, True)):
        assert any(isinstance(m, Line) and m.name == words.WITH_PLAN for m in panel.marks) is expected
    assert (without.x, without.y) == (planned.x, planned.y)


def test_the_buttons_set_plans_that_do_what_their_tabs_say():
    result = solve("least_plan", "bands", gap_limit=0.65)
    adopted = solve(**json.loads(getattr(least_plan.buttons(result).children[-1], "data-set")))
    assert adopted.tables["gap"]["gap_with_plan"][1:].max() <= 0.65 < adopted.summary.gap_ahead
    assert f"It takes {words.amount(adopted.summary.plan_doses)} doses" in least_plan.sentence(result)
    table = result.tables["bands"]
    for choice in bands.buttons(result).children[1:]:
        protected = solve(**json.loads(getattr(choice, "data-set"))).summary.plan_protected
        assert [protected] == pytest.approx(table["protected"][table["band"] == choice.children])


@pytest.mark.parametrize(("limit", "text"), [(1, "no plan is needed"), (0.05, "no plan with these dates")])
def test_no_least_plan_is_offered_where_none_is_needed_or_enough(limit, text):
    result = solve("least_plan", gap_limit=limit)
    assert text in least_plan.sentence(result)
    assert "Use the smallest plan" not in str(least_plan.buttons(result))


@pytest.mark.parametrize("coverage", [0.0, 0.3, 0.66, 0.889, 0.96])
def test_the_childhood_game_chooses_the_coverage_that_its_link_explains(coverage):
    scenario = opened("childhood", games.childhood_query(solve(**district([coverage]))))
    assert CHILDHOOD.run(scenario.params()).summary.nash_coverage == pytest.approx(coverage, abs=1e-3)
    assert scenario.name.startswith("Dale")


def test_the_scare_fit_gets_the_figures_under_their_place_as_measles():
    scenario = opened("scare-fit", games.scare_fit_query(solve(**district([0.9, None, 0.85, 0.8, 0.7]))))
    params = scenario.params()
    assert (scenario.name, params.disease_name) == ("Dale", "measles")
    assert (params.data.year[0], params.data.coverage) == (2020, (0.9, None, 0.85, 0.8, 0.7))


def test_a_game_that_cannot_take_the_place_says_why_and_has_no_link():
    (note,) = games.links(solve(**district([0.99]))).children
    assert "needs 4 years" in note.children and "as high as 99%" in note.children


@pytest.mark.parametrize(
    "plan",
    [
        {},
        PLAN | {"catch_up_from_month": 9},
        PLAN | {"start_year": 2040},
        PLAN | {"catch_up_kind": "unvaccinated", "infected_share": 0.001, "case_fatality": 0.01},
    ],
)
@pytest.mark.parametrize(
    "place",
    [
        district([0.0]),
        district([1.0] * 30, births=1),
        district([0.9, None, 0.2, 0.5, 0.4, None], name="long\x00 name\n" * 15, births=2e8),
        district([0.8] * 6, name="") | {"second_dose": {"year": [2030], "coverage": [0.5]}},
    ],
)
def test_every_tab_has_sensible_words_for_odd_figures(place, plan):
    result = solve(*VIEW.model.analyses, **place, **plan)
    texts = [f"{item.label} {item.value} {item.detail}" for item in VIEW.headlines(result)]
    for tab in VIEW.tabs:
        drawn = tab.draw(result)
        assert figure(drawn)["data"] if drawn.panels else "too old" in drawn.title
        texts += [(tab.sentence or VIEW.sentence)(result), drawn.title, drawn.caption]
        texts += [cell for sheet in sheets(drawn) for row in sheet.rows for cell in row]
    assert [text for text in texts if NONSENSE.search(text) or "safe" in text] == []
    assert opened("childhood", games.childhood_query(result) or "").model is CHILDHOOD


@pytest.mark.parametrize(
    ("low", "high", "text"),
    [(0.3, 0.4, "0"), (957_000, 996_000, "960,000 to 1 million"), (1.24e6, 2.5e6, "1.2 to 2.5 million")],
)
def test_amounts_are_rounded_to_two_digits(low, high, text):
    assert words.amount_range(low, high) == text


def test_the_lessons_answers_are_the_models():
    _, routine, catch_up, early = (solve(**step.after) for step in VIEW.lesson.steps)
    usual, ages, gap = solve().summary, routine.tables["by_age"], catch_up.tables["gap"]
    assert 850_000 < usual.unprotected_1_to_14 < 1_000_000
    assert ages["protected_share_ahead_with_plan"][10:] == pytest.approx(ages["protected_share_ahead"][10:])
    assert gap["gap_with_plan"][-1] == pytest.approx(usual.gap_ahead)
    assert gap["gap"][1] - gap["gap_with_plan_hopeful"][1] > 2 * (gap["gap"] - gap["gap_with_plan"])[1] > 0
    now, then = (f"{round(item.unprotected_1_to_14, -4):,.0f}" for item in (usual, early.summary))
    assert f"about {now} children, or one in ten" in VIEW.lesson.steps[0].reveal
    assert round(usual.unprotected_share_1_to_14, 2) == 0.1
    assert early.summary.unprotected_1_to_14 > usual.unprotected_1_to_14
    assert f"from about {now} to {then}" in VIEW.lesson.steps[3].reveal
    change = early.tables["by_age"]["protected_share_ahead"] - ages["protected_share_ahead"]
    assert change[1] > 0 > change[2:].max()


def test_the_page_says_how_far_england_is_from_the_published_counts():
    # The five-year-olds of 2019 were born in 2013, and due their first dose in 2014. A third of the rest
    # had it late.
    assert world.CHECKS[2].check(solve).ours == words.amount(0.951 * 698_512 * (1 - 0.923) * 2 / 3)
    assert [check.check(solve).ours.split()[0] for check in world.CHECKS[:3]] == ["88,000", "11%", "34,000"]
    assert world._unvaccinated_share_2013(solve) == pytest.approx(0.105, abs=0.001)
    assert "1.1 to 1.3 times" in VIEW.record(solve())
