"""The projector's chart: the room's coverage in each round, beside free choice and the best for all."""

from collections.abc import Sequence

import numpy as np

from components.charts import Axis, Band, Chart, Line, Mark, Panel, Points
from components.palette import GREY, INK, NASH, OPTIMUM, Style
from components.wording import BEST_FOR_ALL, FREE_CHOICE, capitalised, percent
from models.core import Array
from models.language import Message, message_in, tr, tr_in, tr_plural
from models.room import Game, Outcome
from views.room.words import (
    ELDERLY_CAUTION,
    Numbered,
    coverage_words,
    interventions,
    nash_range,
    played,
    shares,
)

# The axis has room for this many rounds from the start, so that it seldom moves.
FEWEST_SHOWN = 6
# Past this many rounds, only every fifth has its number on the axis.
MOST_LABELLED = 12
ROOM = Style(INK, width=2.0)
_IN_FORCE = Style(GREY, width=7.0)
# The height of each intervention's row, as a share of the axis from 0 to 100%.
_ROW = 0.14
_INTERVENTIONS = {
    "scare": message_in("rule of a round", "scare"),
    "subsidy": message_in("rule of a round", "subsidy"),
    "shared": message_in("rule of a round", "shared"),
}
_PANEL_TITLES = {"young": Message("The young"), "elderly": Message("The elderly")}


def _round_axis(outcomes: Sequence[Outcome]) -> Axis:
    last = max(len(outcomes), FEWEST_SHOWN)
    numbers = range(1, last + 1) if last <= MOST_LABELLED else [1, *range(5, last + 1, 5)]
    return Axis(tr("Round"), (0.5, last + 0.5), ticks={float(number): str(number) for number in numbers})


def _intervention_rows(outcomes: Sequence[Outcome]) -> dict[str, float]:
    """Return a height under the 0% line for each intervention that was used."""
    used = dict.fromkeys(name for outcome in outcomes for name in interventions(outcome.rules))
    return {name: -_ROW * row for row, name in enumerate(used, 1)}


def _coverage_axis(rows: dict[str, float]) -> Axis:
    ticks = {share: percent(share) for share in (0, 0.25, 0.5, 0.75, 1)}
    ticks |= {height: capitalised(_INTERVENTIONS[name]) for name, height in rows.items()}
    return Axis(tr_in("share of a room", "Vaccinated"), (min(ticks) - 0.05, 1.04), percent=True, ticks=ticks)


def _intervention_bar(outcomes: Sequence[Outcome], name: str, height: float) -> Line:
    """Return a bar that lies under each round in which this intervention was in force."""
    numbers = [number for number, outcome in enumerate(outcomes, 1) if name in interventions(outcome.rules)]
    x = np.add.outer(numbers, [-0.5, 0.5, np.nan]).ravel()
    return Line(x, np.full(x.size, height), _INTERVENTIONS[name], _IN_FORCE, listed=False)


def _marks(game: Game, rounds: Sequence[Numbered], group: int) -> list[Mark]:
    def share(outcomes: Sequence[Outcome], field: str) -> Array:
        return np.array([shares([outcome], field).get(group, np.nan) for outcome in outcomes])

    numbers, outcomes = np.array([number for number, _ in rounds]), [outcome for _, outcome in rounds]
    ranges = [nash_range(game, outcome) for outcome in outcomes]
    lowest, highest = (share([pair[end] for pair in ranges], "nash").repeat(2) for end in (0, 1))
    room, optimum = share(outcomes, "vaccinated"), share(outcomes, "optimum").repeat(2)
    edges = np.column_stack([numbers - 0.5, numbers + 0.5]).ravel()
    range_marks: list[Mark] = [
        Band(edges, lowest, highest, tr("Range of equilibria"), NASH.colour, 0.3),
        Line(edges, highest, FREE_CHOICE, NASH, legend=False),
    ]
    return [
        Band(edges, optimum.clip(lowest, highest), optimum),
        Line(edges, lowest, FREE_CHOICE, NASH),
        *(range_marks if (highest > lowest).any() else []),
        Line(edges, optimum, BEST_FOR_ALL, OPTIMUM),
        Line(numbers, room, tr("The room"), ROOM, listed=False),
        Points(numbers, room, tr("The room"), size=12),
    ]


def _title(game: Game, outcomes: Sequence[Outcome]) -> str:
    latest = outcomes[-1]
    if not any(latest.players):
        return tr("Nobody chose in round {round}", round=len(outcomes))
    return tr_plural(
        "Round {round}: {share_of_players} vaccinated, and {count} fell ill",
        "Round {round}: {share_of_players} vaccinated, and {count} fell ill",
        sum(latest.ill),
        round=len(outcomes),
        share_of_players=coverage_words(game, shares([latest], "vaccinated")),
    )


def coverage_chart(game: Game, outcomes: Sequence[Outcome]) -> Chart:
    """Chart the revealed rounds, of which there must be at least one, with a panel for each group."""
    rounds, has_groups, rows = played(outcomes), len(game.groups) > 1, _intervention_rows(outcomes)
    x, y = _round_axis(outcomes), _coverage_axis(rows)
    bars = [_intervention_bar(outcomes, name, height) for name, height in rows.items()]
    panels = [
        Panel(x, y, [*_marks(game, rounds, index), *bars], str(_PANEL_TITLES.get(group.name, "")))
        for index, group in enumerate(game.groups)
    ]
    return Chart(_title(game, outcomes), panels, str(ELDERLY_CAUTION) if has_groups else "")
