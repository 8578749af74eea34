"""What the page of influenza by age says, and what it keeps out of its headlines."""

import re

import numpy as np
import pytest

from components.charts import Heat
from components.wording import money
from models.influenza_by_age.ages import age_phrase
from models.influenza_by_age.parameters import DEATHS, PRICES
from models.language import speaking
from services.reports.presenter import ScenarioPresenter
from services.scenarios.scenario import parse_scenario
from tests.views.shortcuts import drawer, solver
from views import get_claims, get_world_checks
from views.influenza_by_age import VIEW
from views.influenza_by_age.comparisons import change
from views.influenza_by_age.labels import leading_spans

solve, chart = solver(VIEW), drawer(VIEW)
OWN = {
    "population": {"name": "<b>north</b>", "lower_ages": [0, 20, 65], "people": [300, 500, 200]},
    "contacts": {"lower_ages": [0, 20], "contacts": [[9, 1.5], [3.5, 6]], "rows": "contacts"},
}


def words(result):
    return [VIEW.sentence(result), *(f"{h.label}: {h.value} {h.detail}" for h in VIEW.headlines(result))]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({}, "at ages 65+. The cheapest plan found gives 81% of its doses to ages 5–19"),
        ({}, "It protects the elderly only if flu spreads no faster than assumed."),
        ({"country": "ng"}, "Nigeria, in this model: free choice has its highest coverage at ages 50+"),
        ({"r0": 0.8}, "free choice vaccinates nobody. We found no plan that costs even 1% less"),
        ({"objective": "deaths"}, "vaccinating everyone gives the fewest deaths. Set the doses"),
        ({"doses_per_person": 0}, "there are no doses to share out"),
        ({"doses_per_person": 0.1, "cost_multiplier": 100}, "uses none of them"),
        ({"preset": "few-doses"}, "all its doses to ages 5–19. If R is 1.3, that means 38% fewer deaths"),
        ({"preset": "few-doses", "country": "KEN"}, "coverage at ages 65+, but gives 67% of its doses"),
        ({"preset": "few-doses-fast-spread"}, "all its doses to ages 65+"),
    ],
)
def test_the_sentence_follows_the_result(values, expected):
    assert expected in VIEW.sentence(solve(**values))


@pytest.mark.parametrize(
    ("coverage", "ages"),
    [([0, 0, 0, 0, 0], []), ([1, 1, 1, 1, 1], []), ([1, 1, 0.2, 0, 1], ["0–19", "65+"])],
)
def test_leading_bands_are_joined(coverage, ages):
    assert leading_spans(np.array(coverage, float)) == ages


def test_words_on_limited_doses_do_not_depend_on_prices():
    assert words(solve(preset="few-doses")) == words(solve(preset="few-doses", dose_price=900, life_value=50))


def test_what_is_far_from_outside_figures_gets_no_number():
    stopped = VIEW.headlines(solve(preset="few-doses", doses_per_person=0.25))
    assert [headline.value for headline in stopped[1:3]] == ["Far fewer", "Far fewer"]
    assert VIEW.headlines(solve(preset="few-doses", objective="infections"))[1].value == "Fewer"
    assert not any("%" in headline.value for headline in VIEW.headlines(solve())[:-1])


def test_prices_and_severity_are_called_american_until_they_are_set():
    def cautions(**values):
        found = solve(preset="few-doses-fast-spread", objective="cost", **values).diagnostics
        return dict(zip(found.warning_codes, found.warnings, strict=True))

    prices, severity = dict.fromkeys(PRICES, 50), dict.fromkeys(DEATHS, 20)
    assert "5 of 5 age groups. American figures are used for 5 of" in cautions()["american-values"]
    assert "prices" not in cautions(**prices)["american-values"]
    assert cautions(dose_price=5, **severity)["american-values"].startswith("American figures are used for 4")
    euros = cautions(currency="EUR", **dict.fromkeys(PRICES[:-1], 50))
    assert "read as EUR: value of a life." in euros["unconverted-prices"]
    assert not {"american-values", "unconverted-prices"} & set(cautions(currency="EUR", **prices, **severity))


def test_the_plan_at_the_herd_threshold_is_shown_at_a_higher_r():
    result = solve()
    assert "herd-threshold" in result.diagnostics.warning_codes
    ratio = result.summary.optimum_deaths_at_higher_r0 / result.summary.nash_deaths_at_higher_r0
    assert VIEW.headlines(result)[-1].value == f"{ratio - 1:.0%} more"
    assert chart("higher").title == "From an R of 1.42, the plan has more deaths than free choice"


def test_own_data_name_the_place_and_the_matrix_says_how_it_was_read():
    result, drawn = solve(**OWN), chart("contacts", **OWN)
    assert VIEW.sentence(result).startswith("<b>north</b>, in") and "United States" not in VIEW.subject(
        result
    )
    assert "columns were taken as the people" in drawn.caption and "Prem" not in VIEW.data_source(result)
    assert "(contacts: United States)" in VIEW.sentence(solve(population=OWN["population"]))
    (heat,) = (mark for mark in drawn.panels[0].marks if isinstance(mark, Heat))
    assert (heat.z[0].sum(), heat.z[-1].sum()) == pytest.approx((9 + 3.5, 1.5 + 6))


def test_the_gap_is_told_by_band_in_the_scenarios_currency():
    asked = {"model": VIEW.model.name, "params": {"currency": "KES"}, "tool": "gap"}
    shown = ScenarioPresenter(parse_scenario(asked)).open_chart()
    assert "KES a dose for ages 5–19 and 20–49 would bring every age group to its target" in shown.sentence
    assert set(shown.apply) == {"subsidy_5_19", "subsidy_20_49"} and len(shown.chart.sheets[0].rows) == 5
    assert shown.headlines[1].value == "7 million KES"


def test_money_in_any_currency():
    sums = [money(37.158, "USD"), money(-4512, "KES"), money(2.64e10, "VND"), money(0.0123, "EUR")]
    assert sums == ["$37.16", "−4,510 KES", "26 billion VND", "0.0123 EUR"]


def test_the_paper_is_reproduced_in_part_and_the_fitted_season_meets_the_cdcs_figures():
    verdicts = [claim.check(solve).verdict for claim in get_claims(VIEW.model.name)]
    assert verdicts == 4 * ["reproduced"] + ["not reproduced"]
    found = {check.quantity: check.check(solve) for check in get_world_checks(VIEW.model.name)}
    assert found["US flu illness at real coverage, with R fitted"].ours == "9%"
    assert found["US flu deaths at real coverage, with R fitted"].verdict == "agrees"
    assert found["US flu illness at real coverage, with an R of 1.3"].verdict == "far off"


def test_the_lessons_answers_are_the_models():
    first, second, third, fourth = (solve(preset=s.preset, **s.before | s.after) for s in VIEW.lesson.steps)
    assert first.tables["bands"]["nash_coverage"].argmax() == 4
    assert second.summary.optimum_attack_rate < second.summary.no_vaccine_attack_rate / 2
    assert (second.summary.optimum_share_5_19, third.summary.optimum_share_65_plus) == pytest.approx((1, 1))
    assert fourth.summary.optimum_deaths_at_higher_r0 > fourth.summary.nash_deaths_at_higher_r0


@pytest.mark.parametrize(("ratio", "words"), [(1e-4, "Far fewer"), (3, "3× as many"), (17_000, "Far more")])
def test_a_ratio_to_a_stopped_epidemic_gets_no_number(ratio, words):
    assert change(ratio) == words


def told(**document):
    shown = ScenarioPresenter(parse_scenario({"model": "influenza-by-age", "tool": "gap", **document}))
    return shown.open_chart()


def test_the_headlines_and_the_chart_give_each_rule_of_thumb_the_same_doses():
    result = solve("supply_sweep", doses_per_person=0.5)
    sweep, plans = result.tables["supply_sweep"], result.tables["plans"]
    (row,) = np.flatnonzero(sweep["doses_per_person"] == 0.5)
    for rule in ("elderly_first", "equal_shares"):
        charted = 1 - sweep["optimum_cost"][row] / sweep[f"{rule}_cost"][row]
        assert getattr(result.summary, f"advantage_over_{rule}") == pytest.approx(charted, abs=1e-6)
        assert plans["coverage"][plans["plan"] == rule] == pytest.approx(0.5)
    assert "uses enough for 19%" in VIEW.sentence(result)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, "at American prices"),
        ({"dose_price": 5}, "partly at American prices"),
        (dict.fromkeys(PRICES, 5), "at your prices"),
    ],
)
def test_prices_are_called_american_only_while_they_are(values, words):
    assert VIEW.headlines(solve(**values))[0].detail == words


@pytest.mark.parametrize("preset", ["free-choice", "earlier-immunity", "us-season"])
def test_a_price_of_anarchy_that_rests_on_stopping_flu_is_no_headline(preset):
    assert "Cost of free choice" not in str(VIEW.headlines(solve(preset=preset)))
    assert "Cost of free choice" in str(VIEW.headlines(solve(preset=preset, r0=3)))


def test_fees_are_rounded_called_knife_edged_and_put_in_place_exactly():
    shown = told(preset="few-doses", params={"country": "JPN"})
    assert (
        shown.sentence.endswith("would bring every age group to its target.")
        and "switch a whole age group" in shown.chart.caption
    )
    texts = f"{shown.sentence} {shown.headlines} {shown.chart.sheets}"
    sums = [float(size.replace(",", "")) for size in re.findall(r"\$([\d,]+(?:\.\d+)?)", texts)]
    assert len(sums) > 5 and all(size == float(f"{size:.2g}") for size in sums)
    assert any(size != float(f"{size:.2g}") for size in shown.apply.values())
    assert shown.extra().children.href.startswith("influenza-programme?v=1&country=JPN")


def test_a_target_beyond_the_supply_is_told_as_that():
    shown = told(preset="few-doses", target=[0.5] * 5)
    assert "need doses for 50% of people, and there are doses for 10%" in shown.sentence
    assert shown.apply == {} and "more doses than there are" in shown.chart.title


@pytest.mark.parametrize("language", ["fr", "es"])
@pytest.mark.parametrize(
    "values",
    [
        {},
        {"r0": 3},
        {"doses_per_person": 0.5},
        {"preset": "few-doses", "country": "KEN"},
        {"preset": "few-doses", "objective": "infections"},
    ],
)
def test_another_language_gives_other_words_and_the_same_numbers(language, values):
    result = solve(**values)

    def texts():
        return [*words(result), VIEW.tab("higher").sentence(result), *map(str, result.diagnostics.cautions())]

    english = texts()
    with speaking(language):
        translated = texts()
    for before, after in zip(english, translated, strict=True):
        assert before != after and re.findall(r"\d+", before) == re.findall(r"\d+", after)


def test_an_open_age_group_loses_its_plus_sign_where_a_language_has_words_for_it():
    with speaking("fr"):
        phrase = str(age_phrase("0–4", "65+"))
    assert "0–4" in phrase and "65" in phrase and "+" not in phrase


def test_a_multiple_of_the_rivals_deaths_is_a_whole_sentence():
    assert "2.5× as many deaths as elderly first." in VIEW.tab("higher").sentence(solve(doses_per_person=0.5))
