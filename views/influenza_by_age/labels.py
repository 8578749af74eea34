"""The names, styles and axes that the charts and words by age share."""

from dataclasses import dataclass

import numpy as np

from components.charts import Axis
from components.palette import GREEN, GREY, PURPLE, Style
from components.wording import capitalised
from models.core import Array
from models.influenza_by_age import InfluenzaByAgeResult
from models.influenza_by_age.ages import BAND_AGES
from models.influenza_by_age.solve import OUTCOME_COLUMNS
from models.language import Message, currency_label, message_in, tr
from views.influenza.curves import range_from_zero

BEST_FOUND = Message("Best found")
ELDERLY_FIRST, EQUAL_SHARES = Message("Elderly first"), Message("Equal shares")
ELDERLY_STYLE, EQUAL_STYLE, NOW = Style(PURPLE, "longdash"), Style(GREEN, "dashdot"), Style(GREY, width=1.0)
COVERAGE_TICKS = {share / 4: Message("{share:.0%}", share=share / 4) for share in range(5)}
VACCINATED = Axis(Message("Vaccinated"), (0, 1.12), percent=True, ticks=COVERAGE_TICKS)
# Coverages closer than this count as the same.
CLOSE = 0.005


@dataclass(frozen=True)
class Goal:
    """An objective in words.

    Attributes:
        noun: What is minimised.
        plan: The plan that minimises it, as the subject of a sentence.
        less: The code "less" if it is a sum of money, or "fewer" if it is counted.
        aim: What follows the plan in a headline.
    """

    noun: str
    plan: str
    less: str = "fewer"
    aim: str = ""


GOALS = {
    "cost": Goal(
        message_in("an objective", "cost"),
        Message("the cheapest plan found"),
        "less",
        Message("for the lowest cost"),
    ),
    "infections": Goal(
        message_in("an objective", "infections"),
        Message("the plan found with the fewest infections"),
        aim=Message("for the fewest infections"),
    ),
    "admissions": Goal(
        message_in("an objective", "admissions"),
        Message("the plan found with the fewest admissions"),
        aim=Message("for the fewest admissions"),
    ),
    "deaths": Goal(
        message_in("an objective", "deaths"),
        Message("the plan found with the fewest deaths"),
        aim=Message("for the fewest deaths"),
    ),
    "life-years": Goal(
        message_in("an objective", "years of life lost"),
        Message("the plan found with the fewest years of life lost"),
        aim=Message("for the fewest years of life lost"),
    ),
}


def outcome_axis(result: InfluenzaByAgeResult, objective: str, most: float) -> tuple[str, Axis]:
    """Return the name of an objective's column in the tables, and an axis for it that reaches `most`."""
    if objective == "cost":
        title = tr("Cost per person ({currency})", currency=currency_label(result.params.currency))
    else:
        title = capitalised(tr("{outcome} per million", outcome=GOALS[objective].noun))
    axis = Axis(title, range_from_zero(most), format=".3~s" if most > 1e4 else "")
    return OUTCOME_COLUMNS[objective][0], axis


def leading_spans(coverage: Array) -> list[str]:
    """Return the bands with the highest coverage, joined where they touch, such as "0–19" and "65+".

    There are none if every band has the same coverage.
    """
    leads = coverage >= coverage.max() * (1 - 2 * CLOSE)
    if coverage.max() < 1e-6 or leads.all():
        return []
    edges = np.flatnonzero(np.diff([0, *leads, 0])).reshape(-1, 2)
    return [
        f"{BAND_AGES[first]}+" if after == len(BAND_AGES) else f"{BAND_AGES[first]}–{BAND_AGES[after] - 1}"
        for first, after in edges
    ]
