"""The chart of what teaching the truth about each belief would do, and its buttons."""

import json
from collections.abc import Sequence

from dash import html

from components.charts import Axis, Bars, Chart, Panel, Sheet
from components.charts.scales import round_up
from components.elements import button
from components.palette import GOLD, GREEN, PURPLE
from components.wording import dollars, percent
from models.core import Table
from models.influenza import InfluenzaResult
from models.influenza.beliefs import CORRECTIONS
from models.influenza.presets import PRESETS
from views.influenza.teaching import (
    NAMES,
    PAPER_FINDS,
    PRESET,
    Correction,
    corrections,
    facts_caution,
    shows_papers_lesson,
)
from views.influenza.words import format_count, has_low_r0

NEUTRAL = "#aab4bd"
_COLOURS = {"none": NEUTRAL, "widens": PURPLE, "narrows": GREEN, "cuts": GOLD}
_KEY = {
    "widens": "Purple widens the gap.",
    "narrows": "Green narrows it.",
    "cuts": "Gold narrows the gap only because fewer vaccinate.",
}


def belief_ranking_chart(result: InfluenzaResult) -> Chart:
    """Chart the gap in the young's coverage, that coverage, and infections, after correcting each belief."""
    table, found = result.tables["beliefs"], corrections(result)
    rows, names = list(found.values()), [NAMES[name] for name in found]
    young, gaps = [one.young for one in rows], [abs(one.best - one.young) for one in rows]
    infections = [float(table["nash_infections_per_million"][one.row]) for one in rows]
    colours = [_COLOURS[one.effect] for one in rows]
    low_r0 = facts_caution(result)
    title = "Share of the young" if low_r0 else f"Best for all: {percent(rows[0].best)}"
    best = Axis(title, (0, 1.2), ticks={0: "0"})
    panels = [
        _bars(
            "Gap in the young's coverage",
            _from_zero("Points", 1.4 * max(gaps)),
            names,
            gaps,
            [one.gap for one in rows],
            colours,
        ),
        _bars("Young vaccinated", best, names, young, [percent(share) for share in young]),
        _bars(
            "Infections",
            _from_zero("Per million a year", max(infections)),
            names,
            infections,
            [format_count(n) for n in infections],
        ),
    ]
    key = [text for effect, text in _KEY.items() if any(one.effect == effect for one in rows)]
    caption = ["One belief is corrected at a time.", *key, _fitted_note(result), _warning(table)]
    return Chart(
        _finding(found),
        panels,
        " ".join(filter(None, caption)),
        sheets=[_sheet(table, found)],
        # With a low R0 in the judged world the result carries this warning already.
        warning="" if has_low_r0(result) else str(low_r0 or ""),
    )


def teach_buttons(result: InfluenzaResult) -> html.Div:
    """Return a button for each mistaken belief, and one for the paper's lesson where that does not show.

    Each of the former sets a perceived value to its actual one, so that corrections can be tried in turn.
    """
    params, found = result.params, corrections(result)
    mistaken = [name for name, one in found.items() if one.mistaken and name in CORRECTIONS]
    taught = {
        name: {f"perceived_{k}": getattr(params, k) for k in keys} for name, keys in CORRECTIONS.items()
    }
    if params.printed_transmission and mistaken:
        # The attack rate that people believe in must not move with their other beliefs.
        held = {
            "printed_transmission": False,
            "perceived_attack_rate": round(params.beliefs(1.0)["attack_rate"], 4),
        }
        taught = {name: held | values for name, values in taught.items()}
    buttons = [button(NAMES[name], data_set=json.dumps(taught[name])) for name in taught if name in mistaken]
    parts = [html.Span("Teach the true:"), *buttons] if buttons else []
    if not shows_papers_lesson(found):
        parts.append(button("Show the paper's lesson", "strong", data_preset=PRESET))
    return html.Div(parts, className="chart-choices")


def _from_zero(title: str, most: float) -> Axis:
    """Return an axis with room for a number beside each bar, which is why its only tick is 0."""
    return Axis(title, (0, round_up(1.3 * max(most, 0.01))), ticks={0: "0"})


def _bars(
    title: str,
    across: Axis,
    names: Sequence[str],
    values: Sequence[float],
    texts: Sequence[str],
    colours: Sequence[str] | str = NEUTRAL,
) -> Panel:
    bars = Bars(values, names, title, colours, horizontal=True, text=texts, listed=False)
    return Panel(across, Axis("Belief corrected", (len(names) - 0.5, -0.5)), [bars], title)


def _fitted_note(result: InfluenzaResult) -> str:
    risk = result.params.perceived_vaccine_risk
    if risk != PRESETS[PRESET].values["perceived_vaccine_risk"]:
        return ""
    return (
        f"The paper does not say how far people overrate the vaccine's risk: {risk:g}-fold is our fit to its "
        "survey."
    )


def _warning(table: Table) -> str:
    """Return the paper's warning that teaching the true attack rate raises infections, where it holds."""
    infections = dict(zip(table["corrected"], table["nash_infections_per_million"], strict=True))
    before = float(infections["nothing"])
    after = float(infections.get("attack_rate", before))
    if after < 1.5 * before:
        return ""
    return (
        f"The true attack rate alone raises infections from {format_count(before)} to "
        f"{format_count(after)} per million."
    )


def _finding(found: dict[str, Correction]) -> str:
    if not any(one.mistaken for one in found.values()):
        return "People already know the facts: raise misperception to see what teaching would do"
    single = {name: one for name, one in found.items() if name in CORRECTIONS}
    # The paper's three beliefs speak for the rest, where any of them has an effect.
    papers = {name: one for name, one in single.items() if name in PAPER_FINDS and one.effect != "none"}
    widens, narrows = (
        " or ".join(NAMES[name].lower() for name, one in (papers or single).items() if one.effect == effect)
        for effect in ("widens", "narrows")
    )
    if widens and narrows:
        return f"Teaching the true {widens} widens the gap; the true {narrows} narrows it"
    if widens or narrows:
        return f"Teaching the true {widens or narrows} {'widens' if widens else 'narrows'} the gap"
    if cut := [one.young for one in single.values() if one.effect == "cuts"]:
        return (
            f"Here teaching narrows the gap only by cutting uptake, from {percent(found['nothing'].young)} "
            f"to as little as {percent(min(cut))}"
        )
    return "At this cost, no single lesson changes the gap"


def _sheet(table: Table, found: dict[str, Correction]) -> Sheet:
    rows = [one.row for one in found.values()]
    columns = {
        "Belief corrected": [NAMES[name] for name in found],
        "Gap in the young's coverage": [one.gap for one in found.values()],
        "Young": [percent(share, 1) for share in table["nash_young"][rows]],
        "Elderly": [percent(share, 1) for share in table["nash_elderly"][rows]],
        "Infections per million": map(format_count, table["nash_infections_per_million"][rows]),
        "Deaths per million": map(format_count, table["nash_deaths_per_million"][rows]),
        "Needless cost a head": map(dollars, table["gap_per_million"][rows] / 1e6),
    }
    return Sheet.of_columns(columns, "People's choice after each correction, judged by the facts set here")
