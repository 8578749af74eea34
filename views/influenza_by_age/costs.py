"""Free choice and the best plan found, along the cost of vaccination."""

from dataclasses import replace

from components.charts import Axis, Chart, Panel
from components.palette import NASH, OPTIMUM
from components.wording import FREE_CHOICE, capitalised, money, rounded
from models.influenza_by_age import InfluenzaByAgeResult
from models.influenza_by_age.ages import BAND_KEYS, BAND_PHRASES
from models.influenza_by_age.choice import REGRET_TOLERANCE
from models.influenza_by_age.parameters import COST_MULTIPLIERS
from models.language import Message, tr
from views.influenza.curves import SET_COST, strategy_marks
from views.influenza_by_age.labels import BEST_FOUND, CLOSE, VACCINATED, outcome_axis

COST = Axis(
    Message("Cost of vaccination"),
    COST_MULTIPLIERS,
    log=True,
    ticks={10.0**power: Message("{multiple:g}×", multiple=10.0**power) for power in (-1, 0, 1)},
)
COVERED = replace(VACCINATED, range=(-0.03, 1.14))
STRATEGIES = (("nash", FREE_CHOICE, NASH, 15), ("optimum", BEST_FOUND, OPTIMUM, 11))


def _panel(result: InfluenzaByAgeResult, column: str, present: list[float], axis: Axis, title: str) -> Panel:
    """Return both strategies' curves of one column, through their `present` values, with the gap shaded."""
    curves = [result.tables["cost_sweep"][f"{key}_{column}"] for key, *_ in STRATEGIES]
    price = money(result.summary.vaccine_cost, result.params.currency)
    label = tr("Now: {price}", price=price) if column == "coverage" else ""
    marks = strategy_marks(result, curves, present, BEST_FOUND, label)
    return Panel(COST, axis, marks, title, click=SET_COST)


def _finding(result: InfluenzaByAgeResult) -> str:
    sweep, choice = result.tables["cost_sweep"], result.params.choice_name()
    limits = []
    for band in ("5_19", "65_plus"):
        taken = sweep["cost_multiplier"][sweep[f"nash_coverage_{band}"] > CLOSE]
        if not taken.size or taken[-1] == COST_MULTIPLIERS[1]:
            return tr("How the cost of a dose changes {choice} and the best plan found", choice=choice)
        limits.append(rounded(taken[-1], 1))
    young, elderly = limits
    return tr(
        "With {choice}, ages 5–19 stop vaccinating at about {young}× the cost, and ages 65+ at {elderly}×",
        choice=choice,
        young=young,
        elderly=elderly,
    )


def cost_chart(result: InfluenzaByAgeResult) -> Chart:
    """Chart the coverage of everyone, of schoolchildren and of the elderly, against the cost of a dose."""
    summary, bands, sweep = result.summary, result.tables["bands"], result.tables["cost_sweep"]
    everyone = _panel(
        result, "coverage", [summary.nash_coverage, summary.optimum_coverage], COVERED, tr("Everyone")
    )
    by_band = [
        _panel(result, f"coverage_{key}", [nash, best], COVERED, capitalised(ages))
        for key, ages, nash, best in zip(
            BAND_KEYS, BAND_PHRASES, bands["nash_coverage"], bands["optimum_coverage"], strict=True
        )
    ]
    column, axis = outcome_axis(result, "cost", sweep["nash_cost"].max())
    spent = _panel(result, column, [summary.nash_cost, summary.optimum_cost], axis, tr("Everyone"))
    notes = [tr("Shading marks the gap. The table has every age group, and the cost per person.")]
    if result.params.objective != "cost":
        notes.append(tr("This plan ignores prices, so its line is flat."))
    if sweep["regret"].max() >= REGRET_TOLERANCE:
        notes.append(tr("At some costs no exact equilibrium was found."))
    panels = [everyone, by_band[1], by_band[-1]]
    hint = tr("Click to set the cost.")
    return Chart(_finding(result), panels, " ".join(notes), tabled=[everyone, *by_band, spent], hint=hint)
