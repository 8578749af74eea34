"""The paper's sensitivity analysis: the forecast again, with disease values from triangular distributions."""

from dataclasses import asdict, replace

import numpy as np

from ..core import Array, Progress, Tables
from ..language import Message
from ..scare.disease import DISEASES, Disease
from ..scare.families import FAMILIES
from .fit import fit_one
from .forecast import STAND_INS, before_cutoff, fit_forecast_candidates
from .parameters import CASE_WEIGHTS, FitParameters
from .solve import fit_key, rows_to_table
from .summary import FitResult

_SHARED = {
    "r0": (14, 20),
    "import_rate": (0, 3.7e-5),
    "initial_susceptible": (0.025, 0.075),
    "initial_infectious": (5e-5, 1.5e-4),
}
# The paper's ranges. Each distribution peaks at the paper's own value.
SPANS: dict[str, dict[str, tuple[float, float]]] = {
    "measles": _SHARED
    | {"recovery_rate": (365 / 15, 365 / 11), "efficacy": (0.85, 0.95)}
    | {"seasonality": (0.15, 0.35), "case_weight": (0.001, 0.05)},
    "pertussis": _SHARED
    | {"recovery_rate": (365 / 25, 365 / 19), "efficacy": (0.9, 1), "case_weight": (0.5, 1.5)},
}


def _inputs(disease: Disease, case_weight: float) -> dict[str, float]:
    return asdict(disease) | {"recovery_rate": disease.recovery_rate, "case_weight": case_weight}


def sample_disease_values(params: FitParameters, disease: Disease) -> dict[str, Array]:
    """Draw `sensitivity_samples` values of each disease input from its triangular distribution.

    Where the user has changed a value, its whole distribution is scaled with it.
    """
    name, rng = params.disease_name, np.random.default_rng(params.seed)
    usual, chosen = _inputs(DISEASES[name], CASE_WEIGHTS[name]), _inputs(disease, params.weight_of_cases)
    samples = {
        key: rng.triangular(low, usual[key], high, params.sensitivity_samples) * chosen[key] / usual[key]
        for key, (low, high) in SPANS[name].items()
    }
    samples["efficacy"] = np.minimum(samples["efficacy"], 1.0)
    samples["infectious_days"] = 365 / samples.pop("recovery_rate")
    return samples


def sensitivity(result: FitResult, progress: Progress) -> Tables:
    """Refit and forecast from the cut-off under each sample of disease values.

    There are no tables without a disease, or with too few figures before the cut-off.
    """
    params = result.params
    setting, ahead = before_cutoff(params)
    family = STAND_INS.get(params.family, (params.family,))[0]
    family = family if family in FAMILIES and FAMILIES[family].epidemic else "behaviour-incidence"
    if setting.disease is None or not (fits := fit_forecast_candidates(setting, family, params.curve)):
        return {}
    samples, rows, paths = sample_disease_values(params, setting.disease), [], []
    for sample in range(params.sensitivity_samples):
        progress(sample / params.sensitivity_samples, Message("Refitting with other disease values"))
        inputs = {key: column[sample] for key, column in samples.items()}
        disease = replace(setting.disease, **{key: inputs[key] for key in inputs if key != "case_weight"})
        problem = replace(
            fits[0].problem, setting=replace(setting, disease=disease), case_weight=inputs["case_weight"]
        )
        fit = fit_one(problem, fits[:1])
        paths.append(problem.predict(fit.best, ahead)[0][:, 0])
        rows.append(
            fit_key(fit) | inputs | fit.values | {"r_squared": fit.r_squared, "last_coverage": paths[-1][-1]}
        )
    years = setting.years[0] + np.arange(paths[0].size)
    course = {"sample": np.repeat(np.arange(len(paths)), years.size), "year": np.tile(years, len(paths))}
    return {
        "sensitivity": rows_to_table(rows),
        "sensitivity_paths": course | {"coverage": np.concatenate(paths)},
    }
