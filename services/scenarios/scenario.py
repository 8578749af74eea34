"""A scenario, and the two forms in which users keep one: the link and the file.

One bad value does not stop the rest from being read. The readers return the scenario with a message for each
key that they could not use. A caller that must be strict raises an error if there are any messages.
"""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any
from unicodedata import category
from urllib.parse import quote_plus, urlencode

from models.core import Model, ParameterError, Parameters, Spec
from models.core.parameters import quoted
from models.language import ENGLISH, current_locale, tr
from models.registry import NAMES, get_model
from services.scenarios.migration import FORMAT, FORMAT_KEY, format_of, upgraded
from services.scenarios.tools import TOOL_KEYS, Tools, read_tools
from services.scenarios.tracking import is_tracking_key

NAME_LENGTH = 80
# Links and files give this name to a baseline that has none, whatever their author's language.
UNNAMED_BASELINE = "Baseline"
# Servers and proxies commonly refuse a request line over 8,000 characters, which has to hold the path too.
LINK_LENGTH = 7500
LINK_VALUE_LENGTH = 3000
# Controls, lone surrogates and line breaks. Joiners are allowed, because Persian and emoji need them.
_NOT_IN_A_LINE = {"Cc", "Cs", "Zl", "Zp"}
Problems = dict[str, str]


@dataclass(frozen=True)
class Scenario:
    """What a page shows.

    Attributes:
        model: The page's model.
        values: Every parameter in its JSON form. Each is within its bounds, but they may conflict.
        name: The name that the visitor gave the scenario.
        view: The key of the open tab.
        baseline: The scenario that is pinned for comparison.
        tools: The settings of the tools.
    """

    model: Model[Any, Any]
    values: Mapping[str, Any]
    name: str = ""
    view: str = ""
    baseline: "Scenario | None" = None
    tools: Tools = field(default_factory=Tools)

    def params(self) -> Parameters:
        """Return the validated parameters, or raise `ParameterError` if the values conflict."""
        return self.model.params(**self.values)

    def document(self) -> dict[str, Any]:
        """Return the scenario file's content, which is also what the browser holds."""
        head = {FORMAT_KEY: FORMAT, "model": self.model.name, "name": self.name, "view": self.view}
        baseline = self.baseline and {"name": self.baseline.name, "params": dict(self.baseline.values)}
        return head | {"params": dict(self.values), "baseline": baseline} | asdict(self.tools)

    def query(self) -> str:
        """Return the link's query string. Data too long for it are named under `omitted`."""
        pairs = {"v": FORMAT, **self._link_values(), "view": self.view, "name": self.name}
        if self.baseline:
            pairs["baseline"] = self.baseline.name
            pairs |= {f"baseline.{k}": v for k, v in self.baseline._link_values().items()}
        default_tools = vars(Tools())
        pairs |= {key: value for key, value in vars(self.tools).items() if value != default_tools[key]}
        pairs |= {f"range.{name}": ends for name, ends in pairs.pop("ranges", {}).items()}
        texts = {key: _text(value) for key, value in pairs.items()}
        return _within_limit({key: text for key, text in texts.items() if text})

    def _link_values(self) -> dict[str, Any]:
        """Return the values that a link must name, each in its shortest form."""
        specs = self.model.parameters.specs()
        return {name: _short(specs[name], value) for name, value in changed(self.model, self.values).items()}


def _short(spec: Spec, value: Any) -> Any:
    """Return a list of choices as words between commas, and rows without their columns' names."""
    if spec.kind == "choices":
        return ",".join(value) or "none"
    return [[row[column] for column in spec.options] for row in value] if spec.kind == "rows" else value


def _within_limit(texts: Mapping[str, str]) -> str:
    """Return the query string, leaving out the longest values until it fits in `LINK_LENGTH`."""
    lengths = {key: len(quote_plus(text, safe=",:")) for key, text in texts.items()}
    omitted = [key for key, length in lengths.items() if length > LINK_VALUE_LENGTH]
    while True:
        kept = {key: text for key, text in texts.items() if key not in omitted}
        query = urlencode(kept | ({"omitted": ",".join(omitted)} if omitted else {}), safe=",:")
        if len(query) <= LINK_LENGTH:
            return query
        omitted.append(max(kept, key=lengths.__getitem__))


def defaults(model: Model[Any, Any]) -> dict[str, Any]:
    """Return the default of each of the model's parameters, in its JSON form."""
    values = {name: field.default for name, field in model.parameters.model_fields.items()}
    return {name: list(value) if isinstance(value, tuple) else value for name, value in values.items()}


def changed(model: Model[Any, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """Return the `values` that differ from their defaults, or from what a change of owner resets them to."""
    default, owners = defaults(model), model.parameters.BELONGINGS
    reset = model.parameters.overridden(default, {owner: values[owner] for owner in owners})
    return {
        name: values[name] for name in default if values[name] != (default if name in owners else reset)[name]
    }


def _text(value: object) -> str:
    if isinstance(value, tuple):
        return ",".join(map(_text, value))
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return value if isinstance(value, str) else json.dumps(value, separators=(",", ":"))


def read_values(model: Model[Any, Any], preset: object, given: object, problems: Problems) -> dict[str, Any]:
    """Return the defaults, overridden by the preset and then by `given`.

    Args:
        model: The model whose parameters these are.
        preset: A preset's name, or None. It has not been checked yet.
        given: Parameter values by name, also unchecked. A value that is not allowed is left out.
        problems: Gets a message, by key, for everything that was left out.
    """
    values = defaults(model)
    try:
        values |= model.preset_values(preset)
    except ParameterError as error:
        problems |= error.problems
    if not isinstance(given, Mapping):
        problems["params"] = tr(
            "{value} is not allowed; use an object of names and values", value=quoted(given)
        )
        return values
    try:
        return model.parameters.overridden(values, model.parameters.parse_each(given))
    except ParameterError:
        allowed = {}  # One at a time, to keep the good ones.
    for name, value in given.items():
        try:
            allowed[name] = model.parameters.parse_one(name, value)
        except ParameterError as error:
            problems |= error.problems
    return model.parameters.overridden(values, allowed)


def _read_text(document: Mapping[str, Any], key: str, problems: Problems) -> str:
    text = "" if document.get(key) is None else document[key]
    if isinstance(text, str) and len(text) <= NAME_LENGTH and not _NOT_IN_A_LINE & set(map(category, text)):
        return text
    problems[key] = tr(
        "{value} is not allowed; use one line of up to {length} characters, no tabs",
        value=quoted(text),
        length=NAME_LENGTH,
    )
    return ""


def _read_baseline(model: Model[Any, Any], given: object, problems: Problems) -> Scenario | None:
    if given is None:
        return None
    if not isinstance(given, Mapping) or not set(given) <= {"name", "preset", "params"}:
        problems["baseline"] = tr(
            '{value} is not allowed; use an object with "name" and "params"', value=quoted(given)
        )
        return None
    baseline_problems: Problems = {}
    values = read_values(model, given.get("preset"), given.get("params", {}), baseline_problems)
    name = _read_text(given, "name", baseline_problems)
    problems |= {f"baseline.{key}": message for key, message in baseline_problems.items()}
    return Scenario(model, values, name or UNNAMED_BASELINE)


_KEYS = (FORMAT_KEY, "model", "preset", "params", "name", "view", "baseline", *TOOL_KEYS)
# These keys of a link are for the browser alone.
_PAGE_KEYS = ("omitted", "present", "lesson", "lang")
# A result's JSON opens as a scenario too.
_RESULT_KEYS = ("version", "summary", "tables", "diagnostics")


def named_model(name: object) -> Model[Any, Any]:
    """Return the model that a scenario file names, in any letter case."""
    folded = name.strip().lower() if isinstance(name, str) else name
    return get_model(folded if folded in NAMES else name)


def from_document(document: object) -> tuple[Scenario, Problems]:
    """Return the scenario in a parsed file, and a message for each key that could not be used.

    This raises only when the document names no known model.
    """
    if not isinstance(document, Mapping) or "model" not in document:
        message = tr('this is not a scenario; use a JSON object with "model" and "params"')
        raise ParameterError({"scenario": message})
    model = named_model(document["model"])
    document = upgraded(document, model.name)
    problems = {
        str(key): tr("there is no such key; the keys are {keys:commas}", keys=_KEYS)
        for key in document
        if key not in _KEYS + _RESULT_KEYS
    }
    if format_of(document) != str(FORMAT):
        version = quoted(document[FORMAT_KEY])
        problems["format version"] = tr(
            "{value} is not allowed; this release reads versions 1 to {newest}", value=version, newest=FORMAT
        )
    values = read_values(model, document.get("preset"), document.get("params", {}), problems)
    name, view = _read_text(document, "name", problems), _read_text(document, "view", problems)
    baseline = _read_baseline(model, document.get("baseline"), problems)
    return Scenario(model, values, name, view, baseline, read_tools(model, document, problems)), problems


def parse_scenario(document: object) -> Scenario:
    """Return the scenario in a parsed file, or raise `ParameterError` if any part is not allowed."""
    scenario, problems = from_document(document)
    if problems:
        raise ParameterError(problems)
    return scenario


def from_query(model: str, query: Mapping[str, str | list[str]]) -> tuple[Scenario, Problems]:
    """Return the scenario in a link's query, and a message for each key that could not be used.

    A link with no version, preset or parameter opens on the model's `opening` preset.
    """
    given, repeated = {}, {}
    for key, texts in query.items():
        if is_tracking_key(key):
            continue
        if isinstance(texts, list) and len(set(texts)) > 1:
            repeated[key] = tr("it is given {number} times; give it once", number=len(texts))
        elif key not in _PAGE_KEYS:
            given[key] = texts[0] if isinstance(texts, list) else texts

    def take(prefix: str) -> dict[str, str]:
        return {key.removeprefix(prefix): given.pop(key) for key in list(given) if key.startswith(prefix)}

    document: dict[str, Any] = {"model": model, FORMAT_KEY: given.pop("v", FORMAT)}
    document["ranges"] = {name: text.split(",") for name, text in take("range.").items()}
    if (pinned := take("baseline.")) or "baseline" in given:
        document["baseline"] = {"name": given.pop("baseline", ""), "params": pinned}
    if "target" in given:
        document["target"] = given.pop("target").split(",")
    document |= {key: given.pop(key) for key in ("preset", "name", "view", *TOOL_KEYS) if key in given}
    if "v" not in query and not given:
        document.setdefault("preset", named_model(model).opening)
    scenario, problems = from_document(document | {"params": given})
    return scenario, repeated | problems


def parse_json(content: bytes, what: str) -> Any:
    """Parse JSON in any Unicode encoding. Bad content raises `ParameterError` for the field named `what`."""

    def refuse_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for key, value in pairs:
            if values.setdefault(key, value) is not value and values[key] != value:
                raise ParameterError({key: tr("it is given twice with different values; give it once")})
        return values

    try:
        return json.loads(content, object_pairs_hook=refuse_duplicates)
    except json.JSONDecodeError as error:
        reason = tr(
            "it is not valid JSON at line {line}, column {column}", line=error.lineno, column=error.colno
        )
        if current_locale() == ENGLISH:  # Python has its own explanation only in English.
            reason += f" ({error.msg})"
    except UnicodeDecodeError:
        reason = tr("it is not Unicode text; save it as JSON in UTF-8")
    except (ValueError, RecursionError):
        reason = tr("it is nested too deeply or holds too long a number; use plain JSON")
    raise ParameterError({what: reason})
