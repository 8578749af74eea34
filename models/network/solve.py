"""Solve one scenario: free choice and three other policies, with the same networks and random numbers."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..core import Caution, Diagnostics, Progress, Result, Table, silent
from .contacts import ContactList
from .ensemble import (
    Ensemble,
    as_table,
    confidence_interval,
    means_with_intervals,
    quantile_bands,
    run_outcomes,
    simulate,
)
from .epidemic import HORIZON
from .graphs import Graph
from .parameters import POLICIES, NetworkParameters, PolicyName
from .payoffs import Payoffs, critical_degree, payoff_table
from .simulation_inputs import networks_for_runs
from .smallpox import BEST_CASE, is_smallpox
from .summary import NetworkResult, NetworkSummary
from .theory import percolation_size, reproduction_number


def solve(params: NetworkParameters, progress: Progress = silent) -> NetworkResult:
    """Simulate every run under the four policies, and compare free choice with the best of them."""
    ensembles = simulate(params, range(params.runs), progress)
    runs = {name: run_outcomes(params, e.infected, e.vaccinated) for name, e in ensembles.items()}
    means = {name: means_with_intervals(measures) for name, measures in runs.items()}
    graph, _ = next(networks_for_runs(params, [0]))
    free_choice = {
        f"{'probability' if key.startswith('contained') else 'mean'}_{key}": value
        for key, value in means["voluntary"].items()
    }
    summary = NetworkSummary(**free_choice, **_comparison(runs), **_theory(params, graph))
    by_run = {f"{name}_{key}": values for name, measures in runs.items() for key, values in measures.items()}
    tables = {
        "policies": {"policy": np.array(list(means)), **as_table(list(means.values()))},
        "runs": {"run": np.arange(1, params.runs + 1), **by_run},
        "bands": quantile_bands(ensembles),
        "payoffs": payoff_table(params),
    }
    return Result(params, summary, tables, _diagnostics(params, summary, ensembles, graph))


def _comparison(runs: Mapping[PolicyName, Table]) -> dict[str, Any]:
    """Return the summary's fields on the policy that loses the fewest QALYs.

    In a tie, the policy with the least compulsion wins. The interval of the saving uses paired runs.
    """
    best = min(runs, key=lambda name: runs[name]["qalys_lost"].mean())
    saved = runs["voluntary"]["qalys_lost"] - runs[best]["qalys_lost"]
    low, high = confidence_interval(saved)
    return {
        "best_policy": POLICIES[best],
        "best_infected": runs[best]["infected"].mean(),
        "best_qalys_lost": runs[best]["qalys_lost"].mean(),
        "avoidable_qalys": saved.mean(),
        "avoidable_qalys_low": low,
        "avoidable_qalys_high": high,
        "no_vaccination_infected": runs["none"]["infected"].mean(),
    }


def _theory(params: NetworkParameters, graph: Graph) -> dict[str, Any]:
    payoffs = Payoffs.of(params)
    trigger = payoffs.trigger(params.beta_perceived)
    return {
        "percolation_infected": percolation_size(params),
        "r0": reproduction_number(params, graph),
        "payoff_infected": payoffs.infected,
        "payoff_protected": payoffs.protected,
        "risk_threshold": payoffs.risk_threshold,
        "contacts_to_vaccinate": trigger if trigger < params.people else None,
        "critical_degree": critical_degree(params),
    }


def _diagnostics(
    params: NetworkParameters, summary: NetworkSummary, ensembles: Mapping[PolicyName, Ensemble], graph: Graph
) -> Diagnostics:
    warnings = tuple(
        Caution(
            "outbreaks-unfinished",
            "{policy}: {unfinished:,} of {runs:,} outbreaks were still going after {days:,} days, where the "
            "simulation stops. Later cases are not counted.",
            policy=POLICIES[name],
            unfinished=ensemble.unfinished,
            runs=params.runs,
            days=HORIZON,
        )
        for name, ensemble in ensembles.items()
        if ensemble.unfinished
    )
    stopped_by_doses = summary.best_infected <= params.most_contained < summary.no_vaccination_infected
    by_rings = summary.best_policy in (POLICIES["voluntary"], POLICIES["rings"])
    if is_smallpox(params) and params.vaccine_delay_days == 0 and stopped_by_doses and by_rings:
        warnings += (BEST_CASE,)
    details = {"people": graph.people, "edges_in_run_1": graph.neighbours.size // 2}
    if isinstance(contacts := params.network, ContactList):
        details |= {
            "self_loops_dropped": contacts.self_loops,
            "repeated_edges_dropped": contacts.repeated_edges,
        }
    return Diagnostics(warnings=warnings, details=details)
