"""Arguments, files and progress bars that several commands share."""

import argparse
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from tqdm import tqdm

from models.core import Model, ParameterError, Progress, Tables
from models.core.parameters import quoted
from models.registry import NAMES, get_model
from services import settings
from services.datasets.lookup import with_held_figures
from services.scenarios import scenario
from services.scenarios.migration import upgraded
from services.scenarios.scenario import Scenario


def positive(text: str) -> int:
    """Parse an argument that must be a whole number from 1 up."""
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{quoted(text)} is not allowed; use a whole number from 1 up")
    return int(text)


def add_scenario_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the arguments that `read_scenario` reads, and --out."""
    parser.add_argument("model", help=", ".join(NAMES))
    parser.add_argument("values", nargs="*", metavar="key=value", help="0.5 means 50%%; data may name a file")
    parser.add_argument("--preset", metavar="NAME", help="start from this preset")
    parser.add_argument("--scenario", metavar="FILE", type=Path, help="start from this scenario file")
    parser.add_argument("--out", metavar="FILE", type=Path, help="write to this file, not standard output")


def pairs(arguments: Sequence[str]) -> dict[str, str]:
    """Return key=value arguments as a dict, refusing a key that has two different values."""
    values: dict[str, str] = {}
    for argument in arguments:
        key, equals, text = argument.partition("=")
        if not equals or not key:
            raise ParameterError({argument: "this is not a setting; use key=value"})
        if values.setdefault(key, text) != text:
            raise ParameterError({key: "it is given twice with different values; give it once"})
    return values


def _read_file(path: Path, model: str) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            content = file.read(settings.UPLOAD_BYTES + 1)
    except OSError as error:
        raise ParameterError({"scenario": f"cannot read {path}: {error.strerror}"}) from None
    if len(content) > settings.UPLOAD_BYTES:
        raise ParameterError({"scenario": f"{path} is over the limit of {settings.UPLOAD_BYTES // 2**20} MB"})
    document = scenario.parse_json(content, "scenario")
    if not isinstance(document, dict) or not isinstance(document.get("params", {}), dict):
        raise ParameterError({"scenario": f'{path} is not a scenario; use a JSON object with "params"'})
    if str(document.setdefault("model", model)).strip().lower() != model:
        raise ParameterError({"scenario": f"{path} is for {quoted(document['model'])}, not for {model}"})
    return upgraded(document, model)


def _is_path(text: str) -> bool:
    """Return whether a dataset's value names a file, rather than being JSON or an example's name."""
    return not text.startswith("{") and (any(char in text for char in "@./\\") or Path(text[:200]).is_file())


def _values(model: Model[Any, Any], texts: dict[str, str], document: dict[str, Any]) -> dict[str, Any]:
    """Return the values of key=value pairs, which override those of the scenario's `document`.

    A dataset that names a file is read from it, and each guess about the file is printed.
    """
    specs = model.parameters.specs()
    datasets = [key for key in texts if key in specs and specs[key].kind == "dataset"]
    files = [key for key in datasets if texts[key] not in specs[key].options and _is_path(texts[key])]
    if not files:
        return texts
    from services.reading.datasets import from_file, reading_order
    from services.reading.questions import ImportQuestions
    from services.reading.terminal import format_mapping

    values: dict[str, Any] = dict(texts)
    base_values = {**model.preset_values(document.get("preset")), **document.get("params", {})}
    for key in reading_order(model, files):
        questions = ImportQuestions(params=base_values | values)
        values[key] = from_file(model, key, texts[key].removeprefix("@"), questions)
        for note in (*format_mapping(questions, finished=True, suffix=True), *questions.notes):
            print(f"herdwise: {key}: {note}", file=sys.stderr)
    return values


def read_scenario(args: argparse.Namespace) -> Scenario:
    """Return the scenario of a command: the preset, then the file, then the key=value pairs."""
    model = get_model(args.model)
    document: dict[str, Any] = {"model": model.name}
    if args.scenario:
        document = _read_file(args.scenario, model.name)
    if args.preset is not None:
        document["preset"] = args.preset
    overrides = _values(model, pairs(args.values), document)
    stored = {**model.preset_values(document.get("preset")), **document.get("params", {})}
    merged = model.parameters.overridden(stored, overrides)
    if dropped := [name for name in stored if name not in overrides and merged[name] != stored[name]]:
        owners = " or ".join(model.parameters.BELONGINGS)
        message = f"these values were for another {owners}, and are not used: {', '.join(dropped)}"
        print(f"herdwise: {message}", file=sys.stderr)
    return scenario.parse_scenario(document | {"params": with_held_figures(model, merged)})


def check_writable(path: Path | None) -> None:
    """Refuse an output path that cannot be a file, before long work rather than after it."""
    if path and (path.is_dir() or not path.parent.is_dir()):
        raise ParameterError({"out": f"cannot write {path}; name a file in a folder that exists"})


def write(content: bytes, path: Path | None) -> None:
    """Write `content` to `path`, or to standard output if that is None."""
    if path is None:
        sys.stdout.buffer.write(content)
        return
    try:
        path.write_bytes(content)
    except OSError as error:
        raise ParameterError({"out": f"cannot write {path}: {error.strerror}"}) from None


@contextmanager
def progress_bar(with_words: bool = True) -> Iterator[Progress]:
    """Yield a `Progress` that shows a bar on a terminal, once work has taken a second."""
    with tqdm(total=1.0, delay=1, disable=None, leave=False, bar_format="{l_bar}{bar}| {elapsed}") as bar:

        def report(done: float, message: str, partial: Tables | None = None) -> None:
            bar.set_description_str(f"{message} " if with_words else "", refresh=False)
            bar.update(min(done, 1.0) - bar.n)

        yield report
