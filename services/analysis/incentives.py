"""Find the payment that brings free choice to a target, and check it by solving the game with it in place."""

from collections.abc import Sequence
from typing import Any

import orjson

from models.core import Model, ParameterError, Parameters, Progress
from models.core.incentives import TOLERANCE, Plan, Status
from models.language import Message
from services.cache import solver
from services.cache.solver import ANY_WORK, WorkPolicy

# Coverage within five points of its target has the status "approached".
NEAR = 0.05


def close_gap(
    model: Model[Any, Any],
    params: Parameters,
    target: Sequence[float | None] = (),
    policy: WorkPolicy = ANY_WORK,
) -> Plan:
    """Return the payments that bring coverage to a target, and their outcome.

    Args:
        model: A model that has `incentives`.
        params: The scenario. Any payments already in it are ignored.
        target: A coverage for each group. None, or an empty sequence, means the optimum.
        policy: Whether long work is allowed, and where to report its progress.
    """
    incentives = model.incentives
    if incentives is None:
        raise ParameterError({"tool": f"{model.name} has no incentives"})
    no_payments = dict.fromkeys(incentives.groups, 0.0)
    unpaid = solver.solve(model, params.replace(**no_payments), (), policy)
    before = incentives.outcome(unpaid)
    targets = target or [None] * len(no_payments)
    goals = tuple(
        float(best if goal is None else goal) for goal, best in zip(targets, before.optimum, strict=True)
    )
    if before.miss(goals) <= TOLERANCE:
        return Plan(no_payments, goals, before, before, "unneeded", unpaid)
    if before.is_short_of_doses(goals):
        return Plan(no_payments, goals, before, before, "impossible", unpaid)

    def propose(report: Progress) -> bytes:
        report(0, Message("Looking for the incentive"))
        return orjson.dumps([float(size) for size in incentives.propose(unpaid, goals)])

    cache_key = ["incentive", model.name, unpaid.params.model_dump(), goals]
    proposed = orjson.loads(solver.cached(cache_key, model.heavy(params), propose, policy))
    specs = params.specs()
    sizes = {
        name: min(max(size, specs[name].low), specs[name].high)
        for name, size in zip(no_payments, proposed, strict=True)
    }
    result = solver.solve(model, params.replace(**sizes), (), policy)
    after = incentives.outcome(result)
    distance = after.miss(goals)
    if distance >= before.miss(goals):
        return Plan(no_payments, goals, before, before, "impossible", unpaid)
    status: Status = (
        "reached" if distance <= TOLERANCE else "approached" if distance <= NEAR else "impossible"
    )
    return Plan(sizes, goals, before, after, status, result)
