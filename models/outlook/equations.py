"""The outlook's median and bands, in percentage points, and the coefficients that ship."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..core import Array
from .features import Features

# The median, and the edges of the 50%, 80% and 95% bands.
LEVELS = np.array([0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975])
MEDIAN = 3
# Bands fitted to the past proved too narrow for later years, so they are widened by this factor.
WIDENING = 1.15

# Gives the regressors of the median's change, as [forecast, term], from the features and the years ahead.
MedianTerms = Callable[[Features, Array], Array]


def median_terms(features: Features, ahead: Array) -> Array:
    """Return the shortfall and the latest drop, and each times the logarithm of the years `ahead`."""
    falls = np.column_stack([features.shortfall, features.drop])
    return np.hstack([falls, falls * np.log(ahead)[:, None]])


def spread_terms(features: Features, ahead: Array) -> Array:
    """Return the regressors of the logarithm of a spread, as [forecast, term]. The first is the constant."""
    level = features.level
    factors = [ahead, features.volatility + 0.5, 101 - level, features.gap + 1, (level + 1) / 101]
    return np.column_stack([np.ones(level.size), *np.log(factors)])


def band_distances(side: Array, terms: Array) -> Array:
    """Return how far the 50%, 80% and 95% edges lie from the median before widening, as [forecast, band].

    `side` holds a coefficient for each term, then the log ratios of the 50% and 95% edges to the 80%.
    """
    return np.exp((terms @ side[:-2])[:, None] + [side[-2], 0.0, side[-1]])


def median_coverage(features: Features, regressors: Array, coefficients: Array) -> Array:
    """Return the median forecast of coverage, in per cent."""
    return np.asarray(np.clip(features.level + regressors @ coefficients, 0.0, 100.0))


@dataclass(frozen=True)
class Coefficients:
    """Holds the weights of the median's `terms`, and those of `band_distances` below and above it."""

    median: tuple[float, ...]
    below: tuple[float, ...]
    above: tuple[float, ...]
    terms: MedianTerms = median_terms

    def quantiles(self, features: Features, ahead: Array) -> Array:
        """Return coverage at each of `LEVELS`, as [forecast, level], for one origin and horizon a row."""
        median = median_coverage(features, self.terms(features, ahead), np.array(self.median))
        terms = spread_terms(features, ahead)
        down, up = (WIDENING * band_distances(np.array(side), terms) for side in (self.below, self.above))
        offsets = np.column_stack([-down[:, ::-1], np.zeros(median.size), up])
        return np.clip(median[:, None] + offsets, 0.0, 100.0)


# Fitted to the World Bank's measles and DTP coverage of 192 countries, to 2024; see docs/outlook.md. That
# includes the outcomes of any backtest, so a backtest must fit its own coefficients.
SHIPPED = Coefficients(
    median=(0.030, 0.221, 0.135, -0.019),
    below=(0.691, 0.399, 0.458, 0.239, 0.045, 1.075, -0.873, 0.674),
    above=(-1.270, 0.297, 0.305, 0.862, 0.041, 0.155, -0.558, 0.394),
)
