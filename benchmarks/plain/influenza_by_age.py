"""The influenza game by age in plain NumPy and SciPy: the tests' reference, and the benchmarks' baseline.

It shares no solver with the model. It takes the people, contacts and harms as arrays.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize, root

from models.core import Array

IMPORTED = 1e-5


@dataclass(frozen=True)
class Game:
    """The next-generation matrix, and by group the people's share, a dose's effect and a case's harm."""

    spread: Array
    shares: Array
    susceptibility: Array
    harm: Array
    dose_cost: float
    supply: float = 1.0


def next_generation(contacts: Array, people: Array, r0: float) -> Array:
    """Return the contacts, made reciprocal and scaled to the reproduction number."""
    totals = contacts * people[:, None]
    reciprocal = (totals + totals.T) / (2 * people[:, None])
    return np.asarray(r0 * reciprocal / np.abs(np.linalg.eigvals(reciprocal)).max())


def attack(game: Game, coverage: Array, hazard: Array) -> Array:
    """Return each group's attack rate."""
    return np.asarray(
        -(1 - coverage) * np.expm1(-hazard) - coverage * np.expm1(-game.susceptibility * hazard)
    )


def _attack_slope(game: Game, coverage: Array, hazard: Array) -> Array:
    dosed = game.susceptibility * np.exp(-game.susceptibility * hazard)
    return np.asarray((1 - coverage) * np.exp(-hazard) + coverage * dosed)


def _averted(game: Game, hazard: Array) -> Array:
    return np.asarray(np.expm1(-game.susceptibility * hazard) - np.expm1(-hazard))


def final_hazard(game: Game, coverage: Array) -> Array:
    """Return each group's hazard, by Newton's method from above."""
    hazard = game.spread.sum(axis=1) + IMPORTED
    for _ in range(100):
        residual = hazard - IMPORTED - game.spread @ attack(game, coverage, hazard)
        step = np.linalg.solve(
            np.eye(len(hazard)) - game.spread * _attack_slope(game, coverage, hazard), residual
        )
        hazard = hazard - step
        if (abs(step) < 1e-7 * hazard).all():
            break
    return np.asarray(hazard)


def served(game: Game, demand: Array) -> Array:
    """Return the coverage when a lottery shares out the supply."""
    return demand * game.supply / max(float(game.shares @ demand), game.supply)


def regret(game: Game, demand: Array) -> float:
    """Return the most that anyone gains by switching, over the cost of a dose."""
    gain = game.harm * _averted(game, final_hazard(game, served(game, demand))) / game.dose_cost - 1
    return float((np.maximum(gain, 0) - demand * gain).max())


def nash(game: Game) -> Array:
    """Return the demand at a Nash equilibrium, by solving an ever less smoothed complementarity problem."""

    def residuals(unknowns: Array, smoothing: float) -> Array:
        log_hazard, demand = np.split(unknowns, 2)
        hazard = np.exp(np.minimum(log_hazard, 10))
        force = IMPORTED + game.spread @ attack(game, np.clip(served(game, demand), 0, 1), hazard)
        unclipped = demand + game.harm * _averted(game, hazard) / game.dose_cost - 1
        clipped = (np.hypot(unclipped, 2 * smoothing) - np.hypot(unclipped - 1, 2 * smoothing) + 1) / 2
        return np.concatenate([log_hazard - np.log(force), demand - clipped])

    demand = np.full(len(game.shares), 0.5)
    unknowns = np.concatenate([np.log(final_hazard(game, served(game, demand))), demand])
    reached, shrink = 1e4, 0.1
    while reached > 1e-7 and shrink < 0.99:
        solution = root(residuals, unknowns, (reached * shrink,), tol=1e-12)
        if abs(solution.fun).max() < 1e-9:
            unknowns, reached, shrink = solution.x, reached * shrink, max(shrink**2, 0.1)
        else:
            shrink = shrink**0.5
    return np.asarray(np.clip(np.split(unknowns, 2)[1], 0, 1))


def loss_and_gradient(game: Game, coverage: Array) -> tuple[float, Array]:
    """Return the harm and the cost of doses a head, and its gradient from one adjoint solve."""
    hazard = final_hazard(game, coverage)
    slope, weights = _attack_slope(game, coverage, hazard), game.shares * game.harm
    adjoint = np.linalg.solve((np.eye(len(hazard)) - game.spread * slope).T, weights * slope)
    loss = weights @ attack(game, coverage, hazard) + game.dose_cost * game.shares @ coverage
    return float(loss), game.dose_cost * game.shares - (weights + adjoint @ game.spread) * _averted(
        game, hazard
    )


def descend(game: Game, start: Array) -> tuple[float, Array]:
    """Return the loss and the coverage at a local minimum, by SLSQP on the log of the loss."""
    scale = np.sqrt(game.shares)

    def log_loss(scaled: Array) -> tuple[float, Array]:
        loss, gradient = loss_and_gradient(game, np.clip(scaled / scale, 0, 1))
        return float(np.log(loss)), gradient / scale / loss

    limit = {"type": "ineq", "fun": lambda scaled: game.supply - scale @ scaled, "jac": lambda _: -scale}
    solution = minimize(
        log_loss,
        start * scale,
        jac=True,
        method="SLSQP",
        bounds=[(0, top) for top in scale],
        constraints=[limit],
        options={"ftol": 1e-12, "maxiter": 300},
    )
    coverage = served(game, np.clip(solution.x / scale, 0, 1))
    return loss_and_gradient(game, coverage)[0], coverage


def _fill(game: Game, priority: Array, doses: float) -> Array:
    coverage = np.zeros(len(priority))
    for group in np.argsort(-priority):
        coverage[group] = np.clip((doses - game.shares @ coverage) / game.shares[group], 0, 1)
    return coverage


def optimum(game: Game) -> tuple[float, Array]:
    """Return the least loss, and its coverage, that descents from four or five starts reach."""
    nobody = np.zeros(len(game.shares))
    hazard, doses = final_hazard(game, nobody), game.supply if game.supply < 1 else 0.3
    starts = [_fill(game, hazard, doses), _fill(game, game.harm * _averted(game, hazard), doses)]
    starts += [nobody + doses, nobody, *([nobody + 1] if game.supply == 1 else [])]
    return min((descend(game, start) for start in starts), key=lambda solution: solution[0])
