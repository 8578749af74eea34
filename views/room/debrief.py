"""The debrief: how close the room came to the theory, what that cost, and what each intervention did."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from math import dist
from typing import Any

from components.wording import MISSING, listed, percent, points
from models.language import Message, message_in, percent_sign, tr, tr_in, tr_plural, translated
from models.room import Game, Outcome, Rules
from views.room.model_link import model_link
from views.room.words import (
    ELDERLY_CAUTION,
    Numbered,
    coverage_words,
    equilibria,
    mean_cost,
    nash_range,
    played,
    rules_title,
    shares,
)

# A room needs time to learn, so each set of rules is judged on its last rounds.
JUDGED_ROUNDS = 2
# Coverage is close to the theory's within this share, or within one player.
CLOSE = 0.05
HEADINGS = (
    Message("Rules"),
    Message("Rounds used"),
    message_in("share of a room", "Vaccinated"),
    Message("In theory"),
    Message("Points lost"),
    Message("Expected cost"),
    message_in("from free choice", "Change"),
)


@dataclass(frozen=True)
class Debrief:
    """What the host's page shows at the end of a game.

    Attributes:
        sentence: The main finding.
        rows: A row of the table for each set of rules that was played.
        links: For each row, a link that opens those rules on the model's page.
        link: The same link for free choice.
        notes: How to read the table.
        caution: What a reader must know before repeating the finding.
    """

    sentence: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    links: Sequence[str]
    link: str
    notes: Sequence[str]
    caution: str = ""


def _by_rules(outcomes: Sequence[Outcome]) -> dict[Rules, list[Numbered]]:
    rounds: dict[Rules, list[Numbered]] = {}
    for number, outcome in played(outcomes):
        rounds.setdefault(outcome.rules, []).append((number, outcome))
    return rounds


def _counted_rounds(rounds: Sequence[Numbered]) -> tuple[str, list[Outcome]]:
    """Return the numbers of the last rounds under one set of rules, in words, and those rounds' outcomes."""
    last = rounds[-JUDGED_ROUNDS:]
    return listed([str(number) for number, _ in last]), [outcome for _, outcome in last]


def _theory(game: Game, outcomes: Sequence[Outcome]) -> str:
    """Return each group's coverage at equilibrium, as a range where there are several."""
    extremes = zip(*(nash_range(game, outcome) for outcome in outcomes), strict=True)
    lowest, highest = (shares(rounds, "nash") for rounds in extremes)
    ranges = ((percent(lowest[group]), percent(highest[group])) for group in lowest)
    return listed(
        [low if low == high else f"{low.removesuffix(percent_sign())}–{high}" for low, high in ranges]
    )


def _with_nearest_equilibrium(game: Game, outcome: Outcome) -> Outcome:
    candidates = equilibria(game, outcome.players, outcome.rules)
    return outcome.model_copy(update={"nash": min(candidates, key=partial(dist, outcome.vaccinated))})


def _comparison(game: Game, outcomes: Sequence[Outcome]) -> str:
    """Return a sentence that compares the room with the nearest equilibrium."""
    room = shares(outcomes, "vaccinated")
    theory = shares([_with_nearest_equilibrium(game, outcome) for outcome in outcomes], "nash")
    gaps = {group: room[group] - theory[group] for group in room}
    # In a group of a few, one player is too large a share to call close.
    tolerance = {group: max(CLOSE, 1 / max(10, outcomes[-1].players[group])) + 1e-9 for group in room}
    predicted = _theory(game, outcomes)
    if all(abs(gap) < 1e-9 for gap in gaps.values()):
        return tr("That matches the theory, which predicts {coverage}.", coverage=predicted)
    if all(abs(gaps[group]) <= tolerance[group] for group in room):
        return tr("That is close to the {coverage} that theory predicts.", coverage=predicted)
    if len(room) > 1:
        return tr("That is not close to the {coverage} that theory predicts.", coverage=predicted)
    if sum(gaps.values()) > 0:
        return tr("That is above the {coverage} that theory predicts.", coverage=predicted)
    return tr("That is below the {coverage} that theory predicts.", coverage=predicted)


def _opening(game: Game, outcomes: Sequence[Outcome], total: int) -> str:
    """Return who vaccinated in `outcomes`, which are the last of `total` rounds of free choice."""
    room = coverage_words(game, shares(outcomes, "vaccinated"))
    if total == len(outcomes):
        return tr_plural(
            "In the one round of free choice, {share_of_players} vaccinated.",
            "In the {count} rounds of free choice, {share_of_players} vaccinated.",
            total,
            share_of_players=room,
        )
    return tr(
        "In the last {rounds} of {total} rounds of free choice, {share_of_players} vaccinated.",
        rounds=len(outcomes),
        total=total,
        share_of_players=room,
    )


def _losses(game: Game, outcomes: Sequence[Outcome]) -> str:
    """Return what players lost, and what they could expect to lose with their choices and with the best."""
    lost, cost, lowest = (round(mean_cost(outcomes, field)) for field in ("lost", "cost", "optimum_cost"))
    actual = tr("On average, each player lost {points} per round.", points=points(lost, 4))
    if cost > lowest:
        expected = tr(
            "With average luck they would lose {cost}. With the best coverage for all ({coverage}), they "
            "would lose only {lowest}.",
            cost=cost,
            coverage=coverage_words(game, shares(outcomes, "optimum"), named=False),
            lowest=lowest,
        )
    else:
        expected = tr("With average luck they would lose {cost}, which is the lowest possible.", cost=cost)
    return f"{actual} {expected}"


def _sentence(game: Game, free_rounds: Sequence[Numbered]) -> str:
    """Return what happened under free choice, how it compares with theory, and its expected cost."""
    if not free_rounds:
        return tr("Play a round with no intervention to see how close free choice comes to the theory.")
    outcomes = _counted_rounds(free_rounds)[1]
    opening = _opening(game, outcomes, len(free_rounds))
    return f"{opening} {_comparison(game, outcomes)} {_losses(game, outcomes)}"


def _change(extra: int) -> str:
    """Return how an expected cost compares with that of free choice."""
    if extra > 0:
        return tr("{points} more", points=extra)
    return tr("{points} less", points=-extra) if extra else tr_in("cost", "the same")


def _row(game: Game, rounds: Sequence[Numbered], free_rounds: Sequence[Numbered]) -> list[str]:
    numbers, outcomes = _counted_rounds(rounds)
    rules, room = outcomes[0].rules, coverage_words(game, shares(outcomes, "vaccinated"), named=False)
    lost, cost = (round(mean_cost(outcomes, field)) for field in ("lost", "cost"))
    change = MISSING
    if free_rounds and rules != Rules():
        extra = cost - round(mean_cost(_counted_rounds(free_rounds)[1], "cost"))
        change = _change(extra)
    return [rules_title(game, rules), numbers, room, _theory(game, outcomes), str(lost), str(cost), change]


def _notes(game: Game, outcomes: Sequence[Outcome]) -> Iterator[str]:
    if simulated := max((outcome.simulated for outcome in outcomes), default=0):
        yield tr(
            "Simulated players: {count}. They are built to follow the theory, so they do not test it.",
            count=simulated,
        )
    if len(game.groups) > 1:
        if any(outcome.rules.shared for outcome in outcomes):
            yield tr("With shared points, the elderly may stay vaccinated: nobody gains by changing alone.")
        yield tr("Each pair of percentages is for the young, then the elderly.")
        yield tr(
            "The influenza page adds seasons and uses the nearest values it allows, so its numbers differ."
        )
    else:
        yield tr("The model's page describes a whole country, so its numbers differ a little from a room's.")
    yield tr(
        "Each row uses the last {rounds} rounds with those rules. “Points lost” is the real average "
        "loss of those who chose. “Expected cost” assumes average luck and counts the full cost of a dose, "
        "whoever pays. “Change” compares it with free choice. The payoffs are our assumptions.",
        rounds=JUDGED_ROUNDS,
    )


def debrief(game: Game, outcomes: Sequence[Outcome]) -> Debrief:
    """Return the debrief of the revealed rounds."""
    by_rules = _by_rules(outcomes)
    free_rounds = by_rules.get(Rules(), [])
    return Debrief(
        _sentence(game, free_rounds),
        translated(HEADINGS),
        [_row(game, rounds, free_rounds) for rounds in by_rules.values()],
        [model_link(game, rules) for rules in by_rules],
        model_link(game, Rules()),
        list(_notes(game, outcomes)),
        str(ELDERLY_CAUTION) if len(game.groups) > 1 else "",
    )


def round_rows(game: Game, outcomes: Sequence[Outcome]) -> list[list[Any]]:
    """Return headings and a row for each revealed round. Counts are in people, and costs in points."""
    counts = ("players", "vaccinated", "ill", "nash", "optimum")
    groups = list(enumerate(game.groups)) if len(game.groups) > 1 else []
    headings = ["round", *Rules.model_fields, *counts, "simulated", "risk"]
    headings += ["points_lost", "expected_cost", "optimum_cost"]
    headings += [f"{count}_{group.name}" for _, group in groups for count in counts]
    headings += ["nash_highest"]
    headings += [f"nash_{end}_{group.name}" for _, group in groups for end in ("lowest", "highest")]
    rows: list[list[Any]] = [list(headings)]
    for number, outcome in enumerate(outcomes, 1):
        totals = [sum(getattr(outcome, count)) for count in counts]
        risk_and_costs = (outcome.risk, outcome.lost, outcome.cost, outcome.optimum_cost)
        costs = [round(value, 4) for value in risk_and_costs]
        by_group = [getattr(outcome, count)[index] for index, _ in groups for count in counts]
        most_doses = sum(equilibria(game, outcome.players, outcome.rules)[-1])
        ranges = [most_doses, *(end.nash[index] for index, _ in groups for end in nash_range(game, outcome))]
        rules = outcome.rules.model_dump().values()
        rows.append([number, *rules, *totals, outcome.simulated, *costs, *by_group, *ranges])
    return rows
