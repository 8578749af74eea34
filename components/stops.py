"""The round values at which a slider stops. Its position is an index into them."""

from bisect import bisect_left
from collections.abc import Container
from functools import lru_cache
from math import ceil, floor, log10

import numpy as np

from models.core import Parameters, Spec
from models.core.fields import UNLIMITED

STEPS = 100


def _round_step(rough: float) -> float:
    size = 10.0 ** floor(log10(rough))
    return size * next(step for step in (5, 2, 1) if step * size <= rough * 1.0001)


def _even(low: float, high: float, smallest: float) -> list[float]:
    step = max(_round_step((high - low) / STEPS), smallest)
    return [index * step for index in range(ceil(low / step), floor(high / step) + 1)]


def _geometric(low: float, high: float) -> list[float]:
    ratio = (high / low) ** (1 / STEPS) - 1
    rough = np.geomspace(low, high, 2 * STEPS).tolist()
    return [round(value / (step := _round_step(value * min(ratio, 0.5)))) * step for value in rough]


def stops(
    spec: Spec, default: float | None = None, span: tuple[float, float] | None = None
) -> list[float | None]:
    """Return a slider's stops in order, over the parameter's range or `span`, with `default` among them.

    Where None means unlimited, that is the last stop.
    """
    low, high = span or (spec.low, spec.high)
    whole = spec.kind == "integer"
    if low >= high:
        values = []
    elif spec.scale == "log":
        values = _geometric(low if low > 0 else spec.floor or 1, high)
    else:
        values = _even(low, high, float(whole))
    rounded = {round(value) if whole else float(f"{value:.10g}") for value in values}
    kept = sorted(v for v in rounded | {low, high, low if default is None else default} if low <= v <= high)
    return [*kept, *([None] if spec.null == UNLIMITED else [])]


@lru_cache(maxsize=1024)
def _numeric_stops(parameters: type[Parameters], name: str, span: tuple[float, float] | None) -> list[float]:
    default = None if span else parameters.model_fields[name].default
    return [stop for stop in stops(parameters.specs()[name], default, span) if stop is not None]


def workable_ends(
    params: Parameters, sliders: Container[str] | None = None
) -> dict[str, tuple[float, float]]:
    """Return the first and last stops allowed, for each slider whose ends conflict with the other values.

    This can take longer than a solve. To check only some sliders, give their names in `sliders`.
    """
    if type(params).conflicts is Parameters.conflicts:
        return {}
    spans = params.slider_spans()
    ends = {
        name: _ends(params, name, _numeric_stops(type(params), name, spans.get(name)))
        for name, spec in params.specs().items()
        if spec.numeric and (sliders is None or name in sliders)
    }
    return {name: pair for name, pair in ends.items() if pair}


def _ends(params: Parameters, name: str, values: list[float]) -> tuple[float, float] | None:
    """Bisect from an allowed stop towards each end. Return None if all are allowed, or fewer than two."""

    def is_allowed(value: float) -> bool:
        return not params.model_copy(update={name: value}).conflicts()

    if is_allowed(values[0]) and is_allowed(values[-1]):
        return None
    if (present := getattr(params, name)) is None:
        present = values[len(values) // 2]
    nearest_first = sorted(values, key=lambda value: abs(value - present))
    if (anchor := next(filter(is_allowed, nearest_first), None)) is None:
        return None
    middle = values.index(anchor)
    low = bisect_left(values, True, hi=middle, key=is_allowed)
    high = bisect_left(values, True, lo=middle, key=lambda value: not is_allowed(value)) - 1
    return (values[low], values[high]) if low < high else None
