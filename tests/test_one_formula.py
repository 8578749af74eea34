"""Each game writes the price of a dose once, so a cost added there reaches every answer that rests on it."""

import numpy as np
import pytest

from models.childhood import ChildhoodParameters
from models.childhood.sweeps import cost_at_price
from models.cohorts import CohortsParameters
from models.influenza.game import Game as InfluenzaGame
from models.influenza_by_age import InfluenzaByAgeParameters
from models.registry import NAMES, get_model
from models.room import RoomParameters
from models.room.game import Game as RoomGame
from models.room.game import Rules
from models.timing import TimingParameters

# For each game: where its price is written, a cost to add, a target coverage, and its cost sweep's input.
PRICES = {
    "childhood": (ChildhoodParameters, "perceived_price", 0.1, (0.7,), "cost_ratio"),
    "timing": (TimingParameters, "private_cost_at", 0.1, (0.35,), "cost_ratio"),
    "cohorts": (CohortsParameters, "private_risk", 5e-5, (0.9,), ""),
    "influenza": (InfluenzaGame, "vaccination_cost", 20, (0.75, 1.0), "cost_multiplier"),
    "influenza-by-age": (InfluenzaByAgeParameters, "dose_cost", 20, (0, 0.6, 0.1, 0, 0), "cost_multiplier"),
}


def add_cost(monkeypatch, owner, name, cost):
    written = getattr(owner, name)
    if isinstance(written, property):
        monkeypatch.setattr(owner, name, property(lambda self: written.fget(self) + cost))
    else:
        monkeypatch.setattr(owner, name, lambda *arguments: written(*arguments) + cost)


@pytest.mark.parametrize("name", [name for name in NAMES if get_model(name).incentives])
def test_an_added_cost_reaches_the_equilibrium_the_incentive_and_the_sweep(name, monkeypatch):
    model, (owner, formula, cost, target, swept) = get_model(name), PRICES[name]
    params, outcome = model.params(), model.incentives.outcome
    usual = outcome(model.run(params)).coverage
    add_cost(monkeypatch, owner, formula, cost)
    result = model.run(params)
    assert sum(outcome(result).coverage) < sum(usual) - 0.002

    subsidies = dict(zip(model.incentives.groups, model.incentives.propose(result, target), strict=True))
    assert outcome(model.run(params.replace(**subsidies))).coverage == pytest.approx(target, abs=0.005)

    if swept:
        sweep = model.run(params, "cost_sweep").tables["cost_sweep"]
        row = int(np.searchsorted(sweep[swept], 0.5 * getattr(params, swept)))
        summary = dict(model.run(params.replace(**{swept: sweep[swept][row]})).summary)
        shared = [key for key in sweep if key in summary and key.startswith("nash")]
        assert shared and [sweep[key][row] for key in shared] == pytest.approx(
            [summary[key] for key in shared], rel=0.01
        )


def test_an_added_cost_reaches_the_childhood_games_frontiers(monkeypatch):
    add_cost(monkeypatch, ChildhoodParameters, "perceived_price", 0.1)
    params, prices = ChildhoodParameters(risk_multiplier=3, subsidy=0.2), np.array([0.0, 0.3, 0.8])
    assert params.perceived_price(cost_at_price(params, prices)) == pytest.approx(prices)


def test_an_added_cost_reaches_what_a_rooms_players_lose(monkeypatch):
    game, rules = RoomParameters().game(), Rules(scare=2, subsidy=5)
    add_cost(monkeypatch, RoomGame, "price", 7)
    assert (game.true_price(rules), game.rumoured_cost(rules)) == (game.dose + 2, 2 * game.dose + 7)
