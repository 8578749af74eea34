"""The link that opens a room's game on the matching model's page."""

from functools import lru_cache
from urllib.parse import urlencode

from models.influenza import MODEL as INFLUENZA
from models.influenza.calibration import implied_attack_rate, r0_contributions
from models.influenza.game import DIRECT_COST, SIDE_EFFECTS
from models.language import tr
from models.room import Game, Rules
from models.room.rounds import by_group

# Past this R0, the influenza model infects more than its attack rate's slider allows.
_HIGHEST_R0 = 3.0
_DOSE_DOLLARS = DIRECT_COST + SIDE_EFFECTS


def _childhood(game: Game, rules: Rules) -> dict[str, float]:
    illness = game.groups[0].illness
    return {
        "r0": game.r0,
        "cost_ratio": game.dose / illness,
        "risk_multiplier": rules.scare,
        "subsidy": rules.subsidy / illness,
    }


@lru_cache(maxsize=64)
def _influenza(game: Game, rules: Rules) -> dict[str, float]:
    """Return the nearest values that the sliders allow, treating a point as a dollar, with no deaths."""
    (young, elderly), specs = game.groups, INFLUENZA.parameters.specs()
    # The page cannot apply a scare to the whole price of a dose, so a scare becomes a negative subsidy.
    subsidy = game.dose - game.price(rules)
    values = {
        "misperception": 0.0,
        "elderly_share": by_group(game, range(100))[1] / 100,
        "spread_ratio": young.spread / elderly.spread,
        "cost_multiplier": game.dose / _DOSE_DOLLARS,
        "efficacy_young": min(young.efficacy, specs["efficacy_young"].high),
        "efficacy_elderly": elderly.efficacy,
        "illness_cost_young": young.illness,
        "illness_cost_elderly": elderly.illness,
        "subsidy_young": subsidy,
        "subsidy_elderly": subsidy,
    } | dict.fromkeys(("fatality_young", "fatality_elderly", "illness_reduction"), 0.0)
    params = INFLUENZA.params(None, **values)
    constants = params.seir_constants(params.beliefs(0.0))
    constants = constants._replace(transmission=min(game.r0, _HIGHEST_R0) / sum(r0_contributions(constants)))
    return values | {
        "attack_rate": min(implied_attack_rate(constants, (0.0, 0.0)), specs["attack_rate"].high)
    }


def model_link(game: Game, rules: Rules) -> str:
    """Return the page's address, relative to the site.

    Shared points have no slider. They correspond to the optimum that the page already shows.
    """
    page, values = ("childhood", _childhood) if len(game.groups) == 1 else ("influenza", _influenza)
    numbers = {name: f"{value:.5g}" for name, value in values(game, rules).items()}
    query = urlencode({"v": 1, **numbers, "name": tr("The room’s game")})
    return f"{page}?{query}"
