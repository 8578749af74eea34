"""The user's own contact network."""

from typing import Any, Self

from pydantic import BaseModel, ConfigDict, Field, StrictInt, field_validator, model_validator

from ..language import Message

# The list travels with every request: at the cap it is about 0.6 MB of JSON.
MOST_EDGES = 50_000
MOST_PEOPLE = 2 * MOST_EDGES
LONGEST_NAME = 200


class ContactList(BaseModel):
    """An undirected network of `people`, numbered from 0. Labels are not kept, so none can be disclosed.

    `edges` holds each pair of neighbours once, in either order; a person in no pair has no contacts.
    `self_loops` and `repeated_edges` count the rows of the source that were dropped because they joined a
    person to themself or repeated a pair.
    """

    model_config = ConfigDict(frozen=True, extra="forbid")

    name: str = Field("Your network", max_length=LONGEST_NAME)
    people: StrictInt
    edges: tuple[tuple[StrictInt, StrictInt], ...]
    self_loops: StrictInt = 0
    repeated_edges: StrictInt = 0

    @field_validator("edges", mode="before")
    @classmethod
    def _few_edges(cls, edges: Any) -> Any:
        if not isinstance(edges, list | tuple):
            raise ValueError(Message("use a list of pairs, such as [[0, 1], [1, 2]]"))
        if not edges:
            raise ValueError(Message("there are no contacts; give at least one pair of different people"))
        if len(edges) > MOST_EDGES:
            raise ValueError(
                Message(
                    "there are {contacts:,} contacts; use at most {most:,}",
                    contacts=len(edges),
                    most=MOST_EDGES,
                )
            )
        return edges

    @field_validator("self_loops", "repeated_edges")
    @classmethod
    def _count(cls, count: int) -> int:
        if not 0 <= count < 2**31:
            raise ValueError(Message("use a count of rows, from 0"))
        return count

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not 2 <= self.people <= MOST_PEOPLE:
            raise ValueError(
                Message(
                    "there are {people:,} people; use 2 to {most:,}", people=self.people, most=MOST_PEOPLE
                )
            )
        seen = set()
        for first, second in self.edges:
            pair = (first, second) if first < second else (second, first)
            if pair[0] < 0 or pair[1] >= self.people:
                problem = Message("edge {edge} is not allowed; number people from 0 to {last}")
            elif first == second:
                problem = Message("edge {edge} joins a person to themself; leave it out")
            elif pair in seen:
                problem = Message("edge {edge} appears more than once; give each pair once")
            else:
                seen.add(pair)
                continue
            raise ValueError(problem.filled(edge=str([first, second]), last=self.people - 1))
        return self
