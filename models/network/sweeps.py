"""The paper's experiment: the same amount of contact, spread over more and more neighbours."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..core import Array, Progress, Table, Tables
from ..language import Message
from .contacts import ContactList
from .ensemble import as_table, means_with_intervals, run_outcomes
from .epidemic import INFECTED, VACCINATED, simulate_outbreak
from .parameters import HIGHEST_DEGREE, MOST_CONTACTS, MOST_WORK, NetworkParameters, run_work
from .payoffs import critical_degree
from .simulation_inputs import build_disease, build_policies, networks_for_runs, voluntary_policy

STEPS = 20
# Five to a decade.
VACCINE_RISKS = np.geomspace(1e-6, 0.1, 26)


def _scenarios(params: NetworkParameters, degrees: Array) -> Iterator[tuple[NetworkParameters, Array, str]]:
    """Yield for each mean degree a scenario, the share of all work done at each of its runs, and a message.

    There are fewer runs if together they would pass the work limit. The user's own network has one size, so
    random networks with the same number of people are used instead.
    """
    costs = np.array([run_work(params.people, degree) for degree in degrees])
    runs = max(1, min(params.runs, int(MOST_WORK / costs.sum())))
    network = "random" if isinstance(params.network, ContactList) else params.network
    shared = {"network": network, "population": params.people, "runs": runs}
    ends = np.cumsum(np.r_[0, costs])
    for degree, (start, end) in zip(degrees, pairwise(ends / ends[-1]), strict=True):
        scenario = params.model_copy(update=shared | rescale_to_degree(params, degree))
        message = Message(
            "{contacts:.3g} contacts per person, of up to {most:.3g}", contacts=degree, most=degrees[-1]
        )
        yield scenario, np.linspace(start, end, runs + 1), message


def rescale_to_degree(params: NetworkParameters, degree: float) -> dict[str, float]:
    """Return the parameters that give this mean degree, with each beta × degree unchanged."""
    thinning = params.degree / float(degree)
    betas = {name: min(getattr(params, name) * thinning, 1.0) for name in ("beta", "beta_perceived")}
    return {"mean_degree": float(degree), **betas}


def degree_grid(params: NetworkParameters) -> Array:
    """Return the mean degrees to sweep, in even steps.

    They run to 100 contacts, or further to take in the present size, as far as the limits allow. A size so
    small that a daily chance would have to pass 100% is left out.
    """
    top = min(
        100 if params.degree <= 100 else HIGHEST_DEGREE,
        (params.people - 1) / 2,
        MOST_CONTACTS / params.people,
    )
    grid = np.linspace(0, top, STEPS + 1)[1:]
    possible = grid[grid >= max(1, params.degree * max(params.beta, params.beta_perceived))]
    return possible if possible.size else grid[-1:]


def degree_sweep(params: NetworkParameters, progress: Progress) -> Tables:
    """Simulate free choice and mandated rings by mean degree, with a point on each side of equation 20."""
    degrees, critical = degree_grid(params), critical_degree(params)
    if critical:
        sides = critical * np.array([0.995, 1.005])
        degrees = np.union1d(degrees, sides[(degrees[0] < sides) & (sides < degrees[-1])])
    rows = []
    for scenario, done, message in _scenarios(params, degrees):
        disease, policies = build_disease(scenario), build_policies(scenario)
        totals = {policies[name]: np.empty((3, scenario.runs), np.int32) for name in ("voluntary", "rings")}
        for run, (graph, key) in enumerate(networks_for_runs(scenario, range(scenario.runs))):
            progress(float(done[run]), message)
            for policy, counts in totals.items():
                counts[:, run] = simulate_outbreak(graph, disease, policy, key).daily[:, -1]
        voluntary, rings = (totals[policies[name]][[INFECTED, VACCINATED]] for name in ("voluntary", "rings"))
        mandated = means_with_intervals({"rings_infected": rings[0], "rings_vaccinated": rings[1]})
        rows.append(
            _sweep_columns(scenario) | means_with_intervals(run_outcomes(scenario, *voluntary)) | mandated
        )
        progress(float(done[-1]), message, {"degree_sweep": as_table(rows)})
    return {"degree_sweep": as_table(rows)}


def containment_map(params: NetworkParameters, progress: Progress) -> Tables:
    """Estimate the chance that free choice contains the outbreak, by mean degree and then vaccine risk.

    The risk matters only through the number of infectious contacts that justifies a dose, so risks with the
    same number share their runs, and a run stops once it is too large to count as contained.
    """
    degrees, rows = degree_grid(params), []
    for scenario, done, message in _scenarios(params, degrees):
        disease, limit = build_disease(scenario), scenario.most_contained
        policies = [voluntary_policy(_with_risk(scenario, risk)) for risk in VACCINE_RISKS]
        contained = dict.fromkeys(policies, 0)
        for run, (graph, key) in enumerate(networks_for_runs(scenario, range(scenario.runs))):
            for policy in contained:
                progress(float(done[run]), message)
                contained[policy] += len(simulate_outbreak(graph, disease, policy, key, limit).cases) <= limit
        for risk, policy in zip(VACCINE_RISKS, policies, strict=True):
            share = contained[policy] / scenario.runs
            rows.append(_sweep_columns(scenario) | {"vaccine_death_risk": risk, "contained": share})
        progress(float(done[-1]), message, {"containment_map": as_table(rows)})
    return {"containment_map": as_table(rows)}


def threshold_curve(params: NetworkParameters) -> Table:
    """Return the critical mean degree (equation 20) at each vaccine risk on the map, or NaN if none."""
    risks = np.geomspace(VACCINE_RISKS[0], VACCINE_RISKS[-1], 151)
    degrees = np.array([critical_degree(_with_risk(params, risk)) for risk in risks], dtype=float)
    return {"vaccine_death_risk": risks, "critical_degree": degrees}


def _with_risk(params: NetworkParameters, risk: float) -> NetworkParameters:
    return params.model_copy(update={"vaccine_death_risk": float(risk)})


def _sweep_columns(scenario: NetworkParameters) -> dict[str, float | None]:
    return {name: getattr(scenario, name) for name in ("mean_degree", "beta", "beta_perceived", "runs")}
