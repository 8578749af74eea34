"""Which fitted parameters the figures cannot determine."""

import numpy as np
from numpy.typing import NDArray
from scipy.special import fdtri

from ..core import Array
from .fit import FINEST_ERROR, Fit
from .search import levenberg_marquardt

# Shares of a parameter's search range.
FAR, TOUCHING = 0.25, 1e-3
# How many of the best minima each refit starts from.
RIVALS = 3


def on_bound(fit: Fit) -> NDArray[np.bool_]:
    """Return whether each fitted parameter lies at an end of its search range."""
    return np.abs(fit.best[0] - 0.5) > 0.5 - TOUCHING


def unidentified(fit: Fit) -> NDArray[np.bool_]:
    """Return whether each parameter is unidentified.

    It is if it can move by `FAR` of its range, with the others refitted, and pass an F-test at 5%.
    """
    size = fit.n_parameters
    if fit.freedom < 1:
        return np.ones(size, dtype=bool)
    pinned = np.tile(np.arange(size), 2)
    places = np.r_[fit.best[0] - FAR, fit.best[0] + FAR]
    inside = (places >= 0) & (places <= 1)
    rivals = fit.minima[:RIVALS]
    starts = np.repeat(rivals, inside.sum(), axis=0)
    pinned, places = np.tile(pinned[inside], len(rivals)), np.tile(places[inside], len(rivals))

    def residuals(points: Array, owners: NDArray[np.intp]) -> Array:
        points = points.copy()
        points[np.arange(len(points)), pinned[owners]] = places[owners]
        return fit.problem.residuals(points)

    def passing(errors: Array) -> NDArray[np.bool_]:
        return np.bincount(pinned[errors <= limit], minlength=size) > 0

    limit = max(fit.rss, fit.n_points * FINEST_ERROR**2) * (1 + fdtri(1, fit.freedom, 0.95) / fit.freedom)
    # Errors only fall, so once one refit passes the test, that parameter's other refits can stop.
    return passing(
        levenberg_marquardt(residuals, starts, 40, needed=lambda errors: ~passing(errors)[pinned])[1]
    )
