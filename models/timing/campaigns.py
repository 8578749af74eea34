"""Find where vaccination at full capacity stops, for people who choose freely, and for society.

A vaccine of efficacy e at cost r acts as a perfect one at cost r/e given at e times the rate, until everyone
has had their one dose. So the kernels count people protected, not doses.
"""

from enum import IntEnum
from math import exp, log1p
from typing import NamedTuple

from ..core import Array, kernel
from .dynamics import State, evaluate_series, expand_series
from .final_size import final_size, infections_averted, remaining_risk

# One more dose never averts two infections.
MOST_AVERTED = 2.0
ROOT_TOLERANCE = 1e-11

# People protected, and all infections to come.
CampaignTotals = tuple[float, float]


class CampaignConstants(NamedTuple):
    """The constants of a vaccination campaign, as the kernels need them.

    The kernels take these as their argument `setting`.

    Attributes:
        r0: The basic reproduction number.
        price: The cost of protecting one person, r/e, as a multiple of the cost of an infection.
        efficacy: The chance that a dose protects.
        pace: The number of infectious periods that it would take to protect everyone.
    """

    r0: float
    price: float
    efficacy: float
    pace: float


class StoppingRule(IntEnum):
    """When a campaign continues: while anyone is left, or a dose benefits the person, or benefits society."""

    SOMEONE_LEFT = 0
    OWN_RISK = 1
    COMMON_GOOD = 2


@kernel
def at_cost_ratio(base: CampaignConstants, ratio: float) -> CampaignConstants:
    """Return the same campaign for someone to whom a dose costs `ratio` of an infection."""
    return CampaignConstants(base.r0, ratio / base.efficacy, base.efficacy, base.pace)


@kernel
def social_cost(setting: CampaignConstants, protected: float, infections: float) -> float:
    """Return the cost per person of a campaign's doses and all later infections. One infection costs 1."""
    return setting.price * protected + infections


@kernel
def benefit_trend(r0: float, pace: float, susceptible: float, infected: float, risk: float) -> float:
    """Return a number with the sign of the change in dZ/dS along a campaign.

    dZ/dS is the number of infections averted by protecting one more person. Its trend can turn from positive
    to negative, but never back. `risk` is the remaining risk of infection in this state.
    """
    a = r0 * susceptible
    averted = infections_averted(r0, susceptible, risk)
    return averted * (2 * (a - 1) - a * risk) - pace * infected * ((1 - a) + a * risk)


@kernel
def _margin(rule: StoppingRule, setting: CampaignConstants, start: State, state: State) -> float:
    """Return a number that is positive while `rule` says to go on, and changes sign at most once."""
    r0, price, efficacy, pace = setting
    susceptible, infected, infections = state
    if rule == StoppingRule.SOMEONE_LEFT:
        if efficacy == 1:
            return susceptible
        recovered = infections + start[1] - infected
        return susceptible - (1 - efficacy) * start[0] * exp(-r0 * recovered)
    if price <= 0:
        return 1.0
    if rule == StoppingRule.OWN_RISK:
        return r0 * (infected + price * susceptible) + log1p(-price)
    risk = remaining_risk(r0, susceptible, infected)
    surplus = infections_averted(r0, susceptible, risk) - price
    if surplus > 0:
        return surplus
    trend = benefit_trend(r0, pace, susceptible, infected, risk)
    return trend if trend > 0 else surplus


@kernel
def _crossing(
    rule: StoppingRule,
    setting: CampaignConstants,
    start: State,
    series: Array,
    state: State,
    step: float,
    at_end: float,
) -> float:
    """Return the first point within `step` at which the margin reaches 0, by Chandrupatla's method."""
    a, fa = step, at_end
    b, fb = 0.0, _margin(rule, setting, start, state)
    share = 0.5
    for _ in range(100):
        x = a + share * (b - a)
        fx = _margin(rule, setting, start, evaluate_series(series, state, x))
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        least = ROOT_TOLERANCE * step / abs(b - a)
        if least > 0.5 or fa == 0:
            break
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        share = 0.5
        if phi * phi < xi and (1 - phi) ** 2 < 1 - xi:
            share = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        share = min(max(share, least), 1 - least)
    return b if fa > 0 else a


@kernel
def _run_campaign(
    rule: StoppingRule, setting: CampaignConstants, start: State, state: State, series: Array
) -> tuple[float, State]:
    """Vaccinate from `state` while `rule` says to, and return the share protected and the last state."""
    protected = 0.0
    going = (
        _margin(StoppingRule.SOMEONE_LEFT, setting, start, state) > 0
        and _margin(rule, setting, start, state) > 0
    )
    while going:
        if setting.price <= 0 and state[1] < 1e-12 * (1 - setting.r0 * state[0]):
            # Free doses outlast the outbreak, whose last traces would take most of the steps.
            state = state[0], 0.0, state[2]
        step = min(expand_series(series, setting.r0, setting.pace, 1.0, state), state[0])
        end = evaluate_series(series, state, step)
        for reason in (StoppingRule.SOMEONE_LEFT, rule):
            margin = _margin(reason, setting, start, end)
            if not margin > 0:
                step = _crossing(reason, setting, start, series, state, step, margin)
                end, going = evaluate_series(series, state, step), False
        state, protected = end, protected + step
    return protected, state


@kernel
def _all_infections(r0: float, last: State) -> float:
    return last[2] + final_size(r0, max(last[0], 0.0), last[1])


@kernel
def _free_campaign(setting: CampaignConstants, start: State, series: Array) -> tuple[float, State]:
    if setting.price >= 1 or (start[1] <= 0 and setting.price >= 0):
        return 0.0, start
    return _run_campaign(StoppingRule.OWN_RISK, setting, start, start, series)


@kernel
def nash_campaign(
    setting: CampaignConstants, susceptible: float, infected: float, series: Array
) -> CampaignTotals:
    """Return the share protected and the infections to come at the Nash equilibrium.

    People vaccinate until their remaining risk falls to the price. `series` is scratch space from
    `new_series`.
    """
    protected, last = _free_campaign(setting, (susceptible, infected, 0.0), series)
    return protected, _all_infections(setting.r0, last)


@kernel
def optimal_campaign(
    setting: CampaignConstants, susceptible: float, infected: float, series: Array
) -> CampaignTotals:
    """Return the share protected and the infections to come at the global social optimum.

    dZ/dS rises and then falls along a campaign, so total cost has at most two local minima: not starting, and
    going on until dZ/dS is falling and under the price (or nobody is left). The cheaper one wins.
    """
    risk = remaining_risk(setting.r0, susceptible, infected)
    if infected <= 0 or setting.price >= MOST_AVERTED:
        return 0.0, susceptible * risk
    start = (susceptible, infected, 0.0)
    protected, last = _run_campaign(StoppingRule.COMMON_GOOD, setting, start, start, series)
    if protected > 0:
        infections = _all_infections(setting.r0, last)
        pays_at_once = infections_averted(setting.r0, susceptible, risk) > setting.price
        if pays_at_once or social_cost(setting, protected, infections) < susceptible * risk:
            return protected, infections
    return 0.0, susceptible * risk


@kernel
def nash_and_optimal_campaigns(
    setting: CampaignConstants, private: CampaignConstants, susceptible: float, infected: float, series: Array
) -> tuple[CampaignTotals, CampaignTotals]:
    """Return `nash_campaign` at the `private` price, and `optimal_campaign` at the true one.

    Society's campaign continues from where people stop, unless a subsidy can make them vaccinate too much.
    """
    start = (susceptible, infected, 0.0)
    protected, last = _free_campaign(private, start, series)
    nash = protected, _all_infections(setting.r0, last)
    if protected == 0 or private.price < setting.price:
        return nash, optimal_campaign(setting, susceptible, infected, series)
    more, last = _run_campaign(StoppingRule.COMMON_GOOD, setting, start, last, series)
    return nash, (protected + more, _all_infections(setting.r0, last))
