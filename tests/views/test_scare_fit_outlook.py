import numpy as np
import pytest

from benchmarks.outlook.cases import read_panel
from models.scare_fit import MODEL
from tests.outside import outside
from tests.views.test_scare_fit import solve
from views.scare_fit import VIEW
from views.scare_fit.world import CHECKS

OUTLOOK, SCENARIOS = VIEW.tab("outlook"), VIEW.tab("scenarios")
FALL = [0.92, 0.93, 0.92, 0.91, 0.92, 0.80]


def own(coverage, name="Atlantis, HPV"):
    return {"name": name, "year": list(range(2000, 2000 + len(coverage))), "coverage": coverage}


def test_the_page_opens_on_the_place_its_fall_and_what_comes_next():
    result = solve(data=own(FALL))
    assert VIEW.sentence(result) == (
        "Atlantis, HPV: coverage fell from 93% in 2001 to 80% in 2005, the latest figure. Experience in "
        "other countries suggests about 84% in 2010, but the fall could deepen."
    )
    assert [headline.value for headline in VIEW.headlines(result)][:3] == ["13 points", "80%", "84%"]
    assert VIEW.subject(result) == "Atlantis, HPV" and "supplied" in VIEW.data_source(result)
    assert VIEW.sentence(solve()).startswith("England, MMR: coverage fell from 92% in 1995 to 80% in 2003")


def test_the_outlook_tab_gives_the_band_the_warning_and_the_record():
    chart = OUTLOOK.draw(result := solve(data=own(FALL)))
    assert "about 84%" in chart.title and "67% to 97%" in chart.title and "will deepen" in chart.warning
    assert "did better than" in VIEW.record(result) and "did better than" in VIEW.method


def test_a_brief_leads_with_the_outlook_and_needs_no_heavy_analysis():
    needs = [name for key in VIEW.brief for name in VIEW.tab(key).needs]
    assert VIEW.brief[0] == "outlook" and needs == ["pooled_outlook"]


def test_too_few_recent_figures_get_a_message_and_no_number():
    result = solve(*OUTLOOK.needs, data=own([0.9, 0.9, 0.8, 0.7, None, None, None, None, 0.8]))
    assert "pooled_outlook" not in result.tables
    assert "too-few-recent-figures" in result.diagnostics.warning_codes
    assert VIEW.sentence(result).endswith("not enough to say what comes next.")
    assert VIEW.headlines(result)[2].value == "–" and "too few" in OUTLOOK.draw(result).title


def test_a_last_figure_of_zero_keeps_the_outlook_out_of_the_opening_answer():
    result = solve(data=own([*FALL, 0.0]))
    assert "zero-taken-as-missing" in result.diagnostics.warning_codes
    assert VIEW.sentence(result).endswith("not enough to say what comes next.")
    assert "for 2010" in OUTLOOK.draw(result).title


@pytest.mark.parametrize("name", ["", " ", "x" * 200])
def test_any_name_makes_a_sentence_of_a_readable_length(name):
    sentence = VIEW.sentence(solve(data=own(FALL, name)))
    assert sentence[0].isupper() and len(sentence) < 230


@pytest.mark.parametrize(("preset", "warned"), [("ireland-hpv", True), ("england-pertussis", False)])
def test_scenarios_warn_when_plausible_fits_disagree(preset, warned):
    result = solve("outlook", preset=preset)
    assert "Do not quote this as a forecast" in SCENARIOS.sentence(result)
    assert ("Plausible fits disagree" in SCENARIOS.draw(result).warning) == warned


def test_romania_s_outlook_holds_still_while_its_scenario_flips_and_says_so():
    figures = read_panel(outside("who_coverage_cases.csv"))["ROU", "MCV1"]
    data = {"name": "Romania, MCV1", "year": list(figures), "coverage": [v / 100 for v in figures.values()]}
    results = [solve("outlook", data=data, first_year=year) for year in (None, 2015)]
    low, high = (result.tables["outlook"]["forecast"][-1] for result in results)
    assert high - low > 0.15 and OUTLOOK.draw(results[0]).title == OUTLOOK.draw(results[1]).title
    for result in results:
        assert VIEW.sentence(result).startswith("Romania") and "80% in 2029" in VIEW.sentence(result)
        assert "Plausible fits disagree" in SCENARIOS.draw(result).warning


def test_every_preset_meets_the_world():
    verdicts = {check.presets[0]: check.check(solve).verdict for check in CHECKS}
    assert verdicts == {"england-mmr": "agrees", "england-pertussis": "far off", "ireland-hpv": "differs"}
    assert {name for check in CHECKS for name in check.presets} == set(MODEL.presets)


def test_the_page_opens_on_englands_longer_series_and_the_released_one_is_unchanged():
    released, longer = (MODEL.run(MODEL.params(name)) for name in (None, MODEL.opening))
    assert "was 89% in 2021" in VIEW.sentence(released) and "was 89% in 2024" in VIEW.sentence(longer)
    old, new = (result.tables["reported"]["coverage"] for result in (released, longer))
    np.testing.assert_equal(new, [*old, 0.893, 0.889, 0.889])
    assert longer.summary == released.summary
