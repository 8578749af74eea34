"""One person's discounted cost (equations 5-12), in closed form and as dollars a year.

A person's own chance of vaccinating, p, changes the yearly transition matrix by a term of rank one. Their
cost, which is (1 - theta) times the paper's U, is therefore

    price * p + harm - benefit * p / (1 + carry * p)

where `carry` reflects the protection left from earlier doses, and is 0 when immunity wanes fully.
"""

from math import sqrt
from typing import NamedTuple

from ..core import kernel
from .dynamics import Epidemiology, Pair, infection_probabilities


class PayoffParameters(NamedTuple):
    """The discount factor theta, and the dollars that an infection costs, as (young, elderly).

    `infection` is for the unvaccinated, and `breakthrough` for the vaccinated.
    """

    discount: float
    infection: Pair
    breakthrough: Pair


@kernel
def personal_cost_terms(
    seir: Epidemiology, payoffs: PayoffParameters, group: int, force: float
) -> tuple[float, float, float]:
    """Return `harm`, `benefit` and `carry` of the formula above, for one group at a force of infection."""
    risk, breakthrough = infection_probabilities(seir, group, force)
    theta, kept = payoffs.discount, 1 - seir.waning
    # Equation 12 starts a third of people in each of S, V and R.
    start = kept * (1 - theta) / 3
    stays = kept * theta * (1 - risk)
    eligible, carry = (seir.waning + start) / (1 - stays), stays / (1 - stays)
    exposed = payoffs.infection[group] * risk
    protected = payoffs.breakthrough[group] * breakthrough / (1 - kept * theta * (1 - breakthrough))
    return eligible * exposed + start * protected, eligible * (exposed * (1 + carry) - protected), carry


@kernel
def mean_infection_cost(
    seir: Epidemiology, payoffs: PayoffParameters, force: float, young: float, elderly: float
) -> float:
    """Return what infections cost in dollars per person per year, over both groups (equation 13)."""
    total = 0.0
    for group in range(2):
        harm, benefit, carry = personal_cost_terms(seir, payoffs, group, force)
        chance = elderly if group else young
        total += seir.share[group] * (harm - benefit * chance / (1 + carry * chance))
    return total


@kernel
def best_response(benefit: float, carry: float, price: float) -> float:
    """Return the probability of vaccinating that minimises one person's cost, in the formula above."""
    if carry > 0 and benefit > 0 and price > 0:
        return min(max((sqrt(benefit / price) - 1) / carry, 0.0), 1.0)
    return 1.0 if benefit > price * (1 + carry) else 0.0


def dose_value(
    seir: Epidemiology, payoffs: PayoffParameters, group: int, force: float, chance: float
) -> float:
    """Return the price at which someone who vaccinates with probability `chance` would not change it."""
    _, benefit, carry = personal_cost_terms(seir, payoffs, group, force)
    return benefit / (1 + carry * chance) ** 2
