"""Read files as the value of a model's `dataset` parameter."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from components.wording import as_sentence
from models.core import Model, ParameterError
from models.core.parameters import quoted
from models.language import ENGLISH, Message, speaking
from services.reading import terminal
from services.reading.formats.source import Source
from services.reading.kinds import UPLOAD_KINDS, upload_kinds
from services.reading.questions import ImportQuestions, ReadError, quote
from services.reading.roles.report import note_unused


def read_dataset(
    model: Model[Any, Any], parameter: str, sources: Mapping[str, Source], questions: ImportQuestions
) -> BaseModel:
    """Read the files as the parameter's value, and check it by the model's own rules.

    Args:
        parameter: The name of a parameter that takes a file.
        sources: The files, by the name of their slot in the dialog. The slot "data" is required.
        questions: The user's answers. It collects the questions and notes of this reading.
    """
    kind = upload_kinds(model)[parameter]
    with speaking(ENGLISH):
        value = kind.read(sources, questions)
        note_unused(questions)
    try:
        data: BaseModel = kind.data_class.model_validate(model.parameters.parse_one(parameter, value))
    except ParameterError as error:
        raise ReadError(as_sentence(error.problems[parameter])) from None
    return data


def check_against_parameters(
    model: Model[Any, Any],
    parameter: str,
    data: BaseModel,
    others: Mapping[str, Any],
    questions: ImportQuestions,
) -> None:
    """Refuse data that conflict with the page's other values, or note which of those values must change.

    Args:
        others: The values of the model's other parameters, by name.
    """
    try:
        model.parameters.parse({**others, parameter: data})
    except ParameterError as error:
        if message := error.problems.get(parameter):
            raise ReadError(as_sentence(message)) from None
        specs = model.parameters.specs()
        for name in error.problems.keys() & specs.keys():
            label, problem = quote(specs[name].label), error.problems[name]
            questions.note(
                Message("You will need to change {label}: {problem}.", label=label, problem=problem)
            )


def reading_order(model: Model[Any, Any], parameters: Iterable[str]) -> list[str]:
    """Sort parameter names in the order of `UPLOAD_KINDS`, so that a guess can use the files read before."""
    positions = {name: UPLOAD_KINDS.index(kind) for name, kind in upload_kinds(model).items()}
    return sorted(parameters, key=lambda name: positions.get(name, -1))


def from_file(
    model: Model[Any, Any], parameter: str, path: str | Path, questions: ImportQuestions | None = None
) -> Any:
    """Read a file as the parameter's JSON value. The notes on each guess are left in `questions`.

    Answers may follow the path, as in `who.csv#row:Country=Ukraine#above=cap`; `#cases-file=FILE` adds
    a second file.
    """
    if parameter not in (kinds := upload_kinds(model)):
        message = f"{quoted(f'@{path}')} is not allowed: it takes no file"
        hint = (
            f"These parameters take one: {', '.join(kinds)}"
            if kinds
            else f"No parameter of {model.name} does"
        )
        raise ParameterError({parameter: f"{message}. {hint}"})
    first, *pairs = re.split(r"#(?=[^#=]+=)", str(path))
    questions = questions or ImportQuestions()
    try:
        answers = terminal.parse_answers(pairs)
        slots = kinds[parameter].form.slots
        paths = {slot: answers.pop(f"{slot}-file") for slot in slots if f"{slot}-file" in answers}
        questions = replace(questions, answers={**questions.answers, **answers})
        sources = {slot: Source.from_path(file) for slot, file in (paths | {"data": first}).items()}
        value = read_dataset(model, parameter, sources, questions)
        terminal.check_answers(questions)
    except ReadError as error:
        template = kinds[parameter].form.slots["data"].template
        message = terminal.format_error(error, questions, suffix=True, template=template)
        raise ParameterError({parameter: message}) from None
    return value.model_dump(mode="json")
