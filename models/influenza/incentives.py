"""The subsidy for each age group that makes a target coverage an equilibrium."""

from collections.abc import Sequence

import numpy as np

from ..core import Incentives, Outcome
from ..language import Message
from .game import believed_and_judged_games
from .parameters import InfluenzaParameters
from .periodic import FORCE
from .summary import InfluenzaResult, InfluenzaSummary
from .utility import dose_value

# Where a whole group should vaccinate or refuse, that choice must be better by this share of a dose's value.
_MARGIN = 0.01


def incentive_outcome(result: InfluenzaResult) -> Outcome:
    """Return the coverages and infections by which a subsidy is judged, for a million people."""
    summary, elderly = result.summary, result.params.elderly_share
    return Outcome(
        coverage=(summary.nash_young, summary.nash_elderly),
        optimum=(summary.optimum_young, summary.optimum_elderly),
        people=(1e6 * (1 - elderly), 1e6 * elderly),
        infections=summary.nash_infections_per_million,
    )


def propose_subsidies(result: InfluenzaResult, target: Sequence[float]) -> list[float]:
    """Return the subsidy for each age group, in dollars a dose, that makes `target` an equilibrium.

    Each group is paid the price of a dose less its value to them, at the risk that they expect at the target.
    A group whose target is 0% or 100% gets the smallest payment or fee that keeps it there.

    Args:
        target: The wanted coverage of the young and of the elderly.
    """
    game, _ = believed_and_judged_games(result.params.without_payments())
    force = float(np.exp(game.exact_years(np.array([target], float))[0, FORCE]))
    prices, subsidies = game.private_prices(np.array([result.params.cost_multiplier]))[0].tolist(), []
    for group, (price, chance) in enumerate(zip(prices, target, strict=True)):
        value = dose_value(game.surface.seir, game.payoffs, group, force, chance)
        if chance <= 0:
            subsidies.append(min(price - value - _MARGIN * abs(value), 0.0))
        elif chance >= 1:
            subsidies.append(max(price - value + _MARGIN * abs(value), 0.0))
        else:
            subsidies.append(price - value)
    return subsidies


INCENTIVES: Incentives[InfluenzaParameters, InfluenzaSummary] = Incentives(
    groups={"subsidy_young": Message("the young"), "subsidy_elderly": Message("the elderly")},
    outcome=incentive_outcome,
    population=Message("a million people a year"),
    budget_unit="$",
    propose=propose_subsidies,
    knife_edged=True,
)
