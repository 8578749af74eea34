"""Each lever alone, in one band of age at a time: what it would do, and at what cost."""

import numpy as np

from ..core import Progress, Tables
from .effects import COSTS
from .parameters import ProgrammeParameters
from .plans import PART_COLUMNS, PARTS, Plans
from .programme import Programme
from .summary import ProgrammeResult
from .trials import PAYMENT, arms, multiple_for_size


def payment_to_rank(params: ProgrammeParameters) -> float:
    """Return the plan's payment. If it has none, return the trials' median for this income, to two digits."""
    median_size = np.median([arm.size for arm in arms() if arm.lever == PAYMENT])
    return params.payment or float(f"{params.unit_payment * multiple_for_size(median_size):.2g}")


def lever_tables(result: ProgrammeResult, progress: Progress) -> Tables:
    """Return `levers`: a row for each lever and band, against today, with the best value first.

    Beside `lever`, `ages` and `payment`, its columns are those of `effects.range_table`.
    """
    params = result.params
    payments = np.where(PART_COLUMNS["lever"] == PAYMENT, payment_to_rank(params), 0.0)
    plans = Plans(np.eye(len(PARTS), dtype=bool), payments)
    table = {**PART_COLUMNS, "payment": payments, **Programme.of(params).with_ranges(plans, params.strengths)}
    order = np.argsort(table[COSTS[params.objective]], kind="stable")
    return {"levers": {name: column[order] for name, column in table.items()}}
