"""How well the model predicts a trial that it was not given."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..core import Tables
from .trials import LEVERS, PAYMENT, Arm, arms, studies, study_strengths, trial_rows

Study = list[Arm]
ONE_AT_A_TIME, NEVER_USED = "one-at-a-time", "never-used"


def _errors(left_out: Study, others: Sequence[Study]) -> list[float]:
    """Return a study's mean error for three predictions: no effect, the others' mean, and the model's."""
    strength = float(np.median(study_strengths(others)))
    mean_effect = np.mean([np.mean([arm.effect for arm in study]) for study in others])
    misses = [
        np.abs(arm.effect - np.array([0, mean_effect, arm.predicted_effect(strength)])) for arm in left_out
    ]
    return list(np.mean(misses, axis=0))


def _tests() -> Iterator[tuple[str, str, list[list[float]]]]:
    """Yield the lever, how its studies were left out, and the `_errors` for each."""
    for lever in LEVERS:
        fitted = list(studies(lever).values())
        errors = [_errors(study, [other for other in fitted if other is not study]) for study in fitted]
        yield lever, ONE_AT_A_TIME, errors
    payments = list(studies(PAYMENT).values())
    yield PAYMENT, NEVER_USED, [_errors(study, payments) for study in studies(PAYMENT, fitted=False).values()]


def evidence_tables() -> Tables:
    """Return `trials`, with a row for each arm, and `record`, with a row for each test of the model.

    In `record`, `left_out` is "one-at-a-time" where each study was predicted from the others, and
    "never-used" for studies that had no part in the model. Each error is a mean over studies, as a share of
    people.
    """
    levers, left_out, errors = zip(*_tests(), strict=True)
    no_effect, mean_effect, model = np.array([np.mean(rows, axis=0) for rows in errors]).T
    text_columns = ("study", "lever", "place", "vaccine", "arm", "citation", "url", "confirmed_from", "note")
    number_columns = ("baseline", "effect", "size", "shift", "fitted")
    return {
        "trials": {
            **{name: np.array([row[name] for row in trial_rows()]) for name in text_columns},
            **{name: np.array([getattr(arm, name) for arm in arms()]) for name in number_columns},
        },
        "record": {
            "lever": np.array(levers),
            "left_out": np.array(left_out),
            "studies": np.array([len(rows) for rows in errors]),
            "error_of_no_effect": no_effect,
            "error_of_mean_effect": mean_effect,
            "error_of_model": model,
        },
    }
