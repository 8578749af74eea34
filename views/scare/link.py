"""The link that refits a scare's model to its figures on the fitting page."""

import json
from typing import Any
from urllib.parse import urlencode

import numpy as np

from models.core import Array
from models.scare import ScareParameters
from models.scare.disease import DISEASES
from models.scare.families import FAMILIES
from models.scare.fields import DISEASE_FIELDS
from models.scare_fit import FitParameters


def figures_json(name: str, years: Array, coverage: Array, cases: Array | None) -> str:
    """Return yearly figures as the JSON of a `data` parameter, rounded so that a link stays short."""

    def as_list(values: Array) -> list[float | None]:
        return [None if np.isnan(value) else json.loads(f"{value:.6g}") for value in values]

    series = {"name": name, "year": as_list(years), "coverage": as_list(coverage)}
    series |= {} if cases is None else {"cases": as_list(cases)}
    return json.dumps(series, separators=(",", ":"), ensure_ascii=False)


def refit_query(params: ScareParameters) -> str:
    """Return the query string that makes `scare-fit` show this model family, fitted to these figures."""
    data, query = params.data, dict[str, Any](v=1, family=params.family, view="fit")
    if FAMILIES[params.family].epidemic:
        data_disease = FitParameters(data=data).disease_name
        nearest = min(DISEASES, key=lambda name: abs(DISEASES[name].infectious_days - params.infectious_days))
        if data_disease == "none" and isinstance(data, str):
            # This example's disease has no epidemic model, so the best of the others is shown.
            del query["family"]
        elif data_disease in ("none", nearest):
            values = {name: getattr(params, name) for name in DISEASE_FIELDS}
            query["disease"] = nearest
            query |= {
                name: value for name, value in values.items() if value != getattr(DISEASES[nearest], name)
            }
    query["data"] = data
    if not isinstance(data, str):
        years, coverage, cases = data.yearly()
        query["data"] = figures_json(data.name, years, coverage, None if np.isnan(cases).all() else cases)
    return urlencode(query, safe=",:[]")
