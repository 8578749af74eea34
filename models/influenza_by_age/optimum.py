"""A locally best coverage, by damped Newton steps with the exact gradient and Hessian.

The loss is `sum_i n_i (u_i attack_i + c p_i)`, for coverage p from 0 to 1 with `n . p` at most the supply.
Each step minimises a quadratic model within those limits by an active-set method. The loss is not convex, so
the model is damped as in the Levenberg-Marquardt method.
"""

from math import exp

import numpy as np

from ..core import Array, kernel
from .elimination import INNER, eliminate
from .final_size import attack_rate, solve_hazard

Problem = tuple[Array, Array, Array, Array, float, float, float]


@kernel(**INNER)
def _loss(problem: Problem, coverage: Array, hazard: Array) -> float:
    _spread, susceptibility, people, harm, cost, _supply, _imported = problem
    total = 0.0
    for i in range(len(people)):
        attack = attack_rate(hazard[i], susceptibility[i], coverage[i])[0]
        total += people[i] * (harm[i] * attack + cost * coverage[i])
    return total


@kernel(**INNER)
def _derivatives(problem: Problem, coverage: Array, hazard: Array, gradient: Array, hessian: Array) -> None:
    """Fill in the loss's `gradient` and `hessian` in the coverage.

    `system[i, size + j]` becomes the hazard that an added attack rate in group j brings to group i in the
    end, and `total_harm[j]` the whole harm that it does.
    """
    spread, susceptibility, people, harm, cost, _supply, _imported = problem
    size = len(people)
    system, total_harm, slope = np.empty((size, 2 * size)), np.empty(size), np.empty(size)
    averted, averted_slope = np.empty(size), np.empty(size)
    for j in range(size):
        _, slope[j], averted[j], averted_slope[j] = attack_rate(hazard[j], susceptibility[j], coverage[j])
        for i in range(size):
            system[i, j], system[i, size + j] = -spread[i, j] * slope[j], spread[i, j]
        system[j, j] += 1
    eliminate(system, size, 2 * size, 0.0)
    for j in range(size):
        total_harm[j] = people[j] * harm[j]
        for i in range(size):
            total_harm[j] += people[i] * harm[i] * slope[i] * system[i, size + j]
        gradient[j] = cost * people[j] - total_harm[j] * averted[j]
    for j in range(size):
        for k in range(size):
            hessian[j, k] = total_harm[j] * averted_slope[j] * system[j, size + k] * averted[k]
            hessian[j, k] += total_harm[k] * averted_slope[k] * system[k, size + j] * averted[j]
    for i in range(size):
        s, p = susceptibility[i], coverage[i]
        curvature = -total_harm[i] * ((1 - p) * exp(-hazard[i]) + p * s * s * exp(-s * hazard[i]))
        for j in range(size):
            weight = curvature * system[i, size + j] * averted[j]
            for k in range(size):
                hessian[j, k] += weight * system[i, size + k] * averted[k]


@kernel(**INNER)
def _solve_active_set_qp(
    people: Array, supply: float, origin: Array, gradient: Array, hessian: Array, damping: float, point: Array
) -> bool:
    """Put the damped quadratic model's minimum in `point`; return False if it needs more damping.

    This is the active-set method for a quadratic program. A group stays at its bound until its Lagrange
    multiplier has the wrong sign, and the same holds for the limit on the supply.
    """
    size, unused, stiffness = len(people), supply, damping
    system, slope, at_bound = np.empty((size + 1, size + 2)), np.empty(size), np.empty(size)
    free = np.empty(size, np.int64)
    for i in range(size):
        point[i], slope[i], at_bound[i] = origin[i], gradient[i], origin[i] <= 0 or origin[i] >= 1
        unused -= people[i] * origin[i]
        stiffness += 10 * abs(hessian[i, i]) / people[i] ** 2
    binding = supply < 1 and unused < 1e-13
    for _ in range(6 * size):
        count = 0
        for i in range(size):
            if not at_bound[i]:
                free[count] = i
                count += 1
        binding = binding and count > 0
        last = count + binding
        for a in range(count):
            i = free[a]
            # The stiffness acts only across the supply's limit, where curvature must not count.
            for b in range(count):
                system[a, b] = hessian[i, free[b]] + binding * stiffness * people[i] * people[free[b]]
            system[a, a] += damping * people[i]
            system[a, count] = system[count, a] = people[i]
            system[a, last] = -slope[i]
        system[count, count] = system[count, count + 1] = 0.0
        if eliminate(system, last, last + 1, 0.0) < count:
            return False
        length, blocked, used = 1.0, -1, 0.0
        for a in range(count):
            move = system[a, last]
            used += people[free[a]] * move
            room = (1 - point[free[a]] if move > 0 else point[free[a]]) / abs(move)
            # A lone group under the supply's limit cannot move, except by rounding errors.
            if room < length and not (binding and count == 1):
                length, blocked = room, a
        if supply < 1 and not binding and used > 0 and length * used > unused:
            length, blocked = max(unused, 0.0) / used, count
        unused -= length * used
        for a in range(count):
            i, move = free[a], length * system[a, last]
            point[i] = min(max(point[i] + move, 0.0), 1.0)
            slope[i] += damping * people[i] * move
            for j in range(size):
                slope[j] += hessian[i, j] * move
        if blocked == count:
            binding = True
        elif blocked >= 0:
            at_bound[free[blocked]], point[free[blocked]] = 1.0, system[blocked, last] > 0
        else:
            shadow_price = system[count, last] if binding else 0.0
            released, largest = -1, 1e-9 * abs(shadow_price)
            for i in range(size):
                multiplier = (slope[i] / people[i] + shadow_price) * (1 if point[i] > 0.5 else -1)
                if at_bound[i] and multiplier > largest:
                    released, largest = i, multiplier
            if -shadow_price > largest:
                binding = False
            elif released >= 0:
                at_bound[released] = 0.0
            else:
                break
    return True


@kernel(no_cfunc_wrapper=True)
def descend(problem: Problem, coverage: Array, gradient: Array) -> float:
    """Move `coverage` from a start within the limits to a local minimum, and return the loss there.

    `gradient` receives the loss's gradient. `problem` holds the next-generation matrix, the susceptibility
    after a dose, each group's share of the people, the harm of an infection, the cost of a dose, the doses
    per person, and the imported hazard.
    """
    spread, susceptibility, people, _harm, _cost, supply, imported = problem
    size = len(people)
    hessian, trial, hazard = np.empty((size, size)), np.empty(size), np.empty(size)
    for i in range(size):
        hazard[i] = np.inf
    hazard = solve_hazard(spread, susceptibility, coverage, imported, hazard)
    loss, damping = _loss(problem, coverage, hazard), 1.0
    _derivatives(problem, coverage, hazard, gradient, hessian)
    for _ in range(600):
        if not _solve_active_set_qp(people, supply, coverage, gradient, hessian, damping * loss, trial):
            damping *= 4
            continue
        predicted_gain = 0.0
        for i in range(size):
            predicted_gain -= gradient[i] * (trial[i] - coverage[i])
        if not predicted_gain > 1e-13 * loss:
            break
        trial_hazard = solve_hazard(spread, susceptibility, trial, imported, hazard)
        trial_loss = _loss(problem, trial, trial_hazard)
        if loss - trial_loss < 1e-4 * predicted_gain:
            damping *= 4
            continue
        damping = max(damping * (0.2 if loss - trial_loss > 0.3 * predicted_gain else 1.0), 1e-9)
        loss, hazard = trial_loss, trial_hazard
        for i in range(size):
            coverage[i] = trial[i]
        _derivatives(problem, coverage, hazard, gradient, hessian)
    return loss
