"""The paper's printed transmission rate, and the warnings on results that are easily misquoted."""

import numpy as np
import pytest

from models.core import ParameterError
from models.influenza import MODEL
from models.influenza.cautions import ELDERLY_OPTIMUM, LOW_R0
from models.influenza.game import believed_and_judged_games

PRINTED, SURVEY = "printed-transmission", "actual-at-survey-coverage"


@pytest.mark.parametrize("values", [{}, {"perceived_infectious_days": 6}, {"calibration_young": 0.3}])
def test_the_printed_rate_is_the_one_used_whatever_else_moves(values):
    seir = believed_and_judged_games(MODEL.params(PRINTED, **values))[0].surface.seir
    assert seir.spread[0] * seir.transmission / 12 / 1e6 == pytest.approx(8.86e-6, rel=1e-4)


def test_the_printed_rate_matches_an_independent_implementation():
    params = MODEL.params(PRINTED, cost_multiplier=0.1)
    assert params.beliefs(1.0)["attack_rate"] == pytest.approx(0.490, abs=0.001)
    assert MODEL.run(params).summary.nash_young == pytest.approx(0.771, abs=0.001)


@pytest.mark.parametrize(
    "values", [{"perceived_infectious_days": 2}, {"exposure_ratio": 5, "spread_ratio": 5}]
)
def test_a_printed_rate_that_infects_too_few_or_too_many_is_refused(values):
    with pytest.raises(ParameterError) as refusal:
        MODEL.params(PRINTED, **values)
    assert set(refusal.value.problems) == {"printed_transmission"}


@pytest.mark.parametrize(
    ("preset", "values", "codes"),
    [
        ("perceived", {}, (ELDERLY_OPTIMUM,)),
        (SURVEY, {}, (ELDERLY_OPTIMUM,)),
        ("pandemic", {}, (ELDERLY_OPTIMUM,)),
        ("actual", {}, (LOW_R0, ELDERLY_OPTIMUM)),
        ("beliefs-meet-reality", {}, (LOW_R0, ELDERLY_OPTIMUM)),
        ("perceived", {"spread_ratio": 1}, ()),
    ],
)
def test_warnings_follow_the_scenario(preset, values, codes):
    assert MODEL.run(MODEL.params(preset, **values)).diagnostics.warning_codes == codes


def test_the_warning_gives_the_deaths_from_cutting_only_the_doses_of_the_elderly():
    result = MODEL.run(MODEL.params(SURVEY))
    game, cut = believed_and_judged_games(result.params)[1], np.array([[result.summary.nash_young, 0.0]])
    deaths = game.outcomes(np.ones(1), cut, game.exact_years(cut))["deaths_per_million"][0]
    ratio = deaths / result.summary.nash_deaths_per_million
    assert ratio > 2 and result.diagnostics.warnings[0].endswith(
        f"multiply the model's deaths by {ratio:.1f}."
    )


def test_an_optimum_without_herd_immunity_is_put_down_to_costs():
    (warning,) = MODEL.run(MODEL.params(cost_multiplier=1000)).diagnostics.warnings
    assert "costs assumed" in warning and "herd immunity" not in warning
