"""All that a phone says. Its script fills in the blanks.

The context "phone" puts a message in the phones' own catalogue, `phone.po`.
"""

from models.language import message_in

# A player's alias is one of these and a number. The projector shows it in the host's language.
ANIMALS = {
    "panda": message_in("phone", "Panda"),
    "koala": message_in("phone", "Koala"),
    "puma": message_in("phone", "Puma"),
    "lama": message_in("phone", "Lama"),
    "cobra": message_in("phone", "Cobra"),
    "impala": message_in("phone", "Impala"),
    "kiwi": message_in("phone", "Kiwi"),
    "jaguar": message_in("phone", "Jaguar"),
    "condor": message_in("phone", "Condor"),
    "okapi": message_in("phone", "Okapi"),
    "dingo": message_in("phone", "Dingo"),
    "orca": message_in("phone", "Orca"),
    "tapir": message_in("phone", "Tapir"),
    "iguana": message_in("phone", "Iguana"),
    "yak": message_in("phone", "Yak"),
    "gecko": message_in("phone", "Gecko"),
    "boa": message_in("phone", "Boa"),
}
PHRASES = {
    "title": message_in("phone", "The vaccination game"),
    "code": message_in("phone", "Room code"),
    "join": message_in("phone", "Join"),
    "no_script": message_in("phone", "This page needs JavaScript."),
    "disclaimer": message_in("phone", "This is a game, not medical advice."),
    "welcome": message_in("phone", "You are {alias}"),
    "aim": message_in("phone", "In each round, choose whether to vaccinate. Lose as few points as you can."),
    "aim_short": message_in("phone", "Aim: lose as few points as you can."),
    "must_choose": message_in("phone", "If you do not choose, you pay for the more expensive choice."),
    "young": message_in("phone", "You are young: you spread the disease three times as much."),
    "elderly": message_in("phone", "You are elderly: illness costs you four times as much."),
    "wait": message_in("phone", "Wait for the host to open a round."),
    "round": message_in("phone", "Round {round}: will you vaccinate?"),
    "vaccinate": message_in("phone", "Vaccinate"),
    "decline": message_in("phone", "Do not vaccinate"),
    "dose": message_in("phone", "Costs {price} points."),
    "dose_rumoured": message_in("phone", "May cost {price} points."),
    "dose_shared": message_in("phone", "Adds {price} points to the room's bill."),
    "dose_rumoured_shared": message_in("phone", "May add {price} points to the room's bill."),
    "protected": message_in("phone", "You cannot fall ill."),
    "half_protected": message_in("phone", "Halves your risk of illness. Illness costs {illness}."),
    "unprotected": message_in(
        "phone",
        "Costs {illness} points if you fall ill, and 0 if not. The more who vaccinate, the lower your risk.",
    ),
    "unprotected_shared": message_in(
        "phone", "Adds {illness} to the bill if you fall ill, and raises the others' risk."
    ),
    "scare": message_in("phone", "Rumour: side effects may raise a dose's cost to {cost}."),
    "subsidy": message_in("phone", "Subsidy: each dose costs {subsidy} less."),
    "shared": message_in("phone", "Shared points: the room's bill is split equally."),
    "sending": message_in("phone", "Sending your choice…"),
    "saved": message_in("phone", "Your choice is saved. You can change it until the result is shown."),
    "well": message_in("phone", "Round {round}: you stayed well"),
    "ill": message_in("phone", "Round {round}: you fell ill"),
    "sat_out": message_in("phone", "You did not play round {round}"),
    "no_choice": message_in(
        "phone", "You did not choose, so you pay the average cost of the more expensive choice."
    ),
    "late": message_in("phone", "Your choice in round {round} arrived after the round had closed."),
    "late_change": message_in(
        "phone", "You changed your choice too late in round {round}. Your earlier choice counted."
    ),
    "you_vaccinated": message_in("phone", "You vaccinated."),
    "you_declined": message_in("phone", "You did not vaccinate."),
    "lost": message_in("phone", "Points lost: {lost}."),
    "lost_shared": message_in("phone", "Points lost by each player: {lost}."),
    "totals": message_in(
        "phone", "{vaccinated} of {players} vaccinated. Without a dose, the risk of illness was {risk}%."
    ),
    "score": message_in("phone", "Points lost so far: {lost}"),
    "over": message_in("phone", "The game is over"),
    "final_score": message_in("phone", "Points you lost: {lost} in total, or {average} per round."),
    "room_score": message_in("phone", "The room's average was {room_average} per round."),
    "next_game": message_in("phone", "Join the next game"),
    "thanks": message_in("phone", "Thank you for playing. To join another game, type its code."),
    "offline": message_in("phone", "No connection. Trying again. You are still in the game."),
    "no_room": message_in("phone", "No room has that code. Check it on the screen, and try again."),
    "full": message_in("phone", "This room is full."),
}
