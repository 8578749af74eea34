"""What would follow if people learned the truth about one thing, and kept their other beliefs."""

import numpy as np

from ..core import Table
from .calibration import r0
from .game import Game
from .parameters import BELIEFS, InfluenzaParameters

CORRECTIONS = {
    "attack_rate": ("attack_rate",),
    "efficacy": ("efficacy_young", "efficacy_elderly"),
    "latent_days": ("latent_days",),
    "infectious_days": ("infectious_days",),
    "vaccine_risk": ("vaccine_risk",),
}


def belief_corrections(params: InfluenzaParameters) -> Table:
    """Return the Nash outcome after correcting each belief, judged by the facts whatever `judged_by` says.

    The rows are "nothing", then the single beliefs from the most helpful to the most harmful, then
    "everything". The gap is society's cost above that of the actual optimum. A correction is left out if
    the beliefs that result could not all be true together.
    """
    believed, true_values = params.beliefs(params.misperception), params.beliefs(0.0)
    corrected_keys = {"nothing": (), **CORRECTIONS, "everything": BELIEFS}
    beliefs = {
        name: believed | {key: true_values[key] for key in keys} for name, keys in corrected_keys.items()
    }
    beliefs = {name: values for name, values in beliefs.items() if params.possible(values)}
    actual, multiplier = Game(params, true_values), np.array([params.cost_multiplier])
    nash = [Game(params, values).equilibria(multiplier)[:, 0] for values in beliefs.values()]
    coverage = np.vstack((*nash, actual.optima(multiplier)))
    outcomes = actual.outcomes(multiplier.repeat(len(coverage)), coverage, actual.years(coverage))
    gap = outcomes["cost_per_million"] - outcomes["cost_per_million"].min()
    order = [0, *(1 + np.argsort(gap[1:-2], kind="stable")), len(beliefs) - 1]
    return {
        "corrected": np.array(list(beliefs))[order],
        "mistaken": np.array([values != believed for values in beliefs.values()])[order],
        **{f"nash_{name}": values[order] for name, values in outcomes.items()},
        "optimum_young": np.full(len(order), coverage[-1, 0]),
        "gap_per_million": gap[order],
        "gap_change_per_million": gap[order] - gap[0],
        "actual_r0": np.full(len(order), r0(actual.surface.seir)),
    }
