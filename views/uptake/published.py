"""What the slides and others report for France, and ours for the same weeks."""

from dataclasses import dataclass

import numpy as np

from models.language import Message, local_number
from models.uptake import UptakeResult
from models.uptake.cautions import campaign_missed_epidemic
from models.uptake.days import date_of, day_of
from models.uptake.examples import FRANCE
from models.uptake.inference import perceived_ratio


@dataclass(frozen=True)
class PublishedRange:
    """The range of perceived ratios that the slides give for those who stopped in one week.

    Attributes:
        group: Who stopped in that week, such as "First to stop".
        week: The ISO week, such as 2009-W51.
        low: The lowest ratio.
        high: The highest ratio.
        text: The range as the slides write it.
    """

    group: str
    week: str
    low: float
    high: float
    text: str

    @property
    def short_text(self) -> str:
        """Return the range for a narrow space, where one that starts at 0 is written as "<1%"."""
        return self.text if self.low else local_number(f"<{self.high:.0%}")

    @property
    def thursday(self) -> str:
        """Return the ISO date of the middle of the week."""
        return date_of(day_of(self.week) + 3)


FIRST = PublishedRange(Message("First to stop"), "2009-W51", 0.05, 0.10, Message("5–10%"))
LAST = PublishedRange(Message("Last to stop"), "2010-W05", 0.0, 0.01, Message("under 1%"))
# The later estimate from the vaccination register; see data/SOURCES.md.
REGISTERED_COVERAGE = 0.079
# Of Réseau Sentinelles' influenza-like illness in 2009-W19 to 2010-W14, the share from this Monday on.
REPORTED_FROM, REPORTED_AHEAD = "2009-12-14", 0.20


def is_france(result: UptakeResult) -> bool:
    """Return whether the result is comparable with the slides: French uptake, during the epidemic."""
    return result.params.uptake == FRANCE and not campaign_missed_epidemic(result.summary)


def ratios_in_week(result: UptakeResult, reported: PublishedRange) -> tuple[float, float, float]:
    """Return our central, lowest and highest perceived ratio at noon on the Thursday of `reported`.

    The result must be for French uptake.
    """
    trajectory = result.tables["trajectory"]
    n = int(np.searchsorted(trajectory["date"], reported.thursday))
    central, low, high = (
        perceived_ratio(result.params.efficacy, float(trajectory[column][n : n + 2].mean()))
        for column in ("risk", "risk_low", "risk_high")
    )
    return central, low, high


def fitted_share_ahead(result: UptakeResult) -> float:
    """Return the share of the fitted epidemic's infections that come in the weeks from `REPORTED_FROM` on."""
    weeks = result.tables["epidemic"]
    later = weeks["infections"][weeks["week_start"] >= REPORTED_FROM]
    return float(later.sum() / result.summary.fitted_total_infected)
