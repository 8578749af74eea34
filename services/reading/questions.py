"""What the reader asks and tells the user. Reading starts afresh with each new set of answers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

from services.reading import ReadError as ReadError
from services.reading.formats.grid import Grid


class Unanswered(ReadError):
    """Reading waits for the answer to one of the interview's questions."""


class ChoiceNeeded(Unanswered):
    """Reading waits for a choice from a list. The message is only the list's label, such as "Sheet"."""


@dataclass(frozen=True)
class Question:
    """One question put to the user, with its answer or the reader's guess; None is no answer yet.

    `options` maps each answer to its words; without any, the answer is typed.

    A question that `selects` chooses among a file's series rather than how to read one. One that is
    `mapped` chooses a column, and its answer shows in the mapping.
    """

    key: str
    text: str
    options: Mapping[str, str]
    answer: str | None
    selects: bool = False
    mapped: bool = False


@dataclass(frozen=True)
class ImportQuestions:
    """The user's answers by key, and the questions and notes that one reading of a file collects."""

    answers: Mapping[str, str] = field(default_factory=dict)
    questions: dict[str, Question] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    topic: str = ""
    # The option that each answer was taken to mean, where it was given by another name.
    meanings: dict[str, str] = field(default_factory=dict)
    # The scenario's other values, unchecked, on which a guess may draw.
    params: Mapping[str, Any] = field(default_factory=dict)
    # Every sheet that has been opened, each with its mapping.
    sheets: list[Grid] = field(default_factory=list)

    def about(self, topic: str) -> "ImportQuestions":
        """Return a view of the same questions and notes, whose new ones are set apart under `topic`."""
        return replace(self, topic=topic)

    def worded(self, text: str) -> str:
        """Return the text with the topic, if there is one, in front."""
        return f"{self.topic.capitalize()}: {text}" if self.topic else text

    def key(self, name: str) -> str:
        """Return the full key of a question under this topic."""
        return f"{self.topic}.{name}" if self.topic else name

    def own_answers(self) -> dict[str, str]:
        """Return the answers under this topic, by their keys without it."""
        prefix = self.key("")
        return {key.removeprefix(prefix): one for key, one in self.answers.items() if key.startswith(prefix)}

    def interpret(self, key: str, option: str) -> None:
        """Record that the user's answer under `key` means `option`, as a country's code means its name."""
        self.meanings[self.key(key)] = option

    def note(self, text: str) -> None:
        """Record a note on how the file was read, once."""
        if self.worded(text) not in self.notes:
            self.notes.append(self.worded(text))

    def offer(
        self, key: str, text: str, options: Mapping[str, str], guess: str | None = None, selects: bool = False
    ) -> str | None:
        """Record a question, and return the user's answer if it is one of the options, or else the guess."""
        key = self.key(key)
        given = self.meanings.get(key, self.answers.get(key))
        answer = given if given is not None and (given in options or not options) else guess
        self.questions[key] = Question(key, self.worded(text), options, answer, selects)
        return answer

    def ask(
        self, key: str, text: str, options: Mapping[str, str], guess: str | None = None, selects: bool = False
    ) -> str:
        """Do as `offer`, but raise `Unanswered` if there is neither answer nor guess.

        Unless there is always a guess, `text` is a whole sentence; for a mere label, use `choose`.
        """
        answer = self.offer(key, text, options, guess, selects)
        if answer is None:
            raise Unanswered(self.worded(text))
        return answer

    def choose(
        self, key: str, label: str, options: Mapping[str, str], guess: str | None, selects: bool = False
    ) -> str:
        """Do as `ask`, for a list that has a label instead of a question; raise `ChoiceNeeded` if open."""
        answer = self.offer(key, label, options, guess, selects)
        if answer is None:
            raise ChoiceNeeded(self.worded(label))
        return answer

    def unanswered(self) -> list[Question]:
        """Return the questions that have neither an answer nor a guess."""
        return [question for question in self.questions.values() if question.answer is None]


def quote(cell: object) -> str:
    """Return a cell or label in quotation marks, short enough for a message."""
    text = f"{cell:.15g}" if isinstance(cell, float) else str(cell)
    return f'"{text if len(text) <= 60 else text[:57] + "..."}"'


def format_list(items: Iterable[object], most: int = 5) -> str:
    """Join items as in "2001, 2002 and 2003", or give the first `most` and how many more there are."""
    texts = list(map(str, islice(rest := iter(items), most)))
    if more := sum(1 for _ in rest):
        return f"{', '.join(texts)} and {more:,} more"
    return " and ".join(filter(None, (", ".join(texts[:-1]), *texts[-1:])))
