"""Fit the outlook's coefficients to past forecasts' outcomes, pooled over many series."""

import numpy as np
from scipy.optimize import minimize

from ..core import Array
from .equations import (
    LEVELS,
    MEDIAN,
    Coefficients,
    MedianTerms,
    band_distances,
    median_coverage,
    median_terms,
    spread_terms,
)
from .features import Features

# Past recoveries overstate later ones, so the median takes only this share of them.
SHRINKAGE = 2 / 3
TRAINING_YEARS, HALF_LIFE_YEARS = 25, 8
# Reweighted least squares treats misses under this many points as if they were that large.
SMALLEST_MISS = 0.01


def recency_weights(outcome_years: Array, cutoff: int) -> Array:
    """Return each outcome's weight in a fit made in the year `cutoff`: 0 if it is later, or too old."""
    age = cutoff - outcome_years
    return np.where((age >= 0) & (age < TRAINING_YEARS), 0.5 ** (age / HALF_LIFE_YEARS), 0.0)


def least_absolute_error(
    terms: Array, target: Array, weights: Array, tolerance: float = 1e-6, most_rounds: int = 200
) -> Array:
    """Return the coefficients with the least weighted absolute error, by reweighted least squares."""
    # A row of zeros has the same error whatever the coefficients, and most rows are such.
    used = terms.any(axis=1)
    terms, target, weights = terms[used], target[used], weights[used]
    coefficients: Array = np.zeros(terms.shape[1])
    misses = np.ones(target.size)
    for _ in range(most_rounds):
        weighted = terms.T * (weights / misses)
        previous = coefficients
        coefficients = np.linalg.lstsq(weighted @ terms, weighted @ target)[0].astype(float)
        if np.abs(coefficients - previous).max() < tolerance:
            break
        misses = np.maximum(np.abs(target - terms @ coefficients), SMALLEST_MISS)
    return coefficients


def _fit_side(terms: Array, beyond: Array, weights: Array) -> tuple[float, ...]:
    """Fit `band_distances` by least pinball loss, to how far outcomes lay `beyond` the median on one side."""
    levels, shares = LEVELS[MEDIAN + 1 :], (weights / weights.sum())[:, None]

    def loss_and_gradient(side: Array) -> tuple[float, Array]:
        distances = band_distances(side, terms)
        misses = beyond[:, None] - distances
        slopes = shares * (levels - (misses < 0))
        pulls = -slopes * distances
        return float((slopes * misses).sum()), np.append(pulls.sum(axis=1) @ terms, pulls.sum(axis=0)[::2])

    start = np.append(np.zeros(terms.shape[1]), [-0.6, 0.5])
    return tuple(minimize(loss_and_gradient, start, jac=True, method="BFGS").x.tolist())


def fit_coefficients(
    features: Features, ahead: Array, outcome: Array, weights: Array, terms: MedianTerms = median_terms
) -> Coefficients:
    """Fit the median and then each side's bands.

    Args:
        features: The origin of each past forecast.
        ahead: The years from each origin to its outcome.
        outcome: Coverage then, in per cent.
        weights: How much each counts.
        terms: The median's regressors.
    """
    regressors = terms(features, ahead)
    median = SHRINKAGE * least_absolute_error(regressors, outcome - features.level, weights)
    misses = outcome - median_coverage(features, regressors, median)
    below, above = (_fit_side(spread_terms(features, ahead), sign * misses, weights) for sign in (-1, 1))
    return Coefficients(tuple(median.tolist()), below, above, terms)
