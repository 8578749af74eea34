"""A guided lesson, read from a model's `lesson.toml`."""

import tomllib
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, model_validator

from models.language import tr


@dataclass(frozen=True)
class Scene:
    """What the page shows for a step's question, or for its reveal.

    Attributes:
        values: The parameters to set, over the defaults and the step's preset.
        view: The key of the open tab, or "" for the first.
        veiled: Whether every result is hidden: sentence, headline numbers, warnings, chart and table.
        baseline: The values of a scenario to draw in pale lines, given like `values`, or None.
    """

    values: dict[str, Any]
    view: str
    veiled: bool
    baseline: dict[str, Any] | None = None


class Step(BaseModel):
    """A question for the audience, and the answer that is then revealed.

    Attributes:
        question: The question. No result is shown with it, so it must give every fact that people need.
        choices: The answers to choose from.
        answer: The index of the right choice, from 0.
        reveal: The explanation. It must make sense with the chart alone, because a projector hides the page's
            sentence and warnings.
        preset: The preset that the step starts from, in place of the defaults.
        before: The parameters to set for the question.
        after: Further parameters to set for the answer.
        view: The key of the tab to open.
        reveal_view: The tab to open for the answer, if it is a different one.
        compare: Whether the answer's chart also shows the question's scenario, in pale lines.
    """

    model_config = ConfigDict(frozen=True, extra="forbid")

    question: str
    choices: tuple[str, ...]
    answer: int
    reveal: str
    preset: str | None = None
    before: dict[str, Any] = {}
    after: dict[str, Any] = {}
    view: str = ""
    reveal_view: str = ""
    compare: bool = False

    @model_validator(mode="after")
    def _answer_is_a_choice(self) -> Self:
        if not 0 <= self.answer < len(self.choices):
            raise ValueError(f"answer {self.answer} is not one of the {len(self.choices)} choices")
        return self

    def scene(self, revealed: bool) -> Scene:
        """Return what the page shows once the answer is `revealed`, or else while the room guesses."""
        if not revealed:
            # Even the result before a change can give the answer away, or suggest the opposite.
            return Scene(self.before, self.view, veiled=True)
        baseline = self.before if self.compare else None
        return Scene(self.before | self.after, self.reveal_view or self.view, veiled=False, baseline=baseline)


class Lesson(BaseModel):
    """A titled sequence of steps, and the sentence that closes it."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    title: str
    steps: tuple[Step, ...]
    takeaway: str

    @classmethod
    def read(cls, path: Path) -> Self:
        """Read and validate a lesson from a TOML file."""
        return cls.model_validate(tomllib.loads(path.read_text(encoding="utf-8")))

    def for_browser(self) -> dict[str, Any]:
        """Return the lesson as JSON data in the reader's language. Each step also has its two `scenes`."""
        steps = [
            step.model_dump()
            | {
                "question": tr(step.question),
                "reveal": tr(step.reveal),
                "choices": list(map(tr, step.choices)),
            }
            | {"scenes": [asdict(step.scene(revealed)) for revealed in (False, True)]}
            for step in self.steps
        ]
        return {"title": tr(self.title), "steps": steps, "takeaway": tr(self.takeaway)}
