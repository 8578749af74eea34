"""The contract between a model and the rest of the program."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, Protocol

from ..language import as_message
from .checkpoint import Checkpoint
from .incentives import Incentives
from .parameters import ParameterError, not_one_of, quoted
from .result import P, Result, S, Tables


class Progress(Protocol):
    """A callback for long work: the share `done`, a `message`, and any `partial` tables found so far."""

    def __call__(self, done: float, message: str, partial: Tables | None = None) -> None: ...


def silent(done: float, message: str, partial: Tables | None = None) -> None:
    """Ignore a report of progress."""


def always(params: object) -> bool:
    """Return True. As a model's `heavy`, it marks work that is long whatever the parameters."""
    return True


def never(params: object) -> bool:
    """Return False. As a model's `heavy`, it marks work that is always quick."""
    return False


@dataclass(frozen=True)
class Preset:
    """A named scenario: the values that differ from the defaults.

    `has_own_figures` marks a preset that is about the default place or data, although its values do not name
    them.
    """

    label: str
    help: str
    values: Mapping[str, Any] = field(default_factory=dict)
    has_own_figures: bool = False

    def __post_init__(self) -> None:
        vars(self).update(label=as_message(self.label), help=as_message(self.help))


@dataclass(frozen=True)
class Analysis(Generic[P, S]):
    """Further tables about a solved scenario, computed and cached only when something asks for them.

    Attributes:
        help: What the tables hold, for the command line and the API.
        compute: Returns the tables, given the solved scenario and a callback for progress.
        ignores: Parameters that cannot change the tables, and so stay out of their cache key.
        heavy: Whether `compute` must run as a job, by the rule for `Model.heavy`.
        standard: Whether every export includes the tables. Other analyses are run only on request.
    """

    help: str
    compute: Callable[[Result[P, S], Progress], Tables]
    ignores: frozenset[str] = frozenset()
    heavy: Callable[[P], bool] = never
    standard: bool = False


@dataclass(frozen=True)
class Model(Generic[P, S]):
    """The declaration of one model.

    Attributes:
        name: Its name in addresses, commands and the API.
        parameters: The class of its inputs. `parameters.specs()` gives each one's label, unit and bounds.
        summary: The class of its headline numbers.
        presets: Named scenarios. The first is the defaults.
        solve: Computes only what the summary needs.
        warm: Calls every kernel once on a tiny problem, so that all are compiled before the server forks.
        analyses: Curves and maps, by name.
        ignores: Parameters that cannot change what `solve` gives, and so stay out of its cache key.
        heavy: Whether `solve` can take more than about half a second with the given parameters. Such work
            runs as a job, and should report its progress.
        incentives: What "Close the gap" needs, where the model has it.
        chosen: Gives the values that a result used for its automatic parameters.
        presentable: Whether the partial tables of a heavy `solve` are worth showing as a first answer. Where
            this is given, a page begins that solve at once, and passes it to a job only if it proves long.
        opening: The preset that its page opens on, where that is not the defaults.
        resume: Does the same as `solve`, but keeps its slow steps in a `Checkpoint` and skips those that are
            there already. With it, that job carries on from where the page's attempt was stopped.

    Example:
        >>> import herdwise
        >>> model = herdwise.get_model("timing")
        >>> model.parameters.specs()["r0"].allowed()
        'a number from 0.1 to 20'
        >>> model.run(model.params(r0=3)).diagnostics.converged
        True
    """

    name: str
    parameters: type[P]
    summary: type[S]
    presets: Mapping[str, Preset]
    solve: Callable[[P, Progress], Result[P, S]]
    warm: Callable[[], None]
    analyses: Mapping[str, Analysis[P, S]] = field(default_factory=dict)
    ignores: frozenset[str] = frozenset()
    heavy: Callable[[P], bool] = never
    incentives: Incentives[P, S] | None = None
    chosen: Callable[[Result[P, S]], Mapping[str, float | None]] = lambda result: {}
    presentable: Callable[[Tables], bool] | None = None
    opening: str | None = None
    resume: Callable[[P, Progress, Checkpoint], Result[P, S]] | None = None

    def preset_values(self, preset: object) -> Mapping[str, Any]:
        """Return the values that a preset changes. None stands for the defaults."""
        if preset is None:
            return {}
        if not isinstance(preset, str) or preset not in self.presets:
            raise ParameterError({"preset": not_one_of(preset, self.presets)})
        return self.presets[preset].values

    def analysis_names(self, asked: object = ()) -> list[str]:
        """Return the standard analyses and those `asked` for, or raise `ParameterError` at an unknown one."""
        if not isinstance(asked, list | tuple):
            raise ParameterError({"analyses": f"{quoted(asked)} is not allowed; use a list of names"})
        for name in asked:
            if not isinstance(name, str) or name not in self.analyses:
                names = ", ".join(self.analyses) or "(this model has none)"
                raise ParameterError({"analyses": f"{quoted(name)} is not allowed; use any of {names}"})
        return [name for name, analysis in self.analyses.items() if analysis.standard or name in asked]

    def params(self, preset: str | None = None, /, **values: Any) -> P:
        """Return validated parameters: the defaults, overridden by the preset and then by `values`."""
        return self.parameters.parse(self.parameters.overridden(self.preset_values(preset), values))

    def run(self, params: P, *analyses: str) -> Result[P, S]:
        """Solve without a cache, and add the tables of the named analyses."""
        result = self.solve(params, silent)
        for name in analyses:
            result = result.with_tables(self.analyses[name].compute(result, silent))
        return result
