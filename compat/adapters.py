"""The released forms of functions whose arguments have changed. compat/names.toml points here."""

import inspect
from collections.abc import Callable, Sequence
from functools import partial, wraps
from typing import Any

import herdwise
from callbacks import reply
from models.core import Diagnostics, Model, Progress, Tables
from services.analysis import incentives, sensitivity
from services.cache import solver
from services.commands import cli, server
from services.commands import serve as serve_command
from services.reports import cards as cards_module
from services.reports import formats, presenter, validation
from services.reports import report as report_module
from services.scenarios.scenario import Scenario
from services.web import heap, request_lock

_DASHBOARD = serve_command.Dashboard(herdwise._load_server, herdwise._load_tasks)


def _replaced_by(name: str) -> Callable[[Any], Any]:
    """Return a decorator that records what the deprecation warning should recommend."""

    def decorate(adapter: Any) -> Any:
        adapter.replaced_by = name
        return adapter

    return decorate


def _full_name(function: Any) -> str:
    return f"{function.__module__}.{function.__name__}"


def _policy(progress: Progress | None) -> solver.WorkPolicy:
    return solver.LIGHT_WORK if progress is None else solver.WorkPolicy(progress)


def _with_argument(function: Callable[..., Any], old: str, new: str, convert: Callable[[Any], Any]) -> Any:
    """Return `function` taking the argument `old`, which is converted and passed on as `new`."""
    signature = inspect.signature(function)
    parameters = dict(signature.parameters)
    default = signature.empty if parameters[new].default is signature.empty else None
    parameters[new] = parameters[new].replace(name=old, default=default)
    released = signature.replace(parameters=list(parameters.values()))

    @_replaced_by(_full_name(function))
    @wraps(function)
    def adapter(*args: Any, **keywords: Any) -> Any:
        arguments = dict(released.bind(*args, **keywords).arguments)
        arguments[new] = convert(arguments.pop(old, None))
        return function(**arguments)

    adapter.__signature__ = released
    return adapter


def _with_dashboard(function: Callable[..., Any]) -> Any:
    return _replaced_by(_full_name(function))(partial(function, _DASHBOARD))


# `progress=None` meant that heavy work is refused.
_with_progress = partial(_with_argument, old="progress", new="policy", convert=_policy)
answer = _with_progress(reply.build_page_reply)
cached = _with_progress(solver.cached)
cached_sensitivity = _with_progress(sensitivity.cached)
cards = _with_progress(cards_module.cards)
close_gap = _with_progress(incentives.close_gap)
export = _with_progress(formats.export)
extend = _with_progress(solver.extend)
findings = _with_progress(validation.findings)
report = _with_progress(report_module.report)
solve = _with_progress(solver.solve)

_with_tell = partial(_with_argument, old="tell", new="send_progress", convert=lambda callback: callback)
cards_work = _with_tell(cards_module.run_job)
export_work = _with_tell(formats.run_job)
reply_work = _with_tell(reply.run_job)
validation_work = _with_tell(validation.run_job)

parser = _with_dashboard(cli.parser)
run_server = _with_dashboard(serve_command.start_server)
run_worker = _with_dashboard(serve_command.start_worker)
serve = _replaced_by(_full_name(server.serve))(partial(server.serve, _DASHBOARD.load_server))


@_replaced_by("herdwise.main")
def main(arguments: Sequence[str]) -> int:
    return cli.main(arguments, _DASHBOARD)


@_replaced_by("services.jobs.remote.run_worker")
def serve_jobs(slots: int) -> None:
    from services.jobs import remote

    remote.run_worker(slots, _DASHBOARD.load_tasks())


@_replaced_by("Model.analysis_names")
def chosen_analyses(model: Model[Any, Any], asked: object) -> list[str]:
    return model.analysis_names(asked)


@_replaced_by("Diagnostics.cautions")
def cautions(diagnostics: Diagnostics) -> list[str]:
    return diagnostics.cautions()


@_replaced_by("services.web.request_lock.install")
def take_turns(server: Any) -> None:
    heap.share_one_heap()
    request_lock.install(server)


@_replaced_by("services.reports.presenter.ScenarioPresenter")
class Telling(presenter.ScenarioPresenter):
    def __init__(self, scenario: Scenario, progress: Progress | None = None) -> None:
        super().__init__(scenario, _policy(progress))
        self.progress = progress

    def exhibit(self) -> presenter.ChartWithText:
        return self.open_chart()

    def spread(self) -> Tables:
        return self.sensitivity_tables()
