"""The names, styles and axes that the charts and words by age share."""

from dataclasses import dataclass

import numpy as np

from components.charts import Axis
from components.palette import GREEN, GREY, PURPLE, Style
from models.core import Array
from models.influenza_by_age import InfluenzaByAgeResult
from models.influenza_by_age.ages import BAND_AGES
from models.influenza_by_age.solve import OUTCOME_COLUMNS
from views.influenza.curves import range_from_zero

BEST_FOUND, ELDERLY_FIRST, EQUAL_SHARES = "Best found", "Elderly first", "Equal shares"
ELDERLY_STYLE, EQUAL_STYLE, NOW = Style(PURPLE, "longdash"), Style(GREEN, "dashdot"), Style(GREY, width=1.0)
COVERAGE_TICKS = {share / 4: f"{25 * share}%" for share in range(5)}
VACCINATED = Axis("Vaccinated", (0, 1.12), percent=True, ticks=COVERAGE_TICKS)
# Coverages closer than this count as the same.
CLOSE = 0.005


@dataclass(frozen=True)
class Goal:
    """An objective in words: its `noun`, the `plan` that minimises it, and its word for `less`."""

    noun: str
    plan: str
    less: str = "fewer"


GOALS = {
    "cost": Goal("cost", "the cheapest plan found", "less"),
    "infections": Goal("infections", "the plan found with the fewest infections"),
    "admissions": Goal("admissions", "the plan found with the fewest admissions"),
    "deaths": Goal("deaths", "the plan found with the fewest deaths"),
    "life-years": Goal("years of life lost", "the plan found with the fewest years of life lost"),
}


def outcome_axis(result: InfluenzaByAgeResult, objective: str, most: float) -> tuple[str, Axis]:
    """Return the name of an objective's column in the tables, and an axis for it that reaches `most`."""
    noun = GOALS[objective].noun.capitalize()
    title = f"Cost per person ({result.params.currency})" if objective == "cost" else f"{noun} per million"
    axis = Axis(title, range_from_zero(most), format=".3~s" if most > 1e4 else "")
    return OUTCOME_COLUMNS[objective][0], axis


def leading_ages(coverage: Array) -> str:
    """Return the bands with the highest coverage, joined where they touch: "5–19", "50+" or "0–4 and 65+".

    The result is "All ages" if every band has the same, and "Nobody" if that is none.
    """
    leads = coverage >= coverage.max() * (1 - 2 * CLOSE)
    if coverage.max() < 1e-6 or leads.all():
        return "All ages" if coverage.max() >= 1e-6 else "Nobody"
    edges = np.flatnonzero(np.diff([0, *leads, 0])).reshape(-1, 2)
    spans = (
        f"{BAND_AGES[first]}+" if after == len(BAND_AGES) else f"{BAND_AGES[first]}–{BAND_AGES[after] - 1}"
        for first, after in edges
    )
    return " and ".join(spans)
