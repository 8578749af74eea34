"""A full epidemic against EoN and plain NumPy, and its growth up to a million people."""

import json
import subprocess
import sys
import tracemalloc
from functools import partial
from itertools import count, pairwise

import numpy as np

from benchmarks.harness import Row, duration, memory, peak_megabytes, report, seconds, speedup
from benchmarks.plain import network as plain
from components.charts.figure import figure
from models.core import ParameterError
from models.network import MODEL, NetworkParameters
from models.network.epidemic import simulate_outbreak
from models.network.simulation_inputs import NO_VACCINATION, build_disease, networks_for_runs
from models.network.theory import transmissibility
from views.network import VIEW

SIZES = (10_000, 100_000, 1_000_000)


def measure() -> list[Row]:
    """Return the rows of the report on the network game's speed, growth and memory."""
    MODEL.warm()
    return [*_against_others(), *_growth_in_people(), _growth_in_runs(), _refusal(), _first_tab()]


def _against_others() -> list[Row]:
    """Time one epidemic against EoN and plain NumPy, all on one network.

    EoN's rates give a contact the same chance of infection as ours.
    """
    import EoN
    import networkx as nx

    params, rng = MODEL.params("unaware"), np.random.default_rng(1)
    graph, _ = next(networks_for_runs(params, [0]))
    contacts, disease, keys = plain.adjacency(graph), build_disease(params), count()
    theirs = nx.from_scipy_sparse_array(contacts)
    recovery, chance = 1 / params.infectious_days, transmissibility(params)
    sizes: dict[str, list[int]] = {"ours": [], "EoN": []}

    def eon() -> None:
        first = list(range(params.initial_cases))
        trajectory = EoN.fast_SIR(theirs, recovery * chance / (1 - chance), recovery, first, rng=rng)
        sizes["EoN"].append(trajectory[-1][-1])

    def hundred() -> None:
        sizes["ours"] += [
            len(simulate_outbreak(graph, disease, NO_VACCINATION, next(keys)).cases) for _ in range(100)
        ]

    ours, baseline = seconds(hundred, 9) / 100, seconds(eon, 21)
    built = seconds(lambda: _epidemics(params, 100)) / 100
    work = "Network: a full epidemic among 5,000"
    return [
        speedup(work, ours, baseline, 30, "EoN's fast_SIR"),
        speedup(f"{work}, counting the making of our network but not of EoN's", built, baseline, 30, "EoN"),
        Row(
            f"{work}, mean final size",
            ", ".join(f"{name} {np.mean(all):,.0f}" for name, all in sizes.items()),
        ),
        Row(f"{work}, plain NumPy", duration(seconds(lambda: plain.outbreak(params, contacts, rng)))),
    ]


def _epidemics(params: NetworkParameters, runs: int) -> None:
    disease = build_disease(params)
    for run in range(runs):
        graph, key = next(networks_for_runs(params, [run]))
        simulate_outbreak(graph, disease, NO_VACCINATION, key)
        del graph


def _one_size(people: int) -> dict[str, float]:
    """Measure the time and memory of one epidemic among `people`.

    Call it in a process of its own, so that one size's memory and allocator leave the next untouched.
    """
    MODEL.warm()
    params = MODEL.params("unaware", population=people, runs=1)
    time = seconds(partial(_epidemics, params, 1), 9 * SIZES[-1] // people)
    tracemalloc.start()
    _epidemics(params, 1)
    held = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    MODEL.run(params, "outbreak")
    return {"time": time, "held": held, "process": peak_megabytes()}


def _growth_in_people() -> list[Row]:
    command = [sys.executable, "-m", "benchmarks.network"]
    by_size = {people: json.loads(subprocess.check_output([*command, str(people)])) for people in SIZES}
    rows = []
    for (few, small), (many, large) in pairwise(by_size.items()):
        work = f"Network: from {few:,} to {many:,} people at degree 10, network and full epidemic"
        time, held = large["time"] / small["time"], large["held"] / small["held"]
        times = f"{time:.1f}x ({duration(small['time'])} to {duration(large['time'])})"
        megabytes = f"{held:.1f}x ({small['held']:.1f} MB to {large['held']:.1f} MB)"
        rows += [
            Row(f"{work}, time", times, "12x or less", time <= 12),
            Row(f"{work}, memory", megabytes, "12x or less", held <= 12),
        ]
    work = "Network: a million people, four policies and the player, whole process"
    return [*rows, memory(work, by_size[SIZES[-1]]["process"], 1000)]


def _growth_in_runs() -> Row:
    few, many = (seconds(partial(MODEL.run, MODEL.params(runs=runs)), 3) for runs in (100, 1000))
    measured = f"{many / few:.1f}x ({duration(few)} to {duration(many)})"
    return Row("Network: from 100 to 1,000 runs of four policies", measured, "12x or less", many <= 12 * few)


def _refusal() -> Row:
    def ask() -> None:
        try:
            MODEL.params(population=1_000_000, runs=10_000)
        except ParameterError:
            return
        raise AssertionError("the request was not refused")

    return Row("Network: refusing a request past the work limit", duration(seconds(ask)))


def _first_tab() -> Row:
    tab = VIEW.tabs[0]

    def draw() -> None:
        result = MODEL.run(MODEL.params(), *tab.needs)
        figure(tab.draw(result))
        assert tab.extra
        tab.extra(result)

    return Row("Network: uncached default scenario, figure and player", duration(seconds(draw)))


if __name__ == "__main__":
    if sys.argv[1:]:
        print(json.dumps(_one_size(int(sys.argv[1]))))
    else:
        report(measure())
