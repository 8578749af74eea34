"""The chart of what teaching the truth about each belief would do, and its buttons."""

import json
from collections.abc import Iterable, Sequence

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
from models.language import Message, tr
from views.influenza import teaching
from views.influenza.teaching import IN_SENTENCE, NAMES, PAPER_FINDS, PRESET, Correction, corrections
from views.influenza.words import format_count, has_low_r0

NEUTRAL = "#aab4bd"
_COLOURS = {"none": NEUTRAL, "widens": PURPLE, "narrows": GREEN, "cuts": GOLD}
_KEY = {
    "widens": Message("Purple widens the gap."),
    "narrows": Message("Green narrows the gap."),
    "cuts": Message("Gold narrows the gap only because fewer vaccinate."),
}


def belief_ranking_chart(result: InfluenzaResult) -> Chart:
    """Chart the gap in the young's coverage, that coverage, and infections, after correcting each belief."""
    table, by_belief = result.tables["beliefs"], corrections(result)
    rows, names = list(by_belief.values()), [NAMES[name] for name in by_belief]
    young, gaps = [entry.young for entry in rows], [abs(entry.best - entry.young) for entry in rows]
    infections = [float(table["nash_infections_per_million"][entry.row]) for entry in rows]
    colours = [_COLOURS[entry.effect] for entry in rows]
    low_r0 = teaching.facts_caution(result)
    vaccinated = tr("Young vaccinated")
    if not low_r0:
        vaccinated = tr("Young vaccinated (best: {share})", share=percent(rows[0].best))
    gap_texts, counts = [entry.gap for entry in rows], [format_count(number) for number in infections]
    panels = [
        _bars(tr("Gap in the young's coverage"), 1.8 * max(gaps), names, gaps, gap_texts, colours),
        _bars(vaccinated, 1.1, names, young, [percent(share) for share in young]),
        _bars(tr("Infections per million"), 1.3 * max(infections), names, infections, counts),
    ]
    key = [str(text) for effect, text in _KEY.items() if any(entry.effect == effect for entry in rows)]
    caption = [*key, _fitted_note(result), _warning(table)]
    return Chart(
        _finding(by_belief),
        panels,
        " ".join(filter(None, caption)),
        sheets=[_sheet(table, by_belief)],
        # If outcomes are judged at a low R0, the result has this warning already.
        warning="" if has_low_r0(result) else str(low_r0 or ""),
    )


def teach_buttons(result: InfluenzaResult) -> html.Div:
    """Return a button for each mistaken belief, and one for the paper's lesson if it is not visible here.

    A belief's button sets its perceived value to the actual one, so that corrections can be tried in turn.
    """
    params, by_belief = result.params, corrections(result)
    mistaken = [name for name, entry in by_belief.items() if entry.mistaken and name in CORRECTIONS]
    settings = {
        name: {f"perceived_{k}": getattr(params, k) for k in keys} for name, keys in CORRECTIONS.items()
    }
    if params.printed_transmission and mistaken:
        # The attack rate that people believe in must not move with their other beliefs.
        believed = round(params.beliefs(1.0)["attack_rate"], 4)
        fixed = {"printed_transmission": False, "perceived_attack_rate": believed}
        settings = {name: fixed | values for name, values in settings.items()}
    buttons = [
        button(NAMES[name], data_set=json.dumps(settings[name])) for name in settings if name in mistaken
    ]
    parts = [html.Span(tr("Teach the true:")), *buttons] if buttons else []
    if not teaching.shows_papers_lesson(by_belief):
        parts.append(button(tr("Show the paper's lesson"), "strong", data_preset=PRESET))
    return html.Div(parts, className="chart-choices")


def _bars(
    title: str,
    end: float,
    names: Sequence[str],
    values: Sequence[float],
    texts: Sequence[str],
    colours: Sequence[str] | str = NEUTRAL,
) -> Panel:
    """Return a panel of bars whose axis reaches `end`. It has no scale, as each bar has its text."""
    across = Axis("", (0, round_up(max(end, 0.01))), ticks={0: ""})
    bars = Bars(values, names, title, colours, horizontal=True, text=texts, listed=False)
    return Panel(across, Axis(tr("Belief corrected"), (len(names) - 0.5, -0.5)), [bars], title)


def _fitted_note(result: InfluenzaResult) -> str:
    risk = result.params.perceived_vaccine_risk
    if risk != PRESETS[PRESET].values["perceived_vaccine_risk"]:
        return ""
    return tr(
        "The paper does not say how much people overrate the vaccine's risk, so {risk:g}× is our fit.",
        risk=risk,
    )


def _warning(table: Table) -> str:
    """Return the paper's warning that teaching the true attack rate raises infections, where it holds."""
    infections = dict(zip(table["corrected"], table["nash_infections_per_million"], strict=True))
    before = float(infections["nothing"])
    after = float(infections.get("attack_rate", before))
    if after < 1.5 * before:
        return ""
    return tr(
        "Teaching the attack rate raises infections from {before} to {after}.",
        before=format_count(before),
        after=format_count(after),
    )


def _finding(by_belief: dict[str, Correction]) -> str:
    if not any(entry.mistaken for entry in by_belief.values()):
        return tr("People already know the facts. Raise misperception to see what teaching would do")
    single = {name: entry for name, entry in by_belief.items() if name in CORRECTIONS}
    # If any of the paper's three beliefs has an effect, the title names only those.
    papers = {name: entry for name, entry in single.items() if name in PAPER_FINDS and entry.effect != "none"}
    widens, narrows = (
        [IN_SENTENCE[name] for name, entry in (papers or single).items() if entry.effect == effect]
        for effect in ("widens", "narrows")
    )
    if widens and narrows:
        return tr(
            "Teaching the true {beliefs:or} widens the gap; the true {other_beliefs:or} narrows it",
            beliefs=widens,
            other_beliefs=narrows,
        )
    if widens:
        return tr("Teaching the true {beliefs:or} widens the gap", beliefs=widens)
    if narrows:
        return tr("Teaching the true {beliefs:or} narrows the gap", beliefs=narrows)
    if cut := [entry.young for entry in single.values() if entry.effect == "cuts"]:
        before, after = percent(by_belief["nothing"].young), percent(min(cut))
        return tr(
            "Here, teaching narrows the gap only by cutting uptake, from {before} to as little as {after}",
            before=before,
            after=after,
        )
    return tr("At this cost, correcting one belief does not change the gap")


def _sheet(table: Table, by_belief: dict[str, Correction]) -> Sheet:
    rows = [entry.row for entry in by_belief.values()]
    columns: dict[str, Iterable[str]] = {
        tr("Belief corrected"): [NAMES[name] for name in by_belief],
        tr("Gap in the young's coverage"): [entry.gap for entry in by_belief.values()],
        tr("Young"): [percent(share, 1) for share in table["nash_young"][rows]],
        tr("Elderly"): [percent(share, 1) for share in table["nash_elderly"][rows]],
        tr("Infections per million"): map(format_count, table["nash_infections_per_million"][rows]),
        tr("Deaths per million"): map(format_count, table["nash_deaths_per_million"][rows]),
        tr("Extra cost per person"): map(dollars, table["gap_per_million"][rows] / 1e6),
    }
    return Sheet.of_columns(
        columns, tr("People's choice after each correction, judged by the facts set here")
    )
