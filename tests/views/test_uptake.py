"""The uptake page's words, charts, lesson and claims."""

import csv
import datetime as dt

import numpy as np
import orjson
import pytest
from pytest import approx

from components.charts.figure import figure
from components.charts.sheets import sheets
from models.language import speaking
from models.uptake import MODEL
from services.reports.report import report
from services.scenarios.scenario import parse_scenario
from tests.outside import outside
from tests.views.shortcuts import solver
from views.uptake import VIEW
from views.uptake.claims import CLAIMS
from views.uptake.published import REPORTED_AHEAD, REPORTED_FROM
from views.uptake.words import format_ratio_range, format_upper_bound
from views.uptake.world import CHECKS

DATES = ["2009-11-22", "2009-11-29", "2009-12-06", "2009-12-13", "2009-12-20", "2009-12-27"]
OWN = {
    "population": 1000,
    "groups": [
        {"name": "<b>Young</b>", "date": DATES, "vaccinated": [0, 50, 60, 61, 61, 61]},
        {"name": "Old", "date": DATES, "vaccinated": [0, 5, 20, 50, 60, 61]},
        {"name": "Nobody", "date": DATES, "vaccinated": [0] * 6},
    ],
}
RUNNING = {"unit": "share", "groups": [{"date": DATES[:3], "vaccinated": [0, 0.01, 0.05]}]}

solve = solver(VIEW)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, "in France acted as if the vaccine were 10% as bad as the illness (range 5.8–15%)"),
        ({"uptake": "three-ages"}, "in this invented example"),
        ({"uptake": OWN}, "The first people to stop vaccinating acted"),
        ({"uptake": RUNNING}, "had not stopped"),
        ({"incidence": {"date": DATES, "cases": [30, 70, 100, 80, 40, 20]}}, "in France"),
        ({"peak_year": 1900}, "1901) do not overlap"),
        ({"peak_year": 2100}, "2101) do not overlap"),
    ],
)
def test_the_sentence_fits_the_case_and_every_chart_draws(values, words):
    result = solve(**values)
    assert words in VIEW.sentence(result)
    assert all(len(h.label) <= 26 and len(h.detail) <= 32 for h in VIEW.headlines(result))
    for tab in VIEW.tabs:
        chart = tab.draw(result)
        assert "nan" not in chart.title.split()
        assert b"<b>" not in orjson.dumps(figure(chart)) and sheets(chart)


def test_the_slides_figures_stand_beside_ours_for_france_only():
    first, _, last, _ = VIEW.headlines(solve())
    assert "published 5–10%" in first.detail and "published <1%" in last.detail
    assert "published" not in VIEW.headlines(solve(uptake=OWN))[0].detail
    france, larger, own = (
        VIEW.tab("slides").draw(solve(**v)) for v in ({}, {"total_infected": 0.3}, {"uptake": OWN})
    )
    assert france.title == own.title != larger.title
    assert "not your scenario" in own.caption


def test_groups_are_ranked_and_one_without_doses_is_left_blank():
    chart = VIEW.tab("groups").draw(solve(uptake=OWN))
    assert "worst to “<b>Young</b>”" in chart.title and "mildest to “Old”" in chart.title
    assert chart.sheets[0].rows[-1] == ["Nobody", "–", "–", "–", "–"]


def test_the_five_countries_are_the_slides_table():
    rows = VIEW.tab("countries").draw(solve()).sheets[0].rows
    assert rows == [
        ("Germany", "100%", "10%"),
        ("France", "70–75%", "8.5%"),
        ("Belgium", "100%", "6%"),
        ("Spain", "40%", "under 4%"),
        ("Italy", "40%", "1.4%"),
    ]


def test_the_lessons_answers_are_the_models():
    steps = VIEW.lesson.steps
    france, larger, doubted, ages = (solve(preset=step.preset, **step.before | step.after) for step in steps)
    first = france.summary.first_perceived_ratio
    answers = [
        round(3 + np.log10(france.summary.risk_at_peak_uptake)),
        1 - np.sign(larger.summary.first_perceived_ratio - first),
        round(1 - np.log2(doubted.summary.first_perceived_ratio / first)),
        steps[3].choices.index(
            ages.tables["groups"]["group"][np.argmin(ages.tables["groups"]["median_ratio"])]
        ),
    ]
    assert answers == [step.answer for step in steps]
    then, now = (one.summary.risk_at_peak_uptake for one in (france, larger))
    assert f"{now:.0%}, against {then:.0%} before" in steps[1].reveal
    assert larger.params.total_infected * larger.params.population == approx(14.7e6, rel=1e-3)


def test_the_claims_verdicts_follow_from_the_results():
    verdicts = [claim.check(solve).verdict for claim in CLAIMS]
    assert verdicts == ["reproduced"] * 3
    assert CLAIMS[0].check(lambda: solve(total_infected=0.02)).verdict == "not reproduced"


def test_tiny_ratios_read_as_plain_numbers():
    assert [
        format_ratio_range(0.0004, 0.0012),
        format_ratio_range(0, 0.0003),
        format_ratio_range(0, 1e-7),
    ] == ["0.04–0.1%", "up to 0.03%", "<0.001%"]
    assert format_upper_bound(1e-7) == "0.001%"


def test_a_report_leaves_out_the_tabs_that_say_nothing_of_its_scenario():
    def titles(**params):
        return report(parse_scenario({"model": "uptake", "params": params}), (), "/").decode()

    france, ages = titles(), titles(uptake="three-ages")
    assert "five countries aimed" in france and "five countries aimed" not in ages
    assert "not split by group" not in france and "These counts are invented" in ages


def test_frances_counts_have_about_the_slides_dates_and_coverage():
    summary = solve().summary
    assert dt.date.fromisoformat(summary.peak_uptake_date).isocalendar()[:2] == (2009, 51)
    assert dt.date.fromisoformat(summary.end_date).isocalendar()[:2] in {(2010, 5), (2010, 6)}
    assert 0.08 <= summary.final_coverage <= 0.10


def test_every_preset_is_set_against_other_figures_for_france():
    assert {name for check in CHECKS for name in check.presets} == set(MODEL.presets)
    assert [check.check(solve).verdict for check in CHECKS] == ["differs", "agrees", *5 * ["differs"]]


def test_the_reported_share_still_to_come_is_that_of_the_weekly_series():
    with outside("france_ili_2009_10.csv").open(encoding="utf-8") as file:
        cases = {row["week_start"]: float(row["ili_cases"]) for row in csv.DictReader(file)}
    later = sum(count for week, count in cases.items() if week >= REPORTED_FROM)
    assert later / sum(cases.values()) == approx(REPORTED_AHEAD, abs=0.005)


def test_france_alone_is_named_and_set_beside_its_register_and_doctors_reports():
    france, own = solve(), solve(uptake=OWN | {"name": "Our clinic"})
    assert VIEW.subject(france).startswith("France") and VIEW.subject(own) == "Our clinic"
    assert "French official" in VIEW.data_source(france) and "Your counts" in VIEW.data_source(own)
    assert "7.9%" in VIEW.headlines(france)[3].detail and "register" not in VIEW.headlines(own)[3].detail
    warned, general, early = map(VIEW.record, (france, own, solve(peak_week=45)))
    assert "91% who were never" in warned and "34% of its cases" in warned and "too high" in warned
    assert "never vaccinated" in general and "doctors" not in general
    assert "too low" in early


def test_only_the_examples_groups_are_translated():
    groups = [
        group | {"name": name} for group, name in zip(OWN["groups"], ("Under 20", "Cases"), strict=False)
    ]
    results = solve(preset="three-ages"), solve(uptake=OWN | {"groups": groups})
    with speaking("fr"):
        example, own = ([row[0] for row in sheets(VIEW.tab("groups").draw(r))[0].rows] for r in results)
    assert not set(example) & set(results[0].tables["groups"]["group"])
    assert own == [example[0], "Under 20", "Cases"]


def test_a_range_has_one_percent_sign_in_french():
    with speaking("fr"):
        assert format_ratio_range(0.051, 0.12) == "5,1–12\u00a0%"


def test_the_published_weeks_are_not_cut_from_longer_labels():
    result = solve()
    with speaking("es"):
        labels = VIEW.tab("slides").draw(result).panels[0].y.ticks.values()
    assert [label.splitlines()[1] for label in labels] == ["2009-W51", "2010-W05"]
