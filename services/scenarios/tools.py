"""The settings of the tools that every page shares: closing the gap, comparing, and sensitivity."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from functools import reduce
from typing import Any

from models.core import Model, ParameterError
from models.core.parameters import quoted
from models.language import tr

TOOLS = ("gap", "compare", "sure", "drivers")
MEASURES = ("subsidy", "penalty")
# Sobol sequences are balanced at powers of two.
SAMPLE_SIZES = tuple(2**power for power in range(3, 13))
MOST_RANGES = 12
Ranges = Mapping[str, tuple[float, float]]


@dataclass(frozen=True)
class Tools:
    """The settings of a page's tools.

    Attributes:
        tool: The open tool, one of `TOOLS`, or "" for none.
        measure: Whether "Close the gap" uses a "subsidy" or a "penalty".
        target: The coverage that it aims for in each group. None means the optimum.
        ranges: The low and high value of each uncertain parameter, for "How sure?".
        samples_n: Its sample size. None means a size that suits the model.
        output: The summary field that it reports on.
    """

    tool: str = ""
    measure: str = "subsidy"
    target: tuple[float | None, ...] = ()
    ranges: Ranges = field(default_factory=dict)
    samples_n: int | None = None
    output: str = ""


TOOL_KEYS = tuple(item.name for item in fields(Tools))


def read_tools(model: Model[Any, Any], given: Mapping[str, Any], problems: dict[str, str]) -> Tools:
    """Return the tool settings in `given` that are allowed. Each of the others adds to `problems`."""
    tools = [tool for tool in TOOLS if tool != "gap" or model.incentives]
    readers: dict[str, Callable[[Any], Any]] = {
        "tool": lambda value: _one_of(value, tools),
        "measure": lambda value: _one_of(value, MEASURES),
        "target": lambda value: _target(model, value),
        "ranges": lambda value: _ranges(model, value, problems),
        "samples_n": lambda value: _one_of(value, SAMPLE_SIZES),
        "output": lambda value: _one_of(value, list(model.summary.model_fields)),
    }
    settings = {}
    for key, read in readers.items():
        if given.get(key) not in (None, "", [], (), {}):
            try:
                settings[key] = read(given[key])
            except ValueError as allowed:
                problems[key] = tr(
                    "{value} is not allowed; use {allowed}", value=quoted(given[key]), allowed=str(allowed)
                )
    return Tools(**settings)


def _one_of(value: object, options: Any) -> Any:
    for option in options:
        if str(option) == str(value):
            return option
    raise ValueError(tr("one of {keys:commas}", keys=list(options)))


def _target(model: Model[Any, Any], given: object) -> tuple[float | None, ...]:
    if not model.incentives:
        raise ValueError(tr("no target, since this model has no incentives"))
    groups = list(model.incentives.groups.values())
    in_order = reduce(
        lambda first, second: tr("{first} and then {second}", first=first, second=second), groups
    )
    allowed = ValueError(tr("a coverage from 0 to 1, or null for the optimum, for {people}", people=in_order))
    if not isinstance(given, list | tuple) or len(given) != len(groups):
        raise allowed
    try:
        target = tuple(None if value in (None, "null") else float(str(value)) for value in given)
    except ValueError:
        raise allowed from None
    if not all(value is None or 0 <= value <= 1 for value in target):
        raise allowed
    return target if any(value is not None for value in target) else ()


def _ranges(model: Model[Any, Any], given: object, problems: dict[str, str]) -> Ranges:
    if not isinstance(given, Mapping) or len(given) > MOST_RANGES:
        raise ValueError(
            tr("at most {number} parameters, each with its low and high value", number=MOST_RANGES)
        )
    ranges = {}
    for name, ends in given.items():
        try:
            ranges[name] = read_range(model, name, ends)
        except ParameterError as error:
            problems[f"range.{name}"] = error.problems[name]
    return ranges


def read_range(model: Model[Any, Any], name: str, ends: object) -> tuple[float, float]:
    """Return the low and high `ends` of a range for the parameter `name`, or raise `ParameterError`."""
    spec = model.parameters.specs().get(name)
    if spec and not spec.numeric:
        raise ParameterError({name: tr("it is not a number, so it cannot have a range")})
    if not isinstance(ends, list | tuple) or len(ends) != 2:
        problem = tr("{value} is not allowed; use a low and a high value", value=quoted(ends))
        raise ParameterError({name: problem})
    low, high = (model.parameters.parse_one(name, end) for end in ends)
    if low is None or high is None:
        problem = tr("{value} is not allowed; both ends must be numbers", value=quoted(ends))
        raise ParameterError({name: problem})
    if low >= high:
        problem = tr(
            "{low:g} to {high:g} is reversed or empty; put the lower value first", low=low, high=high
        )
        raise ParameterError({name: problem})
    return low, high
