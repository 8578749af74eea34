"""Simulated players for a rehearsal. They are built to move to the equilibrium, so they do not test it."""

from collections.abc import Sequence

import numpy as np

from .game import TIE, Game, Rules
from .rounds import Choices, tally

# Our assumptions: the shares who vaccinate at first, who reconsider in a round, who reconsider when the rules
# change, and who choose at random.
GOODWILL, RETHINK, RETHINK_AT_NEWS, WHIM = 0.85, 0.3, 0.7, 0.06


def simulate_choices(
    game: Game,
    rules: Rules,
    seats: Sequence[int],
    previous: Choices,
    rules_changed: bool,
    generator: np.random.Generator,
) -> dict[int, bool]:
    """Return whether each simulated player vaccinates, by seat.

    Most repeat their last choice. The others, one after another, choose what is best for themselves, given
    the rest of the room.

    Args:
        seats: The simulated players' seats.
        previous: Everyone's choices in the previous round.
        rules_changed: Whether the rules differ from that round's. More players then reconsider.
    """
    choices = {seat: bool(generator.random() < GOODWILL) for seat in seats} | dict(previous)
    players, initial = tally(game, choices)
    vaccinated = list(initial)
    for seat in generator.permutation(seats).tolist():
        group, chance = game.group_of(seat), generator.random()
        vaccinated[group] -= choices[seat]
        if chance < WHIM:
            choices[seat] = bool(generator.random() < 0.5)
        elif chance < (RETHINK_AT_NEWS if rules_changed else RETHINK * (seat in previous)):
            choices[seat] = bool(game.gain(players, vaccinated, group, rules) > TIE)
        vaccinated[group] += choices[seat]
    return {seat: choices[seat] for seat in seats}
