"""The inputs and headline outputs of the inference from uptake."""

import datetime as dt
from collections.abc import Mapping
from typing import Any, Literal

from ..core import ASSUMPTION, Parameters, Result, Summary, dataset, flag, integer, number, output
from ..language import Message
from .coverage import UptakeCurves, uptake_curves
from .days import day_of
from .examples import EXAMPLES, FRANCE, example
from .series import EARLIEST_YEAR, LATEST_YEAR, MOST_PEOPLE, IncidenceSeries, UptakeSeries

SLIDES = Message("Turinici and Laguzet 2015")
PEAK_AND_TOTAL = "peak-and-total"
FRENCH_POPULATION = 64.9e6
SMALLEST_EPIDEMIC = 0.001
# No finite R0 infects everyone who could be infected.
HIGHEST_ATTACK_RATE = 0.98


def _margin(default: float, label: str, source: str) -> Any:
    help = Message("How far this input could be wrong in either direction. It sets the range of the results.")
    return number(default, label, unit="%", bounds=(0, 0.75), help=help, source=source, group="Uncertainty")


class UptakeParameters(Parameters):
    uptake: Literal["france-2009", "three-ages"] | UptakeSeries = dataset(
        FRANCE,
        "Uptake",
        options=EXAMPLES,
        help="The running total of people vaccinated, by date: for everyone, or by group.",
        source="French ministries and Afssaps, 2009–10, through press reports and blogs",
        group="Data",
    )
    incidence: Literal["peak-and-total"] | IncidenceSeries = dataset(
        PEAK_AND_TOTAL,
        "Epidemic",
        options={PEAK_AND_TOTAL: "From its peak week and total"},
        help="Fit the epidemic to its peak week and total, or to weekly cases of your own.",
        source=SLIDES,
        group="Data",
    )
    total_infected: float = number(
        0.1726,
        "Total share infected",
        unit="%",
        bounds=(SMALLEST_EPIDEMIC, 0.95),
        help="Everyone infected in the epidemic, reported or not. In France, 11.2 million of 64.9 million.",
        source=Message("{source} (the middle of 7.7 to 14.7 million)", source=SLIDES),
        group="Epidemic",
    )
    peak_week: int = integer(
        49,
        "Week of the peak",
        unit="",
        bounds=(1, 53),
        help="The ISO week of the year with the most new cases.",
        source=SLIDES,
        group="Epidemic",
    )
    peak_year: int = integer(
        2009,
        "Year of the peak",
        unit="year",
        bounds=(EARLIEST_YEAR, LATEST_YEAR),
        help="The year that the peak week belongs to.",
        source=SLIDES,
        group="Epidemic",
    )
    infectious_days: float = number(
        3.2,
        "Infectious period",
        unit="days",
        bounds=(1, 30),
        scale="log",
        help="How long a case is infectious, on average. A longer period makes the epidemic last longer.",
        source=ASSUMPTION,
        group="Epidemic",
    )
    susceptible: float = number(
        0.75,
        "Susceptible at first",
        unit="%",
        bounds=(0.05, 1),
        help="The share of people with no immunity before the epidemic and the campaign.",
        source=ASSUMPTION,
        group="Epidemic",
    )
    match_total: bool = flag(
        False,
        "Match the total as well",
        help="Make the epidemic match the total infected as well as your weekly cases.",
        source=ASSUMPTION,
        group="Epidemic",
    )
    efficacy: float = number(
        1.0,
        "Vaccine efficacy",
        unit="%",
        bounds=(0.01, 1),
        help="The chance that a dose protects fully. We assume that people know it.",
        source=Message("{source} (a perfect vaccine)", source=SLIDES),
        group="Campaign",
    )
    end_share: float = number(
        0.99,
        "Campaign is over at",
        unit="% of its doses",
        bounds=(0.9, 1),
        help="Campaigns end slowly, so we use the day when this share of all doses had been given.",
        source=ASSUMPTION,
        group="Campaign",
    )
    population: float = number(
        FRENCH_POPULATION,
        "Population",
        unit="people",
        bounds=(100, MOST_PEOPLE),
        scale="log",
        help="The number of people vaccinated is divided by this to give coverage.",
        source="People invited in France (BFMTV, September 2010)",
        group="Campaign",
    )
    total_margin: float = _margin(
        0.3125, Message("Margin on the total"), Message("{source} (7.7 to 14.7 million)", source=SLIDES)
    )
    period_margin: float = _margin(0.2, Message("Margin on the period"), ASSUMPTION)
    susceptible_margin: float = _margin(0.1, Message("Margin on susceptibles"), ASSUMPTION)

    @property
    def series(self) -> UptakeSeries:
        """Return the uptake series, whether an example or the user's own."""
        return example(self.uptake) if isinstance(self.uptake, str) else self.uptake

    @property
    def cases(self) -> IncidenceSeries | None:
        """Return the user's weekly cases, or None if the epidemic is fitted to its peak and total."""
        return None if isinstance(self.incidence, str) else self.incidence

    @property
    def uses_total(self) -> bool:
        """Return whether the fit must match `total_infected`."""
        return self.cases is None or self.match_total

    def curves(self) -> UptakeCurves:
        """Return daily coverage for everyone and for each group."""
        return uptake_curves(self.series, self.population)

    def peak_day(self) -> int:
        """Return the ordinal of the first day of the week with the most cases."""
        if self.cases is None:
            return day_of(f"{self.peak_year}-W{self.peak_week:02}")
        return day_of(max(self.cases.readings(), key=lambda reading: reading.value).date)

    def highest_attack_rate(self) -> float:
        """Return the share of the susceptible that an epidemic with this peak could infect, at most."""
        protected = self.efficacy * float(self.curves().everyone.at(self.peak_day() + 7))
        return HIGHEST_ATTACK_RATE * (1 - protected)

    def conflicts(self) -> Mapping[str, str]:
        if self.cases is None and self.peak_week > dt.date(self.peak_year, 12, 28).isocalendar().week:
            return {"peak_week": Message("{year} has no week 53; use 1 to 52", year=self.peak_year)}
        if self._needs_population() and (problem := self.series.excess(self.population)):
            return dict.fromkeys(("population", "uptake"), problem)
        most = self.susceptible * self.highest_attack_rate()
        if most >= (self.total_infected if self.uses_total else SMALLEST_EPIDEMIC):
            return {}
        percents = {"susceptible": 100 * self.susceptible, "most": 100 * most}
        if self.uses_total:
            message = Message(
                "with {susceptible:.4g}% susceptible, and some vaccinated by the peak, an epidemic can "
                "infect at most {most:.3g}% of people, not {total:.4g}%; lower the total or raise the "
                "susceptible",
                total=100 * self.total_infected,
                **percents,
            )
            return dict.fromkeys(("total_infected", "susceptible"), message)
        message = Message(
            "with {susceptible:.4g}% susceptible, and some vaccinated by the peak, an epidemic can infect at "
            "most {most:.3g}% of people; lower the efficacy",
            **percents,
        )
        return dict.fromkeys(("efficacy", "susceptible"), message)

    def slider_spans(self) -> Mapping[str, tuple[float, float]]:
        year = int(self.series.groups[0].readings()[0].date[:4])
        return {"peak_year": (max(year - 2, EARLIEST_YEAR), min(year + 3, LATEST_YEAR))}

    def inactive(self) -> Mapping[str, str]:
        reasons: dict[str, str] = {}
        if self.cases is None:
            reasons["match_total"] = Message("Only for weekly cases of your own.")
        else:
            reasons |= dict.fromkeys(("peak_week", "peak_year"), Message("Your weekly cases set the peak."))
        if not self.uses_total:
            reasons |= dict.fromkeys(
                ("total_infected", "total_margin"), Message("Your weekly cases set the total.")
            )
        if not self._needs_population():
            reasons["population"] = Message("Your uptake data give their own population, or are shares.")
        return reasons

    def _needs_population(self) -> bool:
        return self.series.unit == "people" and self.series.head_count() is None


class UptakeSummary(Summary):
    """Holds the risks and perceived ratios at which people stopped, and the fitted epidemic.

    A risk is the chance of infection still ahead of someone susceptible and unvaccinated. A perceived ratio
    is the cost of vaccine over illness that people acted on: efficacy × risk. Those risks and ratios are None
    if the campaign and the epidemic missed each other.
    """

    risk_at_peak_uptake: float | None = output("Remaining risk when uptake peaked", "%")
    risk_at_peak_uptake_low: float | None = output("Remaining risk when uptake peaked, low estimate", "%")
    risk_at_peak_uptake_high: float | None = output("Remaining risk when uptake peaked, high estimate", "%")
    risk_at_end: float | None = output("Remaining risk when uptake ended", "%")
    risk_at_end_low: float | None = output("Remaining risk when uptake ended, low estimate", "%")
    risk_at_end_high: float | None = output("Remaining risk when uptake ended, high estimate", "%")
    first_perceived_ratio: float | None = output("Vaccine ÷ illness, as seen by the first to stop", "%")
    median_perceived_ratio: float | None = output("Vaccine ÷ illness, as seen when demand had halved", "%")
    last_perceived_ratio: float | None = output("Vaccine ÷ illness, as seen by the last to stop", "%")
    peak_uptake_date: str = output("Day after the busiest week of vaccination")
    half_demand_date: str | None = output("Day when demand had halved")
    end_date: str = output("Day when uptake ended")
    final_coverage: float = output("Total share vaccinated", "%")
    epidemic_start_date: str = output("Day when the epidemic began")
    epidemic_end_date: str = output("Day when the epidemic ended")
    r0: float = output("Fitted reproduction number (R0)")
    initial_infected: float = output("Fitted share infected at the start", "%")
    fitted_total_infected: float = output("Infected in the fitted epidemic", "%")
    overall_risk: float = output("Infection risk over the whole epidemic", "%")
    r_squared: float | None = output("Variation in weekly cases explained", "%")


UptakeResult = Result[UptakeParameters, UptakeSummary]
