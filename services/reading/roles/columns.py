"""The one way to choose the column for a role: by pointing, by an answer, or by a guess that is sure."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from services.reading.formats.grid import Grid
from services.reading.mapping import BY_HEADING, CHOSEN, ROLES, UNSURE
from services.reading.questions import ChoiceNeeded, ImportQuestions, ReadError, Unanswered, quote


class Option(NamedTuple):
    """An answer's words, and the columns that it stands for, if any."""

    text: str
    grid: Grid | None = None
    columns: Sequence[int] = ()

    @property
    def role(self) -> str:
        """The role that the analyst last gave to one of its columns, or an empty string."""
        return self.grid.role(*self.columns) if self.grid else ""

    def holds(self, role: str) -> bool:
        """Return whether it has the column that the analyst last gave this role."""
        return self.grid is not None and self.role == role and self.grid.pointed(role)[-1] in self.columns


class ColumnChoice(NamedTuple):
    """The choice of the column for a `role`, which is answered under `key`.

    `label` stands beside a guess, and `question` is asked without one. `selects` is as in a `Question`.
    """

    key: str
    role: str
    label: str
    question: str = ""
    selects: bool = False
    reason: str = BY_HEADING

    def settle(
        self,
        options: Mapping[str, Option],
        likely: Sequence[str],
        interview: ImportQuestions,
        sure: bool = True,
    ) -> str:
        """Return the option to read, and enter its columns in the mapping.

        It is the one pointed at, or else the one answered, or else the only `likely` one if that is `sure`.
        """
        given = interview.own_answers().get(self.key)
        free = {name: one for name, one in options.items() if one.role in ("", self.role, "value")}
        if not free:
            raise ReadError(
                f"No column is left for {quote(ROLES[self.role])}. Give that role to one of them."
            )
        likely = [name for name in likely if name in free]
        pointed = [name for name, one in free.items() if one.holds(self.role)]
        if pointed:
            free = {name: free[name] for name in pointed}
            likely, sure = [name for name in likely if name in free] or pointed, True
        guess = likely[0] if sure and len(likely) == 1 else None
        if guess and pointed and given not in free:
            interview.interpret(self.key, guess)
        text = self.label if guess or self.selects else self.question or self.label
        answer = interview.offer(
            self.key, text, {n: one.text for n, one in free.items()}, guess, self.selects
        )
        name = answer or next(iter(likely), "")
        # The mapping can stand in for the list if each option has its own column, or there is only "none".
        firsts = [column for one in options.values() for column in one.columns[:1]]
        plain = len(options) - len(firsts) < 2 or (name in free and free[name].columns)
        if plain and len(set(firsts)) == len(firsts) and (pointed or given is None):
            key = interview.key(self.key)
            interview.questions[key] = replace(interview.questions[key], mapped=True)
        if name in free and (grid := free[name].grid):
            reason = CHOSEN if pointed or name == given else self.reason
            grid.assign(free[name].columns, self.role, reason if answer else UNSURE)
        if answer is None and self.question:
            raise Unanswered(interview.worded(self.question))
        if answer is None:
            raise ChoiceNeeded(interview.worded(self.label))
        return answer
