"""The reader's questions and notes for the user. The file is read again for each new set of answers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

from models.language import Message, message_in, plural_message
from services.reading import ReadError as ReadError
from services.reading.formats.grid import Grid
from services.reading.phrases import as_code, as_text

_TOPICS = {
    "births": message_in("topic", "Births"),
    "cases": message_in("topic", "Cases"),
    "coverage": message_in("topic", "Coverage"),
    "second": message_in("topic", "Second"),
    "sought": message_in("topic", "Sought"),
    "survey": message_in("topic", "Survey"),
    "vaccinated": message_in("topic", "Vaccinated"),
}


class Unanswered(ReadError):
    """Reading cannot continue until the user answers a question."""


class ChoiceNeeded(Unanswered):
    """Reading cannot continue until the user chooses from a list. The message is the list's label."""


@dataclass(frozen=True)
class Question:
    """One question for the user.

    Attributes:
        key: Identifies the answer, as in `--answer KEY=VALUE`.
        options: The text to show for each possible answer. If it is empty, the user types the answer.
        answer: The user's answer, or else the reader's guess, or None if there is neither.
        selects: Whether it chooses one of the file's series, rather than how to read a series.
        mapped: Whether it chooses a column, so that the dialog shows the answer as that column's role.
    """

    key: str
    text: str
    options: Mapping[str, str]
    answer: str | None
    selects: bool = False
    mapped: bool = False


@dataclass(frozen=True)
class ImportQuestions:
    """The user's answers, and the questions and notes that are collected during one reading of a file.

    Attributes:
        answers: The user's answers, by question key.
        asked: The questions asked so far, by key.
        notes: Sentences that say how the file was read.
        topic: The part of the data that is being read, such as "cases". It is put before each key and text.
        meanings: The option that an answer means, by key, if the user gave the option by another name.
        params: The scenario's other values, not yet validated. A guess can use them.
        sheets: Every sheet that has been opened, each with its mapping.
    """

    answers: Mapping[str, str] = field(default_factory=dict)
    asked: dict[str, Question] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    topic: str = ""
    meanings: dict[str, str] = field(default_factory=dict)
    params: Mapping[str, Any] = field(default_factory=dict)
    sheets: list[Grid] = field(default_factory=list)

    def about(self, topic: str) -> "ImportQuestions":
        """Return a copy that shares these questions and notes, and puts `topic` before any new ones."""
        return replace(self, topic=topic)

    def with_topic(self, text: str) -> str:
        """Return the text with the topic, if there is one, in front."""
        if not self.topic:
            return text
        return Message("{topic}: {text}", topic=_TOPICS.get(self.topic, self.topic.capitalize()), text=text)

    def key(self, name: str) -> str:
        """Return the full key of a question under this topic."""
        return f"{self.topic}.{name}" if self.topic else name

    def topic_answers(self) -> dict[str, str]:
        """Return the answers under this topic, with the topic removed from their keys."""
        prefix = self.key("")
        return {
            key.removeprefix(prefix): text for key, text in self.answers.items() if key.startswith(prefix)
        }

    def interpret(self, key: str, option: str) -> None:
        """Record that the user's answer under `key` means `option`, as a country's code means its name."""
        self.meanings[self.key(key)] = option

    def note(self, text: str) -> None:
        """Record a note on how the file was read, once."""
        if (note := self.with_topic(text)) not in self.notes:
            self.notes.append(note)

    def offer(
        self, key: str, text: str, options: Mapping[str, str], guess: str | None = None, selects: bool = False
    ) -> str | None:
        """Record a question, and return the user's answer if it is one of the options, or else the guess.

        Args:
            key: Identifies the answer. The topic is put before it.
            text: The question, or the label of the list.
            options: The text to show for each possible answer. If it is empty, any typed answer is accepted.
            guess: The answer to use if the user has given none.
            selects: Whether the question chooses one of the file's series, rather than how to read a series.
        """
        key = self.key(key)
        given = self.meanings.get(key, self.answers.get(key))
        answer = given if given is not None and (given in options or not options) else guess
        texts = {as_code(name): option for name, option in options.items()}
        self.asked[key] = Question(key, self.with_topic(text), texts, answer and as_code(answer), selects)
        # The option itself may be a message, which later notes can then translate.
        return next((name for name in options if name == answer), answer)

    def ask(
        self, key: str, text: str, options: Mapping[str, str], guess: str | None = None, selects: bool = False
    ) -> str:
        """Record a question as `offer` does, but raise `Unanswered` if there is no answer and no guess.

        If there may be no guess, `text` must be a whole sentence. Use `choose` if it is only a label.
        """
        answer = self.offer(key, text, options, guess, selects)
        if answer is None:
            raise Unanswered(self.with_topic(text))
        return answer

    def choose(
        self, key: str, label: str, options: Mapping[str, str], guess: str | None, selects: bool = False
    ) -> str:
        """Like `ask`, for a list with a label. Raise `ChoiceNeeded` if there is no answer and no guess."""
        answer = self.offer(key, label, options, guess, selects)
        if answer is None:
            raise ChoiceNeeded(self.with_topic(label))
        return answer

    def unanswered(self) -> list[Question]:
        """Return the questions that have neither an answer nor a guess."""
        return [question for question in self.asked.values() if question.answer is None]


def quote(cell: object) -> str:
    """Return a cell or label in quotation marks, short enough for a message."""
    text = f"{cell:.15g}" if isinstance(cell, float) else as_text(cell)
    return Message('"{cell}"', cell=text if len(text) <= 60 else text[:57] + "...")


def format_list(items: Iterable[object], most: int = 5) -> str:
    """Join items as in "2001, 2002 and 2003", or give the first `most` and how many more there are."""
    texts = list(map(as_text, islice(rest := iter(items), most)))
    if more := sum(1 for _ in rest):
        return plural_message(
            "{items:commas} and {count:,} more", "{items:commas} and {count:,} more", more, items=texts
        )
    return Message.of("{items}", {"items": texts}) if texts else ""
