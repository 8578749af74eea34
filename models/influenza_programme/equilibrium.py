"""The season in which uptake and the risk of flu agree with each other.

It is the final-size equation of `influenza_by_age`, with an uptake p that depends on the hazard L:
`logit p = logit p0 + shift + risk_response (gain(L) / gain(L0) - 1)`. The gain is the risk that a dose
averts, and p0 and L0 are today's.
"""

from math import exp, log

import numpy as np

from ..core import Array, kernel
from ..influenza_by_age.elimination import eliminate
from ..influenza_by_age.final_size import IMPORTED, attack_rate

# The largest residual, over the hazard, that counts as a solution.
TOLERANCE = 1e-9
MOST_STEPS = 500


@kernel(no_cfunc_wrapper=True, fastmath={"contract"})
def solve_hazards(
    spread: Array,
    susceptibility: float,
    risk_response: float,
    uptake_today: Array,
    shifts: Array,
    hazards: Array,
) -> float:
    """Solve for the hazards under many plans, and return the largest residual over its hazard.

    It takes Newton's steps, and a plain step of the equation wherever Newton's would turn a hazard negative.

    Args:
        spread: The next-generation matrix.
        susceptibility: What a dose multiplies the hazard by.
        risk_response: How far the log-odds of uptake would fall if flu vanished.
        uptake_today: The share of each group that is vaccinated with no plan.
        shifts: How far the levers raise the log-odds of uptake, as [plan, group].
        hazards: Today's hazards, in a row for each plan. The solutions replace them.
    """
    size, worst = len(uptake_today), 0.0
    # Each group's log-odds if a dose averted no risk, and their rise for each unit of risk that it averts.
    log_odds, weights = np.empty(size), np.empty(size)
    for j in range(size):
        log_odds[j] = log(uptake_today[j] / (1 - uptake_today[j])) - risk_response
        weights[j] = risk_response / attack_rate(hazards[0, j], susceptibility, 0.0)[2]
    system = np.empty((size, size + 1))
    attack, slope, residuals = np.empty(size), np.empty(size), np.empty(size)
    for plan in range(len(hazards)):
        hazard, residual = hazards[plan], 0.0
        for _ in range(MOST_STEPS):
            for j in range(size):
                risk, risk_slope, gain, gain_slope = attack_rate(hazard[j], susceptibility, 0.0)
                uptake = 1 / (1 + exp(-log_odds[j] - shifts[plan, j] - weights[j] * gain))
                attack[j] = risk - uptake * gain
                slope[j] = risk_slope - uptake * gain_slope * (1 + (1 - uptake) * weights[j] * gain)
            residual = 0.0
            for i in range(size):
                force = IMPORTED
                for j in range(size):
                    force += spread[i, j] * attack[j]
                    system[i, j] = -spread[i, j] * slope[j]
                system[i, i] += 1
                system[i, size] = residuals[i] = force - hazard[i]
                residual = max(residual, abs(residuals[i]) / hazard[i])
            if residual < TOLERANCE:
                break
            eliminate(system, size, size + 1, 0.0)
            positive = True
            for i in range(size):
                positive &= hazard[i] + system[i, size] > 0
            for i in range(size):
                hazard[i] += system[i, size] if positive else residuals[i]
        worst = max(worst, residual)
    return worst
