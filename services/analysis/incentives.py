"""Find the payment that brings free choice to a target, and check it by solving the game with it in place."""

from collections.abc import Sequence
from typing import Any

import orjson

from models.core import Model, ParameterError, Parameters, Progress
from models.core.incentives import TOLERANCE, Plan, Status
from services.cache import solver
from services.cache.solver import ANY_WORK, WorkPolicy

# Coverage within five points of its target approaches it.
NEAR = 0.05


def close_gap(
    model: Model[Any, Any],
    params: Parameters,
    target: Sequence[float | None] = (),
    policy: WorkPolicy = ANY_WORK,
) -> Plan:
    """Return the payments that bring free choice to `target`, a coverage for each group, and their outcome.

    A group whose target is None aims for the optimum.
    """
    incentives = model.incentives
    if incentives is None:
        raise ParameterError({"tool": f"{model.name} has no incentives"})
    nothing = dict.fromkeys(incentives.groups, 0.0)
    start = solver.solve(model, params.replace(**nothing), (), policy)
    before = incentives.outcome(start)
    targets = target or [None] * len(nothing)
    goals = tuple(
        float(best if goal is None else goal) for goal, best in zip(targets, before.optimum, strict=True)
    )
    if before.miss(goals) <= TOLERANCE:
        return Plan(nothing, goals, before, before, "unneeded", start)
    if before.is_short_of_doses(goals):
        return Plan(nothing, goals, before, before, "impossible", start)

    def propose(report: Progress) -> bytes:
        report(0, "Looking for the incentive")
        return orjson.dumps([float(size) for size in incentives.propose(start, goals)])

    identity = ["incentive", model.name, start.params.model_dump(), goals]
    proposed = orjson.loads(solver.cached(identity, model.heavy(params), propose, policy))
    specs = params.specs()
    sizes = {
        name: min(max(size, specs[name].low), specs[name].high)
        for name, size in zip(nothing, proposed, strict=True)
    }
    result = solver.solve(model, params.replace(**sizes), (), policy)
    after = incentives.outcome(result)
    miss = after.miss(goals)
    if miss >= before.miss(goals):
        return Plan(nothing, goals, before, before, "impossible", start)
    status: Status = "reached" if miss <= TOLERANCE else "approached" if miss <= NEAR else "impossible"
    return Plan(sizes, goals, before, after, status, result)
