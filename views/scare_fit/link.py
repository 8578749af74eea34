"""The link that opens a fit on the scare page."""

import json
from typing import Any
from urllib.parse import urlencode

from models.scare.fields import DISEASE_FIELDS
from models.scare_fit import FitResult
from models.scare_fit.solve import shown_fit
from views.scare.link import figures_json


def _figures(result: FitResult) -> str:
    """Return an example's name, or the years fitted as JSON."""
    data, setting = result.params.data, result.params.setting()
    if isinstance(data, str):
        return data
    return figures_json(
        data.name, setting.years, setting.coverage, setting.cases if setting.has_cases else None
    )


def scare_query(result: FitResult) -> str:
    """Return the query string that makes `scare` draw the fit shown, in version 1 of the link format."""
    fit = shown_fit(result)
    context = fit.problem.setting.context
    numbers: dict[str, float] = {"first_year": context.first_year, "last_year": context.last_year}
    numbers |= {"initial_coverage": context.initial_coverage, "delay_years": 0} | fit.values
    if context.disease:
        numbers |= {name: getattr(context.disease, name) for name in DISEASE_FIELDS}
    query: dict[str, Any] = {"v": 1, "family": fit.problem.family, "curve": fit.problem.curve}
    # Rounding also keeps a value on its bound from going past it.
    query |= {name: f"{value:.9g}" for name, value in numbers.items()}
    query |= {"free_run": json.dumps(context.free_run), "data": _figures(result)}
    return urlencode(query, safe=",:[]")
