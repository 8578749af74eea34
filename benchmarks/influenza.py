"""The influenza sweep against plain SciPy, the time of each live view, and memory."""

import time
from collections.abc import Callable

import numpy as np

from benchmarks.harness import Row, duration, memory, peak_megabytes, report, seconds, speedup
from benchmarks.plain.influenza import ReferenceModel
from components.charts.figure import figure
from components.view import Tab
from models.influenza import MODEL, InfluenzaParameters, InfluenzaSummary
from models.influenza.game import cached_surface
from models.influenza.sweeps import cost_sweep
from views.influenza import VIEW

COSTS = 60


def uncached_seconds(work: Callable[[], object]) -> float:
    """Time `work` with the table of periodic years forgotten, as after a change of belief."""

    def afresh() -> None:
        cached_surface.cache_clear()
        work()

    return seconds(afresh, 15)


def against_plain(params: InfluenzaParameters) -> list[Row]:
    """Compare the cost sweep with the plain SciPy version, in speed and in coverage."""
    sweep = cost_sweep(params, COSTS, 0)
    ours = uncached_seconds(lambda: cost_sweep(params, COSTS, 0))
    start = time.process_time()
    plain = ReferenceModel(params, params.misperception)
    theirs = [[*plain.nash(cost), *plain.optimum(cost)] for cost in sweep["cost_multiplier"]]
    baseline = time.process_time() - start
    columns = [sweep[f"{who}_{age}"] for who in ("nash", "optimum") for age in ("young", "elderly")]
    difference = abs(np.transpose(columns) - theirs).max()
    work = f"Influenza: both strategies at {COSTS} costs, uncached"
    return [
        speedup(work, ours, baseline, 100),
        Row(
            "Influenza: largest difference from plain in coverage",
            f"{difference:.1g}",
            "under 0.01",
            difference < 0.01,
        ),
    ]


def live_view(params: InfluenzaParameters, tab: Tab[InfluenzaParameters, InfluenzaSummary]) -> Row:
    """Time solving and drawing one tab, after a change of belief and after a change of cost."""

    def show() -> None:
        figure(tab.draw(MODEL.run(params, *tab.needs)))

    measured = (
        f"{duration(uncached_seconds(show))} after a belief moves, {duration(seconds(show, 15))} after a cost"
    )
    return Row(f"Influenza: solve and draw the tab '{tab.label}'", measured)


def measure() -> list[Row]:
    """Run the influenza benchmarks, and return the rows of their report."""
    MODEL.warm()
    params = MODEL.params()
    rows = [Row("Influenza: one scenario, uncached", duration(uncached_seconds(lambda: MODEL.run(params))))]
    rows += [live_view(params, tab) for tab in VIEW.tabs]
    for attack_rate in np.linspace(0.1, 0.8, 200):
        MODEL.run(params.replace(perceived_attack_rate=attack_rate), "cost_sweep", "cost_map")
    rows.append(memory("Influenza: peak memory after 200 scenarios", peak_megabytes()))
    return against_plain(params) + rows


if __name__ == "__main__":
    report(measure())
