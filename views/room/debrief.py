"""The debrief: how close the room came to the theory, what that cost, and what each intervention did."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import dist
from typing import Any

from components.wording import MISSING, listed, percent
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
    "Rules",
    "Rounds counted",
    "Vaccinated",
    "In theory",
    "Points lost",
    "Expected cost",
    "Against free choice",
)


@dataclass(frozen=True)
class Debrief:
    """Holds the finding, a row and a link to the model for each set of rules, and notes for the reader.

    `caution` is what a reader must know before repeating the finding.
    """

    sentence: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    links: Sequence[str]
    link: str
    notes: Sequence[str]
    caution: str = ""


def _by_rules(outcomes: Sequence[Outcome]) -> dict[Rules, list[Numbered]]:
    found: dict[Rules, list[Numbered]] = {}
    for number, outcome in played(outcomes):
        found.setdefault(outcome.rules, []).append((number, outcome))
    return found


def _judged(rounds: Sequence[Numbered]) -> tuple[str, list[Outcome]]:
    """Return the rounds that count, out of all those under one set of rules, and their numbers in words."""
    last = rounds[-JUDGED_ROUNDS:]
    return listed([str(number) for number, _ in last]), [outcome for _, outcome in last]


def _theory(game: Game, outcomes: Sequence[Outcome]) -> str:
    """Return each group's coverage at equilibrium, as a range where there are several."""
    lowest, highest = (
        shares(ends, "nash") for ends in zip(*(nash_range(game, one) for one in outcomes), strict=True)
    )
    ranges = ((percent(lowest[group]), percent(highest[group])) for group in lowest)
    return listed([low if low == high else f"{low.removesuffix('%')}–{high}" for low, high in ranges])


def _with_nearest_equilibrium(game: Game, outcome: Outcome) -> Outcome:
    found = equilibria(game, outcome.players, outcome.rules)
    return outcome.model_copy(update={"nash": min(found, key=lambda one: dist(one, outcome.vaccinated))})


def _comparison(game: Game, outcomes: Sequence[Outcome]) -> str:
    """Return a sentence that sets the room against the nearest equilibrium, with a blank for `theory`."""
    room = shares(outcomes, "vaccinated")
    theory = shares([_with_nearest_equilibrium(game, one) for one in outcomes], "nash")
    misses = {group: room[group] - theory[group] for group in room}
    # In a group of a few, one player is too large a share to call close.
    allowed = {group: max(CLOSE, 1 / max(10, outcomes[-1].players[group])) + 1e-9 for group in room}
    if all(abs(miss) < 1e-9 for miss in misses.values()):
        return "That matches the theory, which predicts {theory}."
    if all(abs(misses[group]) <= allowed[group] for group in room):
        return "That is close to the {theory} that theory predicts."
    if len(room) > 1:
        return "That is some way from the {theory} that theory predicts."
    if sum(misses.values()) > 0:
        return "That is above the {theory} that theory predicts."
    return "That is below the {theory} that theory predicts."


def _sentence(game: Game, free: Sequence[Numbered]) -> str:
    """Return what happened under free choice, how that compares with theory, and what was to be expected."""
    if not free:
        return "Play a round with no intervention to see how close free choice comes to the theory."
    outcomes = _judged(free)[1]
    room = coverage_words(game, shares(outcomes, "vaccinated"))
    best = coverage_words(game, shares(outcomes, "optimum"), named=False)
    lost, cost, least = (round(mean_cost(outcomes, one)) for one in ("lost", "cost", "optimum_cost"))
    if len(free) == 1:
        happened = f"In the one round of free choice, {room} vaccinated."
    elif len(free) == len(outcomes):
        happened = f"In the {len(free)} rounds of free choice, {room} vaccinated."
    else:
        happened = f"In the last {len(outcomes)} of {len(free)} rounds of free choice, {room} vaccinated."
    if cost > least:
        expected = (
            f"With average luck they would have lost {cost}, and only {least} at the best for all, {best}."
        )
    else:
        expected = f"With average luck they would have lost {cost}, which is as little as any choices allow."
    comparison = _comparison(game, outcomes).format(theory=_theory(game, outcomes))
    return f"{happened} {comparison} Players lost {lost} points a round, on average. {expected}"


def _row(game: Game, rounds: Sequence[Numbered], free: Sequence[Numbered]) -> list[str]:
    numbers, outcomes = _judged(rounds)
    rules, room = outcomes[0].rules, coverage_words(game, shares(outcomes, "vaccinated"), named=False)
    lost, cost = (round(mean_cost(outcomes, one)) for one in ("lost", "cost"))
    change = MISSING
    if free and rules != Rules():
        extra = cost - round(mean_cost(_judged(free)[1], "cost"))
        change = f"{abs(extra)} {'more' if extra > 0 else 'less'}" if extra else "the same"
    return [rules_title(game, rules), numbers, room, _theory(game, outcomes), str(lost), str(cost), change]


def _notes(game: Game, outcomes: Sequence[Outcome]) -> Iterator[str]:
    if simulated := max((one.simulated for one in outcomes), default=0):
        yield f"Simulated players: {simulated}. They are built to follow the theory, so are no test of it."
    several = len(game.groups) > 1
    if several and any(one.rules.shared for one in outcomes):
        yield "With shared points a room can stick with its elderly vaccinated: nobody can mend that alone."
    yield (
        "Shares are of the young, then the elderly. "
        * several
        + f"Each set of rules is judged on its last {JUDGED_ROUNDS} rounds. “Points lost” is what those who "
        "chose really lost, on average. “Expected cost” leaves luck out and counts a dose in full, whoever "
        "pays; the last column compares it. The payoffs are our assumptions."
    )
    yield (
        "A model's page is a nation, not a room, so its numbers differ a little."
        if not several
        else (
            "The influenza page adds seasons, and takes the nearest values it allows, so its numbers differ."
        )
    )


def debrief(game: Game, outcomes: Sequence[Outcome]) -> Debrief:
    """Return the debrief of the revealed rounds."""
    by_rules = _by_rules(outcomes)
    free = by_rules.get(Rules(), [])
    return Debrief(
        _sentence(game, free),
        HEADINGS,
        [_row(game, rounds, free) for rounds in by_rules.values()],
        [model_link(game, rules) for rules in by_rules],
        model_link(game, Rules()),
        list(_notes(game, outcomes)),
        ELDERLY_CAUTION * (len(game.groups) > 1),
    )


def round_rows(game: Game, outcomes: Sequence[Outcome]) -> list[list[Any]]:
    """Return headings and a row for each revealed round. Counts are people, and costs the room's points."""
    counts = ("players", "vaccinated", "ill", "nash", "optimum")
    groups = list(enumerate(game.groups)) if len(game.groups) > 1 else []
    headings = ["round", *Rules.model_fields, *counts, "simulated", "risk"]
    headings += ["points_lost", "expected_cost", "optimum_cost"]
    headings += [f"{count}_{group.name}" for _, group in groups for count in counts]
    headings += [
        "nash_highest",
        *(f"nash_{end}_{group.name}" for _, group in groups for end in ("lowest", "highest")),
    ]
    rows: list[list[Any]] = [list(headings)]
    for number, one in enumerate(outcomes, 1):
        totals = [sum(getattr(one, count)) for count in counts]
        costs = [round(value, 4) for value in (one.risk, one.lost, one.cost, one.optimum_cost)]
        by_group = [getattr(one, count)[index] for index, _ in groups for count in counts]
        most_doses, ends = sum(equilibria(game, one.players, one.rules)[-1]), nash_range(game, one)
        ranges = [most_doses, *(end.nash[index] for index, _ in groups for end in ends)]
        rules = one.rules.model_dump().values()
        rows.append([number, *rules, *totals, one.simulated, *costs, *by_group, *ranges])
    return rows
