"""The charts of who chooses the vaccine and who should have it, by broad band and by five-year group."""

from dataclasses import replace

from components.charts import Axis, Bars, Chart, Panel
from components.charts.scales import round_up
from components.incentives import with_nash_label
from components.palette import NASH, OPTIMUM, PALE_GREY
from components.wording import FREE_CHOICE, percent
from models.core import Table
from models.influenza_by_age import InfluenzaByAgeParameters, InfluenzaByAgeResult
from models.influenza_by_age.ages import BAND_PHRASES
from models.influenza_by_age.own_data import MODEL_AGES
from models.language import Message, tr
from views.influenza_by_age.labels import BEST_FOUND, CLOSE, VACCINATED
from views.influenza_by_age.words import is_limited

AGE = Axis(Message("Age"))
# Sixteen names would be too wide to stay upright, so the ticks mark every tenth year between the groups.
FIVE_YEARS = Axis(
    Message("Age"), ticks={index - 0.5: str(age) for index, age in enumerate(MODEL_AGES) if age % 10 == 0}
)
STRATEGIES = (("nash", FREE_CHOICE, NASH.colour), ("optimum", BEST_FOUND, OPTIMUM.colour))
NO_VACCINE = ("no_vaccine", Message("No vaccine"), PALE_GREY)


def _bars(table: Table, column: str, plan: tuple[str, ...], labelled: bool = False) -> Bars:
    key, name, colour = plan
    values = table[f"{key}_{column}"]
    return Bars(table["ages"], values, name, colour, text=[percent(v) for v in values] if labelled else None)


def _infected(table: Table, params: InfluenzaByAgeParameters) -> Panel:
    top = min(round_up(table["no_vaccine_attack_rate"].max()), 1)
    bars = [_bars(table, "attack_rate", plan) for plan in (NO_VACCINE, *with_nash_label(STRATEGIES, params))]
    return Panel(AGE, Axis(tr("Infected, in the model"), (0, top), percent=True), bars)


def _finding(result: InfluenzaByAgeResult) -> str:
    bands, choice = result.tables["bands"], result.params.choice_name()
    short = bands["optimum_coverage"] - bands["nash_coverage"]
    if abs(short).max() < CLOSE:
        return tr("In every age group, {choice} and the best plan found agree", choice=choice)
    if short.max() < CLOSE:
        return tr(
            "The plan needs fewer doses than {choice}, mainly at {ages}",
            choice=choice,
            ages=BAND_PHRASES[short.argmin()],
        )
    return tr(
        "The gap between {choice} and the plan is widest at {ages}",
        choice=choice,
        ages=BAND_PHRASES[short.argmax()],
    )


def _after_lottery_note(result: InfluenzaByAgeResult, caption: str) -> str:
    """Return the caption, after a sentence on the lottery if more people want a dose than can have one."""
    summary = result.summary
    if not is_limited(result) or summary.nash_demand < summary.nash_coverage + CLOSE:
        return caption
    note = tr(
        "{share} of people want a dose, and a lottery decides who gets one.",
        share=percent(summary.nash_demand),
    )
    return f"{note} {caption}"


def band_chart(result: InfluenzaByAgeResult) -> Chart:
    """Chart each broad band's coverage and attack rate under both strategies."""
    bands = result.tables["bands"]
    bars = [
        _bars(bands, "coverage", plan, labelled=True) for plan in with_nash_label(STRATEGIES, result.params)
    ]
    panels = [Panel(AGE, VACCINATED, bars, weight=1.25), _infected(bands, result.params)]
    caption = _after_lottery_note(result, tr("The orange bars are not an estimate of real uptake."))
    return Chart(_finding(result), panels, caption)


def five_year_chart(result: InfluenzaByAgeResult) -> Chart:
    """Chart each five-year group's coverage under both strategies."""
    ages = result.tables["ages"]
    bars = [_bars(ages, "coverage", plan) for plan in with_nash_label(STRATEGIES, result.params)]
    panel = Panel(AGE, VACCINATED, bars)
    used = int((ages["optimum_coverage"] > CLOSE).sum())
    title = tr("The best plan found gives doses to none of the {total} age groups", total=len(ages["ages"]))
    if used:
        title = tr(
            "The best plan found gives doses to {number} of the {total} age groups",
            number=used,
            total=len(ages["ages"]),
        )
    caution = tr(
        "This detail depends on the contact matrix. Another matrix for the same place can move many doses, "
        "so plan with the broad age groups."
    )
    caption = _after_lottery_note(result, caution)
    return Chart(
        title, [replace(panel, x=FIVE_YEARS)], caption, tabled=[panel, _infected(ages, result.params)]
    )
