"""How far results move when inputs are uncertain: intervals, one-at-a-time swings and Sobol indices."""

from collections.abc import Callable, Mapping, Sequence
from time import process_time
from typing import Any

import numpy as np

from models.core import Array, Model, ParameterError, Parameters, Progress, Result, Tables, silent
from models.language import Message
from services import settings
from services.analysis import sampling
from services.cache import codec, solver
from services.cache.solver import WorkPolicy
from services.scenarios.tools import Ranges

INTERVAL = (0.05, 0.95)
# Bands use only this many runs, because curves take longer than headline numbers and need fewer samples.
CURVE_SAMPLES = 128
Curves = Callable[[Result[Any, Any]], Mapping[str, tuple[Array, Array]]]


def default_samples(model: Model[Any, Any], params: Parameters) -> int:
    """Return the sample size to use when the visitor has chosen none."""
    return 16 if model.heavy(params) else 256


def saltelli_design(count: int, dimensions: int) -> Array:
    """Return Saltelli's design in the unit cube: A, B, then A with each column in turn taken from B."""
    first, second = np.hsplit(sampling.sobol_sample(2 * dimensions, count), 2)
    mixed = [np.where(np.arange(dimensions) == column, second, first) for column in range(dimensions)]
    return np.vstack([first, second, *mixed])


def _is_constant(values: Array) -> bool:
    return bool(np.ptp(values) <= 1e-9 * np.abs(values).max())


def variance_shares(values: Array, count: int) -> tuple[Array, Array]:
    """Return one output's first-order and total Sobol indices, or NaN where they are undefined.

    `values` are the output at each point of `saltelli_design`.
    """
    from scipy.stats import sobol_indices

    blocks = values.reshape(-1, 1, count).copy()  # SciPy centres them in place.
    if not np.isfinite(values).all() or _is_constant(values):
        return np.full(len(blocks) - 2, np.nan), np.full(len(blocks) - 2, np.nan)
    if len(blocks) == 3:  # A single input explains all the variance.
        return np.ones(1), np.ones(1)
    indices = sobol_indices(func={"f_A": blocks[0], "f_B": blocks[1], "f_AB": blocks[2:]}, n=count)
    return indices.first_order, indices.total_order


def _interval(values: Array) -> tuple[Array, Array]:
    """Return each column's 90% interval over the rows that have a value, or NaN where under half do."""
    known = np.isfinite(values).sum(axis=0) >= len(values) / 2
    ends = np.full((2, values.shape[1]), np.nan)
    if known.any():
        ends[:, known] = np.nanquantile(values[:, known], INTERVAL, axis=0)
    return ends[0], ends[1]


def _numbers(result: Result[Any, Any], outputs: Sequence[str]) -> list[float]:
    values = (getattr(result.summary, name) for name in outputs)
    return [float(value) if isinstance(value, int | float) else np.nan for value in values]


def _refuse_impossible(params: Parameters, points: Sequence[Mapping[str, Any]]) -> None:
    for point in points:
        try:
            params.replace(**point)
        except ParameterError as error:
            reason = next(iter(error.problems.values()))
            message = Message("these ranges include impossible scenarios: {reason}", reason=reason)
            raise ParameterError({"ranges": message}) from None


def _run_reporters(progress: Progress, total: int) -> Callable[[int], Progress]:
    """Return a function that gives each run its `Progress`, and refuses work that will overrun the limit."""
    started, limit = process_time(), settings.job_seconds()

    def reporter_for(run: int) -> Progress:
        spent = process_time() - started
        if run >= 3 and spent > 5 and (needed := spent / run * total) > 1.2 * limit:
            message = Message(
                "{runs:,} runs would take about {seconds:.0f} seconds, over the limit of {limit}; use fewer "
                "samples or ranges, or `herdwise sweep`",
                runs=total,
                seconds=needed,
                limit=limit,
            )
            raise ParameterError({"samples_n": message})

        def report(done: float, message: str, partial: Tables | None = None) -> None:
            progress(run / total, Message("Run {run:,} of {runs:,}", run=run + 1, runs=total))

        report(0, "")
        return report

    return reporter_for


def analyse(
    model: Model[Any, Any],
    params: Parameters,
    ranges: Ranges,
    count: int,
    curves: Curves | None = None,
    needs: Sequence[str] = (),
    progress: Progress = silent,
) -> Tables:
    """Solve the model at many points within `ranges`, and return tables of how the results vary.

    Args:
        model: The model to solve.
        params: The values of the parameters that have no range.
        ranges: The low and high value of each uncertain parameter.
        count: The base sample size N. With k ranges, there are N(k + 2) + 2k runs.
        curves: Gives the x and y of each line that should get a band, by key.
        needs: The analyses whose tables `curves` reads.
        progress: Is called before and during each run.

    Returns:
        The tables `intervals`, `drivers` and `runs`, and a table "band KEY" for each line.
    """
    names, outputs = list(ranges), list(model.summary.model_fields)
    points = sampling.points(model, ranges, saltelli_design(count, len(names)))
    points += [{name: end} for name in names for end in ranges[name]]
    _refuse_impossible(params, points)
    lines = curves(model.run(params, *needs)) if curves else {}
    sampled_lines: dict[str, list[Array]] = {key: [] for key in lines}
    values, unconverged = np.empty((len(points), len(outputs))), 0
    reporter_for = _run_reporters(progress, len(points))
    for run, point in enumerate(points):
        report = reporter_for(run)
        result = model.solve(params.replace(**point), report)
        values[run] = _numbers(result, outputs)
        unconverged += not result.diagnostics.converged
        if curves and lines and run < min(2 * count, CURVE_SAMPLES):
            for name in needs:
                result = result.with_tables(model.analyses[name].compute(result, report))
            run_lines = curves(result)
            for key, (x, _) in lines.items():
                y = np.interp(x, *run_lines[key], np.nan, np.nan) if key in run_lines else x * np.nan
                sampled_lines[key].append(y)

    sampled, ends = np.split(values, [-2 * len(names)])
    first, total = np.stack([variance_shares(column, count) for column in sampled.T], axis=1)
    low, high = _interval(sampled[: 2 * count])
    missing = np.isnan(sampled[: 2 * count]).mean(axis=0)
    steady = np.array([_is_constant(column) for column in values.T])
    tables: dict[str, Any] = {
        "runs": {"runs": np.array([len(points)]), "unconverged": np.array([unconverged])},
        "intervals": {
            "output": np.array(outputs),
            "low": low,
            "high": high,
            "missing": missing,
            "steady": steady,
        },
        "drivers": {
            "output": np.repeat(outputs, len(names)),
            "parameter": np.tile(names, len(outputs)),
            "at_low": ends[0::2].T.ravel(),
            "at_high": ends[1::2].T.ravel(),
            "sobol_first": first.ravel(),
            "sobol_total": total.ravel(),
        },
    }
    for key, rows in sampled_lines.items():
        low, high = _interval(np.array(rows))
        tables[f"band {key}"] = {"x": lines[key][0], "low": low, "high": high}
    return tables


def cached(
    model: Model[Any, Any],
    params: Parameters,
    ranges: Ranges,
    count: int,
    curves: Curves | None,
    needs: Sequence[str],
    policy: WorkPolicy,
) -> Tables:
    """Return the tables of `analyse` through the cache. This is heavy work."""

    def compute(report: Progress) -> bytes:
        return codec.encode({}, analyse(model, params, ranges, count, curves, needs, report))

    cache_key = ["sensitivity", model.name, params.model_dump(), list(ranges.items()), count, bool(curves)]
    return codec.decode(solver.cached(cache_key, True, compute, policy))[1]
