"""What happens under each plan if the reproduction number is not as assumed."""

import numpy as np

from components.charts import Axis, Chart, Line, Mark, Panel, Rule
from components.incentives import with_nash_label
from components.palette import NASH, OPTIMUM, REFERENCE
from components.wording import FREE_CHOICE
from models.influenza_by_age import InfluenzaByAgeResult
from models.language import Message, tr
from views.influenza.curves import NOT_ESTIMATES
from views.influenza_by_age import labels
from views.influenza_by_age.comparisons import DEATHS_AS_ASSUMED, DEATHS_IF_FASTER, compared
from views.influenza_by_age.sources import setting
from views.influenza_by_age.words import is_limited, ratio_to

PLANS = (
    ("replanned", Message("Planned for that R"), REFERENCE),
    ("elderly_first", labels.ELDERLY_FIRST, labels.ELDERLY_STYLE),
    ("nash", FREE_CHOICE, NASH),
    ("optimum", labels.BEST_FOUND, OPTIMUM),
)


def _rival(result: InfluenzaByAgeResult) -> tuple[str, str]:
    """Return the key and the name of the strategy that the plan is compared with."""
    if is_limited(result):
        return "elderly_first", tr("elderly first")
    return "nash", result.params.choice_name()


def _panel(result: InfluenzaByAgeResult, objective: str) -> Panel:
    sweep, params = result.tables["r0_sweep"], result.params
    column, _ = labels.outcome_axis(result, objective, 1)
    curves = [sweep[f"{key}_{column}"] for key, _, _ in PLANS]
    marks: list[Mark] = [
        Rule(x=params.r0, style=labels.NOW),
        Rule(x=params.higher_r0, label=tr("R = {r:g}", r=params.higher_r0), style=labels.NOW),
        *(
            Line(sweep["r0"], curve, name, style)
            for curve, (_, name, style) in zip(curves, with_nash_label(PLANS, params), strict=True)
        ),
    ]
    across = Axis(tr("Actual R (the plan assumes {r:g})", r=params.r0), (sweep["r0"][0], sweep["r0"][-1]))
    _, axis = labels.outcome_axis(result, objective, np.max(curves))
    return Panel(across, axis, marks)


def _finding(result: InfluenzaByAgeResult) -> str:
    sweep, (key, name) = result.tables["r0_sweep"], _rival(result)
    ahead = sweep["r0"] >= result.params.r0 - 1e-9
    values, deaths = sweep["r0"][ahead], sweep["optimum_deaths_per_million"][ahead]
    worse = deaths > (1 + labels.CLOSE) * sweep[f"{key}_deaths_per_million"][ahead]
    if not worse.any():
        return tr("Up to an R of {r:g}, the plan has no more deaths than {rival}", r=values[-1], rival=name)
    if worse[0]:
        return tr("Even at the assumed R, the plan has more deaths than {rival}", rival=name)
    return tr(
        "From an R of {r:g}, the plan has more deaths than {rival}", r=values[worse.argmax()], rival=name
    )


def higher_r0_chart(result: InfluenzaByAgeResult) -> Chart:
    """Chart deaths and one other outcome against the actual R, with every coverage held as it is."""
    other = "infections" if result.params.objective == "deaths" else result.params.objective
    if is_limited(result):
        doses = tr("Doses are given before R is known. “Elderly first” uses all the doses.")
    else:
        doses = tr("Doses are given before R is known. “Elderly first” uses as many doses as the plan.")
    caption = f"{doses} {NOT_ESTIMATES}"
    return Chart(_finding(result), [_panel(result, "deaths"), _panel(result, other)], caption)


def sentence(result: InfluenzaByAgeResult) -> str:
    """Return how the plan's deaths compare with another strategy's, at the assumed R and the higher one."""
    key, name = _rival(result)
    planned, higher = (ratio_to(result, key, f"{season}deaths_per_million") for season in ("", "higher_r0_"))
    as_assumed = compared(DEATHS_AS_ASSUMED, planned, setting=setting(result), r=result.params.r0, rival=name)
    return f"{as_assumed} {compared(DEATHS_IF_FASTER, higher, r=result.summary.higher_r0)}"
