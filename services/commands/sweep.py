"""`herdwise sweep`: many scenarios, one CSV row each."""

import argparse
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import product
from math import prod
from typing import Any

import numpy as np
from tqdm import tqdm

from models.core import Model, ParameterError
from models.core.parameters import quoted
from models.registry import get_model
from services import settings
from services.analysis import sampling
from services.commands import common
from services.reports import exports
from services.scenarios.tools import read_range

MOST_RUNS = 1_000_000
# Python refuses a larger pool of processes on Windows.
MOST_WINDOWS_WORKERS = 61


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the arguments of `herdwise sweep`."""
    common.add_scenario_arguments(parser)
    repeatable: dict[str, Any] = {"action": "append", "default": []}
    parser.add_argument("--grid", metavar="KEY=A,B,C|LOW:HIGH:COUNT", help="try each value", **repeatable)
    parser.add_argument("--range", metavar="KEY=LOW:HIGH", help="sample this range", **repeatable)
    parser.add_argument("--samples", type=common.positive, default=256, metavar="N", help="default: 256")
    parser.add_argument("--seed", type=common.positive, default=sampling.SEED, help="the random seed")
    parser.add_argument("--workers", type=common.positive, metavar="N", help="default: all cores")


def _grid_values(model: Model[Any, Any], name: str, text: str) -> list[Any]:
    if ":" not in text:
        return [model.parameters.parse_one(name, item) for item in text.split(",")]
    *ends, count = text.split(":")
    if len(ends) != 2 or not count.isdecimal() or not 2 <= int(count) <= MOST_RUNS:
        allowed = f"use A,B,C or LOW:HIGH:COUNT with a count from 2 to {MOST_RUNS:,}"
        raise ParameterError({name: f"{quoted(text)} is not allowed; {allowed}"})
    low, high = read_range(model, name, ends)
    values = sampling.scale_to_range(model.parameters.specs()[name], low, high, np.linspace(0, 1, int(count)))
    return list(dict.fromkeys(values))


def _row(name: str, base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    model = get_model(name)
    try:
        result = model.run(model.params(**model.parameters.overridden(base, changes)))
    except ParameterError as error:
        return {"problem": "; ".join(str(error).splitlines())}
    diagnostics = result.diagnostics
    return dict(result.summary) | {"converged": diagnostics.converged, "regret": diagnostics.regret}


def _points(args: argparse.Namespace, model: Model[Any, Any], stored: Any) -> list[dict[str, Any]]:
    """Return every point of the grid crossed with every point of the sample.

    If the command gives no grid and no range, the ranges `stored` in the scenario file are sampled.
    """
    grid = {name: _grid_values(model, name, text) for name, text in common.pairs(args.grid).items()}
    ranges = {
        name: read_range(model, name, text.split(":")) for name, text in common.pairs(args.range).items()
    }
    ranges = ranges if grid or ranges else stored
    if not grid and not ranges:
        raise ParameterError({"sweep": "nothing varies; give --grid KEY=A,B,C or --range KEY=LOW:HIGH"})
    if in_both := grid.keys() & ranges.keys():
        raise ParameterError(dict.fromkeys(in_both, "it has both a grid and a range; give one"))
    if (runs := prod(map(len, grid.values())) * (args.samples if ranges else 1)) > MOST_RUNS:
        raise ParameterError({"sweep": f"{runs:,} runs are over the limit of {MOST_RUNS:,}"})
    sample: list[dict[str, Any]] = [{}]
    if ranges:
        sample = sampling.points(model, ranges, sampling.sobol_sample(len(ranges), args.samples, args.seed))
    grid_points = (dict(zip(grid, values, strict=True)) for values in product(*grid.values()))
    return [grid_point | point for grid_point in grid_points for point in sample]


def run(args: argparse.Namespace) -> int:
    """Solve every point in a pool of processes, and write a CSV row for each."""
    scenario = common.read_scenario(args)
    model = scenario.model
    points = _points(args, model, scenario.tools.ranges)
    common.check_writable(args.out)
    model.warm()
    workers = args.workers or settings.cores()
    if sys.platform == "win32":
        workers = min(workers, MOST_WINDOWS_WORKERS)
    columns = [*model.summary.model_fields, "converged", "regret", "problem"]
    headings = [f"result_{name}" if name in points[0] else name for name in columns]
    refused = 0

    def rows() -> Iterator[list[Any]]:
        nonlocal refused
        yield [*points[0], *headings]
        with ProcessPoolExecutor(workers) as pool:
            solve = partial(_row, model.name, dict(scenario.values))
            results = pool.map(solve, points, chunksize=max(1, min(len(points) // (16 * workers), 64)))
            for point, row in zip(points, tqdm(results, total=len(points), unit="run"), strict=True):
                refused += "problem" in row
                yield [*point.values(), *(row.get(name) for name in columns)]

    common.write(exports.csv_text(rows()).encode(), args.out)
    if refused:
        print(f"herdwise: {refused:,} runs were refused; the column `problem` says why", file=sys.stderr)
    return 2 if refused == len(points) else 0
