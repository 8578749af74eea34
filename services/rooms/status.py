"""What each person may see of a room. Nobody is shown another's choice, or an open round's totals."""

import time
from collections.abc import Iterator
from typing import Any

from models.language import tr
from models.room import GAMES, Rules
from services.rooms.room import NO_CHOICE, SIMULATED, VACANT, Room, Round
from views.room.phone.phrases import ANIMALS
from views.room.words import mean_cost, offered_interventions, rules_sentence

Json = dict[str, Any]
AWAY_SECONDS = 20


def _animal(seat: int) -> str:
    """Return the key in `ANIMALS` of this seat's alias."""
    return list(ANIMALS)[seat % len(ANIMALS)]


def alias(seat: int) -> str:
    """Return the name of the player in this seat. Its number is the same in every language."""
    return f"{ANIMALS[_animal(seat)]} {seat + 1}"


def for_anyone(room: Room) -> Json:
    """Return the round, how many have joined and chosen, and the totals of each revealed round."""
    letters = room.rounds[-1].letters if room.rounds else ""
    counts = ("players", "vaccinated", "nash", "optimum")
    return {
        "round": len(room.rounds),
        "open": room.open_round is not None,
        "players": room.players,
        "chosen": len(letters) - letters.count(NO_CHOICE),
        "history": [{name: sum(getattr(outcome, name)) for name in counts} for outcome in room.outcomes],
    } | ({"finished": True, "next_room": room.next_room} if room.finished else {})


def _results(room: Room, seat: int) -> Iterator[Json]:
    """Yield what happened to a player in each revealed round. `choice` is None where they made none.

    `counted` is False for a round that began before they joined, unless they chose in it.
    """
    for number, game_round in enumerate(room.rounds, 1):
        if outcome := game_round.outcome:
            choice, ill = game_round.choice(seat), game_round.fell_ill(seat)
            counted = choice is not None or (seat < game_round.seated and any(outcome.players))
            if choice is not None:
                lost = outcome.loss(room.game, seat, choice, ill)
            else:
                lost = outcome.loss_without_choice(room.game, seat) if counted else 0
            result = {"round": number, "choice": choice, "ill": ill, "lost": lost, "risk": outcome.risk}
            yield result | {"counted": counted}


def for_player(room: Room, seat: int) -> Json:
    """Return a player's alias, costs and points, their choice in each round, and their last result.

    `opening` counts every round opened, so it distinguishes a round from a cancelled one with the same
    number. `average` is the points lost per round. A phone writes the alias in its own language, from
    `animal` and `seat`.
    """
    game, results = room.game, list(_results(room, seat))
    group = game.groups[game.group_of(seat)]
    latest = room.rounds[-1] if room.rounds else Round(rules=Rules())
    lost, counted = (sum(result[key] for result in results) for key in ("lost", "counted"))
    return {
        "alias": alias(seat),
        "animal": _animal(seat),
        "seat": seat,
        "group": group.name,
        "illness": group.illness,
        "efficacy": group.efficacy,
        "dose": game.dose,
        "price": game.price(latest.rules),
        "rumoured_cost": game.rumoured_cost(latest.rules),
        "rules": latest.rules.model_dump(),
        "opening": len(room.rounds) + room.cancelled,
        "choice": latest.choice(seat),
        "choices": [result["choice"] for result in results],
        "result": results[-1] if results else None,
        "lost": lost,
        "average": lost / counted if counted else None,
        "room_average": mean_cost(room.outcomes, "lost") if counted else None,
        "played": sum(result["choice"] is not None for result in results),
    }


def for_host(room: Room) -> Json:
    """Return the game, its rules and interventions, and whether each player has chosen or is away."""
    latest, now = room.rounds[-1] if room.rounds else None, time.time()
    players = [
        {
            "alias": tr("Robot {number}", number=seat + 1) if key == SIMULATED else alias(seat),
            "simulated": key == SIMULATED,
            "chosen": latest is not None and latest.choice(seat) is not None,
            "away": key != SIMULATED and now - room.seen[seat] > AWAY_SECONDS,
        }
        for seat, key in enumerate(room.seats)
        if key != VACANT
    ]
    return {
        "game": room.name,
        "dose": room.game.dose,
        "illness": {group.name: group.illness for group in room.game.groups},
        "rules": latest.rules.model_dump() if latest else None,
        "rules_sentence": rules_sentence(room.game, latest.rules if latest and room.open_round else Rules()),
        "offers": offered_interventions(room.game),
        "can_cancel": room.open_round is not None and not room.people_who_chose(room.open_round),
        "players": players,
    }


def summary(room: Room) -> str:
    """Return a room's game and how far it has got, for a list of rooms."""
    blanks = {"game": GAMES[room.name].title, "players": room.players}
    if room.finished:
        return tr("{game}: finished; players: {players}", **blanks)
    if room.rounds:
        return tr("{game}: round {round}; players: {players}", round=len(room.rounds), **blanks)
    return tr("{game}: not started; players: {players}", **blanks)
