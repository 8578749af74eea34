"""What a request to a room may hold. The OpenAPI document derives from these."""

from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from models.language import Message
from services.rooms.room import MOST_SIMULATED


class Body(BaseModel):
    """Holds a request's JSON. Each field's description says what is allowed."""

    model_config = ConfigDict(extra="forbid", strict=True)


class NewRoom(Body):
    """Holds the game that a new room plays."""

    game: str = Field("town", description="town or generations")
    params: dict[str, Any] = Field({}, description="an object with any of r0, cost_ratio and seed")


class NewPlayer(Body):
    """Holds a token that the player made. With it, a repeated request does not join twice."""

    token: str | None = Field(None, pattern="^[0-9a-f]{32}$", description="32 random hexadecimal digits")


class RoundNumber(Body):
    """Holds the round that the host means, so that a delayed request cannot act on the next round."""

    round: int | None = Field(None, ge=1, description="a round's number, from 1")


class NewRound(RoundNumber):
    """Holds the next round's interventions."""

    scare: float = Field(1, ge=1, le=10, description="a multiple of a dose's cost, from 1 to 10")
    subsidy: float = Field(0, ge=0, allow_inf_nan=False, description="points, from 0 to a dose's cost")
    shared: bool = Field(False, description="true or false")


class Choice(Body):
    """Holds a player's choice."""

    round: int = Field(ge=1, description="the open round's number, from 1")
    vaccinate: bool = Field(description="true or false")


class Simulated(Body):
    """Holds how many simulated players the room should have."""

    # The host's button can pass this limit, so the refusal must be in the host's language.
    players: int = Field(
        ge=0, le=MOST_SIMULATED, description=Message("a whole number from 0 to {limit}", limit=MOST_SIMULATED)
    )


class Ending(Body):
    """Holds the room to which a finished game's players are invited, if there is one yet."""

    next_room: str | None = Field(None, description="the code of another room")


class HostTokens(Body):
    """Holds the host's token of each room that a browser remembers, by code."""

    rooms: dict[str, str] = Field(description="an object with a host's token for each code")
