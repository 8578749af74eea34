"""What a model says that it ignores stays out of a cache key, so a false list would give wrong answers."""

from dataclasses import replace

import numpy as np
import pytest

from models.core import ParameterError, silent
from models.registry import NAMES, get_model

# Scenarios that are quick to solve, and in which parameters that are often idle have an effect.
SCENARIOS = {
    "influenza-by-age": {"doses_per_person": 0.3},
    "immunity": {"routine_target": 0.95, "catch_up_coverage": 0.9},
    "influenza-programme": {"payment": 10, "reminder_ages": ["0-4"], "budget": 2e8},
    "network": {"population": 300, "runs": 3},
    "scare-fit": {
        "bootstrap_samples": 50,
        "sensitivity_samples": 10,
        "noise_series": 1,
        "family": "learning",
    },
}
OWN_DATA = {
    "population": {"lower_ages": [0, 20, 65], "people": [3e6, 5e6, 1e6]},
    "campaigns": [{"year": 2015, "month": 6, "from_month": 12, "to_month": 60, "coverage": 0.9}],
}


def other_values(params, name):
    spec, value = params.specs()[name], getattr(params, name)
    if spec.kind == "flag":
        return [not value]
    if spec.kind == "choices":
        return [list(spec.options)[:2], list(spec.options)[1:]]
    if spec.kind in ("dataset", "rows") and name in OWN_DATA:
        return [OWN_DATA[name]]
    if not spec.numeric:
        return list(spec.options)[:8][::-1]
    low, high = params.slider_spans().get(name, (spec.low, spec.high))
    near = [value * 0.8, value * 1.2, value + 1, value - 1] if value else []
    found = [*near, *(low + share * (high - low) for share in (0.6, 0.3, 0.9, 0.01))]
    return [round(one) for one in found] if spec.kind == "integer" else found


def moved(params, names):
    """The scenario with each of the named parameters at another value, as far as the others allow."""
    for name in sorted(names, key=lambda name: (name == "country", name)):
        for value in other_values(params, name):
            try:
                other = params.parse(dict(params) | {name: value})
            except ParameterError:
                continue
            if getattr(other, name) != getattr(params, name):
                params = other
                break
    return params


def assert_ignored(model, analysis):
    params = model.params(**SCENARIOS.get(model.name, {}))
    ignored = model.analyses[analysis].ignores if analysis else model.ignores
    other = moved(params, ignored)
    unmoved = {name for name in ignored if getattr(other, name) == getattr(params, name)}
    assert {
        name for name in unmoved if params.specs()[name].kind not in ("dataset", "record", "place")
    } == set()

    def outcome(params):
        result = model.solve(params, silent)
        if analysis:
            return dict(model.analyses[analysis].compute(result, silent))
        return {**result.tables, "": {**dict(result.summary), **result.diagnostics.model_dump()}}

    before, after = outcome(params), outcome(other)
    assert {name: list(table) for name, table in after.items()} == {
        name: list(table) for name, table in before.items()
    }
    for name, table in before.items():
        for key, value in table.items():
            if np.asarray(value).dtype.kind == "f":
                np.testing.assert_allclose(after[name][key], value, rtol=1e-12, err_msg=f"{name}: {key}")
            else:
                np.testing.assert_equal(after[name][key], value, err_msg=f"{name}: {key}")


def lists():
    for name in NAMES:
        model = get_model(name)
        for analysis, declared in {"": model, **model.analyses}.items():
            if declared.ignores:
                yield pytest.param(model, analysis, id=f"{name}-{analysis or 'solve'}")


@pytest.mark.parametrize(("model", "analysis"), list(lists()))
def test_nothing_depends_on_what_it_is_said_to_ignore(model, analysis):
    assert_ignored(model, analysis)


def test_a_false_list_is_caught():
    with pytest.raises(AssertionError, match="Not equal to tolerance"):
        assert_ignored(replace(get_model("childhood"), ignores=frozenset({"subsidy"})), "")
