"""Points spread evenly over parameters' ranges."""

from math import ceil, log2
from typing import Any

from models.core import Array, Model, Spec
from services.scenarios.tools import Ranges

SEED = 1


def sobol_sample(dimensions: int, count: int, seed: int = SEED) -> Array:
    """Return scrambled Sobol points in the unit cube. A larger `count` keeps the earlier points."""
    from scipy.stats import qmc

    return qmc.Sobol(dimensions, rng=seed).random_base2(ceil(log2(count)))[:count]


def scale_to_range(spec: Spec, low: float, high: float, share: Array) -> list[Any]:
    """Map shares from 0 to 1 onto `low` to `high`, evenly in ratios on a logarithmic scale."""
    top = high + 1 if spec.kind == "integer" else high
    values = low * (top / low) ** share if spec.scale == "log" and low > 0 else low + (top - low) * share
    if spec.kind == "integer":
        return [min(int(value + 1e-9), int(high)) for value in values]
    return [min(max(float(f"{value:.12g}"), low), high) for value in values]


def points(model: Model[Any, Any], ranges: Ranges, cube: Array) -> list[dict[str, Any]]:
    """Return the parameter values for each row of `cube`, whose columns follow the order of `ranges`."""
    specs = model.parameters.specs()
    columns = [
        scale_to_range(specs[name], *ranges[name], share) for name, share in zip(ranges, cube.T, strict=True)
    ]
    return [dict(zip(ranges, values, strict=True)) for values in zip(*columns, strict=True)]
