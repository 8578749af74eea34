"""Choose the column for a role, from the user's correction, the user's answer, or a confident guess."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from models.language import Message, message_in
from services.reading.formats.grid import Grid
from services.reading.mapping import BY_HEADING, CHOSEN, ROLES, UNSURE
from services.reading.questions import ChoiceNeeded, ImportQuestions, ReadError, Unanswered, quote

NO_COLUMN = message_in("column", "None")


class Option(NamedTuple):
    """The `text` of one possible answer, and the `columns` of the `grid` that it stands for, if any."""

    text: str
    grid: Grid | None = None
    columns: Sequence[int] = ()

    @property
    def role(self) -> str:
        """The role that the user last gave to one of its columns, or an empty string."""
        return self.grid.role(*self.columns) if self.grid else ""

    def has_role(self, role: str) -> bool:
        """Return whether it includes the column to which the user last gave this role."""
        return (
            self.grid is not None and self.role == role and self.grid.user_columns(role)[-1] in self.columns
        )


class ColumnChoice(NamedTuple):
    """The choice of a column for one role.

    Attributes:
        key: The key of the answer.
        label: The title of the list when there is a guess.
        question: The question to ask when there is no guess.
        selects: Whether it chooses one of the file's series, as in `Question`.
        reason: The reason to show for a guess.
    """

    key: str
    role: str
    label: str
    question: str = ""
    selects: bool = False
    reason: str = BY_HEADING

    def resolve(
        self,
        options: Mapping[str, Option],
        likely: Sequence[str],
        questions: ImportQuestions,
        sure: bool = True,
    ) -> str:
        """Return the option to read, and record its columns in the mapping.

        The column to which the user gave this role comes first, then the user's answer, and then the guess.

        Args:
            likely: The options that fit. If there is only one, it is the guess.
            sure: Whether the guess can be used without asking the user to confirm it.
        """
        given = questions.topic_answers().get(self.key)
        free = {name: option for name, option in options.items() if option.role in ("", self.role, "value")}
        if not free:
            raise ReadError(
                Message(
                    "No column is left for {role}. Give that role to a column.",
                    role=quote(ROLES[self.role]),
                )
            )
        likely = [name for name in likely if name in free]
        with_role = [name for name, option in free.items() if option.has_role(self.role)]
        if with_role:
            free = {name: free[name] for name in with_role}
            likely, sure = [name for name in likely if name in free] or with_role, True
        guess = likely[0] if sure and len(likely) == 1 else None
        if guess and with_role and given not in free:
            questions.interpret(self.key, guess)
        text = self.label if guess or self.selects else self.question or self.label
        texts = {name: option.text for name, option in free.items()}
        answer = questions.offer(self.key, text, texts, guess, self.selects)
        name = answer or next(iter(likely), "")
        # The dialog needs no separate list if each option, apart from "none", has its own column.
        firsts = [column for option in options.values() for column in option.columns[:1]]
        mappable = len(options) - len(firsts) < 2 or (name in free and free[name].columns)
        if mappable and len(set(firsts)) == len(firsts) and (with_role or given is None):
            key = questions.key(self.key)
            questions.asked[key] = replace(questions.asked[key], mapped=True)
        if name in free and (grid := free[name].grid):
            reason = CHOSEN if with_role or name == given else self.reason
            grid.assign(free[name].columns, self.role, reason if answer else UNSURE)
        if answer is None:
            error = Unanswered if self.question else ChoiceNeeded
            raise error(questions.with_topic(self.question or self.label))
        return answer
