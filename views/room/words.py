"""The words that the room's chart and debrief share."""

from collections.abc import Sequence

from components.wording import listed, percent, rounded
from models.room import Game, Outcome, Rules

Numbered = tuple[int, Outcome]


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
