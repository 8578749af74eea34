"""What one more dose is worth to the person who takes it, and to everyone else."""

import numpy as np

from ..core import Progress, Tables
from ..influenza_by_age.ages import BAND_LABELS, band_means
from .effects import SAVED
from .plans import Plans
from .programme import Programme
from .summary import ProgrammeResult


def dose_benefit_tables(result: ProgrammeResult, progress: Progress) -> Tables:
    """Return `dose_worth`: the benefit of one more dose in each band, on top of the plan.

    Illnesses, deaths and years of life each have a column ending in "_own" for the person, and one in
    "_others" for everyone else. Other people's uptake is held as it is.
    """
    params = result.params
    programme = Programme.of(params)
    effects, people = (
        programme.total_effects(Plans.of(params), params.strengths),
        programme.today.mixing.people,
    )
    table = {"ages": np.array(BAND_LABELS)}
    for name, to_self, to_others in zip(
        SAVED, *programme.dose_benefit(effects.hazard[0], effects.uptake[0]), strict=True
    ):
        table |= {f"{name}_own": band_means(to_self, people), f"{name}_others": band_means(to_others, people)}
    return {"dose_worth": table}
