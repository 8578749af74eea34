"""The uptake series that ship with the program."""

from functools import cache

from ..core.examples import example_rows
from ..language import Message
from .days import date_of, day_of
from .series import UptakeGroup, UptakeSeries

FRANCE, THREE_AGES = "france-2009", "three-ages"
EXAMPLES = {FRANCE: Message("France, 2009–10"), THREE_AGES: Message("Three age groups (invented)")}
_YOUNG, _MIDDLE, _OLD = Message("Under 20"), Message("20 to 64"), Message("65 and over")
# The invented groups' names as messages, by the English that a series and a result's tables hold.
INVENTED_GROUPS: dict[str, Message] = {name: name for name in (_YOUNG, _MIDDLE, _OLD)}

# Each group's size, and the thousands of doses that it takes in each week from 16 November 2009.
_INVENTED = {
    _YOUNG: (16e6, (150, 450, 600, 400, 150, 50, 15, 5, 0, 0, 0, 0, 0)),
    _MIDDLE: (38e6, (100, 250, 450, 650, 700, 450, 250, 120, 50, 20, 5, 0, 0)),
    _OLD: (10.9e6, (10, 20, 40, 70, 110, 140, 160, 170, 130, 70, 30, 10, 0)),
}


@cache
def example(name: str) -> UptakeSeries:
    """Return the uptake series that ships under `name`, a key of `EXAMPLES`."""
    if name == FRANCE:
        rows = example_rows("france_h1n1_vaccinated.csv")
        counts = tuple(float(row["persons_vaccinated"]) for row in rows)
        groups = [UptakeGroup(date=tuple(row["date"] for row in rows), vaccinated=counts)]
    else:
        groups = [_invented(group, size, doses) for group, (size, doses) in _INVENTED.items()]
    return UptakeSeries(name=EXAMPLES[name], groups=tuple(groups))


def _invented(name: str, size: float, doses: tuple[int, ...]) -> UptakeGroup:
    weeks = range(len(doses) + 1)
    return UptakeGroup(
        name=name,
        population=size,
        date=tuple(date_of(day_of("2009-11-15") + 7 * week) for week in weeks),
        vaccinated=tuple(1000.0 * sum(doses[:week]) for week in weeks),
    )
