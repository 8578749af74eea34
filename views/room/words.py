"""The words that the room's chart and debrief share."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from components.wording import capitalised, listed, percent, points, rounded
from models.language import Message, message_in, tr
from models.room import Counts, Game, Outcome, Rules

Numbered = tuple[int, Outcome]
# The host's buttons. A scare multiplies a dose's apparent cost by the first. A subsidy pays the second share.
SCARE, SUBSIDY = 1.4, 0.8
ELDERLY_CAUTION = Message(
    "In this game, vaccinating enough young people also protects the elderly. Real flu keeps spreading, so "
    "this is not advice against vaccinating the elderly."
)
# By the group's name.
_SHARE_OF = {
    "everyone": message_in("who vaccinated", "{share} of the room"),
    "young": message_in("who vaccinated", "{share} of the young"),
    "elderly": message_in("who vaccinated", "{share} of the elderly"),
}


def played(outcomes: Sequence[Outcome]) -> list[Numbered]:
    """Return the rounds in which anyone chose, with their numbers."""
    return [(number, outcome) for number, outcome in enumerate(outcomes, 1) if any(outcome.players)]


def interventions(rules: Rules) -> list[str]:
    """Return the key of each intervention in force."""
    in_force = {"scare": rules.scare != 1, "subsidy": rules.subsidy != 0, "shared": rules.shared}
    return [word for word, is_on in in_force.items() if is_on]


def rules_title(game: Game, rules: Rules) -> str:
    """Return a round's rules, as in "Subsidy of 40 and shared points"."""
    phrases = {
        "scare": tr("scare (a dose seems to cost {price})", price=rounded(game.rumoured_cost(rules), 3)),
        "subsidy": tr("subsidy of {points}", points=rounded(rules.subsidy, 3)),
        "shared": tr("shared points"),
    }
    return capitalised(listed([phrases[key] for key in interventions(rules)])) or tr("Free choice")


def _free_choice_sentence(game: Game) -> str:
    dose, illness = points(game.dose, 3), [rounded(group.illness, 3) for group in game.groups]
    if len(illness) == 1:
        return tr(
            "Free choice: a dose costs {dose}, and illness costs {illness}.", dose=dose, illness=illness[0]
        )
    return tr(
        "Free choice: a dose costs {dose}. Illness costs {if_young}, or {if_elderly} if you are elderly.",
        dose=dose,
        if_young=illness[0],
        if_elderly=illness[1],
    )


def rules_sentence(game: Game, rules: Rules) -> str:
    """Return a round's rules in full, for the projector."""
    sentences = {
        "scare": tr("Scare: a dose is rumoured to cost {cost}.", cost=rounded(game.rumoured_cost(rules), 3)),
        "subsidy": tr("Subsidy: each dose costs {points} less.", points=points(rules.subsidy, 3)),
        "shared": tr("Shared points: everyone loses the room's average."),
    }
    return " ".join(sentences[key] for key in interventions(rules)) or _free_choice_sentence(game)


def offered_interventions(game: Game) -> dict[str, dict[str, Any]]:
    """Return the `value` that each of the host's buttons gives its rule, and a `sentence` that says so."""
    values: dict[str, Any] = {"scare": SCARE, "subsidy": round(SUBSIDY * game.dose, 1), "shared": True}
    return {
        name: {"value": value, "sentence": rules_sentence(game, Rules(**{name: value}))}
        for name, value in values.items()
    }


def mean_cost(outcomes: Sequence[Outcome], field: str) -> float:
    """Return a total per player and per round, among those who chose.

    `field` names the total in `Outcome`, such as "lost".
    """
    total: float = sum(getattr(outcome, field) for outcome in outcomes)
    return total / sum(sum(outcome.players) for outcome in outcomes)


def shares(outcomes: Sequence[Outcome], field: str) -> dict[int, float]:
    """Return a count as a share of these rounds' players, for each group that has players.

    `field` names the count in `Outcome`, such as "vaccinated".
    """
    by_group = {}
    for group in range(len(outcomes[0].players)):
        if players := sum(outcome.players[group] for outcome in outcomes):
            by_group[group] = sum(getattr(outcome, field)[group] for outcome in outcomes) / players
    return by_group


def coverage_words(game: Game, coverage: dict[int, float], named: bool = True) -> str:
    """Return "60% of the room", or "33% of the young and 100% of the elderly".

    Args:
        coverage: The share vaccinated, by the index of the group.
        named: Whether to name the groups. If False, only the percentages are given.
    """
    return listed(
        [
            _SHARE_OF[game.groups[group].name].filled(share=percent(share)) if named else percent(share)
            for group, share in coverage.items()
        ]
    )


@lru_cache(maxsize=256)
def equilibria(game: Game, players: Counts, rules: Rules) -> tuple[Counts, ...]:
    """Return every equilibrium of a round. A stored round keeps only the one with the fewest doses."""
    return tuple(game.equilibria(players, rules))


def nash_range(game: Game, outcome: Outcome) -> tuple[Outcome, Outcome]:
    """Return two copies of the round, whose `nash` is each group's lowest and highest equilibrium count."""
    by_group = list(zip(*equilibria(game, outcome.players, outcome.rules), strict=True))
    lowest, highest = (outcome.model_copy(update={"nash": tuple(map(end, by_group))}) for end in (min, max))
    return lowest, highest
