"""The words that the room's chart and debrief share."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from components.wording import listed, percent, rounded
from models.room import Counts, Game, Outcome, Rules

Numbered = tuple[int, Outcome]
# The host's buttons: how many times its cost a dose seems in a scare, and the share that a subsidy pays.
SCARE, SUBSIDY = 1.4, 0.8
ELDERLY_CAUTION = (
    "In this game, enough doses among the young shield the elderly too. Real flu goes on spreading, so this "
    "is no advice against vaccinating the elderly."
)


def played(outcomes: Sequence[Outcome]) -> list[Numbered]:
    """Return the rounds in which anyone chose, with their numbers."""
    return [(number, outcome) for number, outcome in enumerate(outcomes, 1) if any(outcome.players)]


def interventions(rules: Rules) -> list[str]:
    """Return one word for each intervention in force."""
    in_force = {"scare": rules.scare != 1, "subsidy": rules.subsidy != 0, "shared": rules.shared}
    return [word for word, on in in_force.items() if on]


def rules_title(game: Game, rules: Rules) -> str:
    """Return a round's rules, as in "Subsidy of 40 and shared points"."""
    words = {
        "scare": f"scare (a dose seems to cost {rounded(game.rumoured_cost(rules), 3)})",
        "subsidy": f"subsidy of {rounded(rules.subsidy, 3)}",
        "shared": "shared points",
    }
    return (listed([words[key] for key in interventions(rules)]) or "free choice").capitalize()


def rules_sentence(game: Game, rules: Rules) -> str:
    """Return a round's rules in full, for the projector."""
    sentences = {
        "scare": f"Scare: a dose is rumoured to cost {rounded(game.rumoured_cost(rules), 3)}.",
        "subsidy": f"Subsidy: {rounded(rules.subsidy, 3)} off each dose.",
        "shared": "Shared points: everyone loses the room's average.",
    }
    costs = [rounded(group.illness, 3) for group in game.groups]
    illness = costs[0] if len(costs) == 1 else f"{costs[0]}, or {costs[1]} if elderly"
    free = f"Free choice: a dose costs {rounded(game.dose, 3)} points, and illness {illness}."
    return " ".join(sentences[key] for key in interventions(rules)) or free


def offered_interventions(game: Game) -> dict[str, dict[str, Any]]:
    """Return the `value` that each of the host's buttons gives its rule, and a `sentence` that says so."""
    values: dict[str, Any] = {"scare": SCARE, "subsidy": round(SUBSIDY * game.dose, 1), "shared": True}
    return {
        name: {"value": value, "sentence": rules_sentence(game, Rules(**{name: value}))}
        for name, value in values.items()
    }


def mean_cost(outcomes: Sequence[Outcome], cost: str) -> float:
    """Return a total such as "lost" for one player and one round, among those who chose."""
    total: float = sum(getattr(one, cost) for one in outcomes)
    return total / sum(sum(one.players) for one in outcomes)


def shares(outcomes: Sequence[Outcome], counted: str) -> dict[int, float]:
    """Return a count such as "vaccinated" as a share of these rounds' players, for each group present."""
    found = {}
    for group in range(len(outcomes[0].players)):
        if players := sum(outcome.players[group] for outcome in outcomes):
            found[group] = sum(getattr(outcome, counted)[group] for outcome in outcomes) / players
    return found


def coverage_words(game: Game, coverage: dict[int, float], named: bool = True) -> str:
    """Return "60% of the room", or "33% of the young and 100% of the elderly"; or else the numbers alone."""
    names = [group.name for group in game.groups] if len(game.groups) > 1 else ["room"]
    return listed([percent(share) + f" of the {names[group]}" * named for group, share in coverage.items()])


@lru_cache(maxsize=256)
def equilibria(game: Game, players: Counts, rules: Rules) -> tuple[Counts, ...]:
    """Return every equilibrium of a round. A stored round keeps only the one with the fewest doses."""
    return tuple(game.equilibria(players, rules))


def nash_range(game: Game, outcome: Outcome) -> tuple[Outcome, Outcome]:
    """Return the round twice: with `nash` as each group's lowest count in any equilibrium, then highest."""
    by_group = list(zip(*equilibria(game, outcome.players, outcome.rules), strict=True))
    lowest, highest = (outcome.model_copy(update={"nash": tuple(map(end, by_group))}) for end in (min, max))
    return lowest, highest
