"""Solve through the cache. Equal requests that arrive together are solved once."""

import hashlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import orjson

from models.core import Diagnostics, Model, Parameters, Progress, Result, Tables, silent
from models.core.checkpoint import Checkpoint
from models.language import ENGLISH, current_locale, speaking, tr
from services.cache import codec
from services.cache.digest import code_digest
from services.cache.locks import holding
from services.cache.stores import result_store

# Long enough for a job that waits in the queue.
CHECKPOINT_SECONDS = 600


class Pending(Exception):
    """The answer is not cached, and is too much work to compute inside a request."""


@dataclass(frozen=True)
class WorkPolicy:
    """What to do about work that is not in the cache.

    Attributes:
        progress: Where the work reports how far it has come.
        allow_heavy: Whether to do heavy work. If not, it raises `Pending`, and the caller starts a job.
        wait: Whether to wait for equal work that is under way elsewhere. If not, it raises `Pending`.
    """

    progress: Progress = silent
    allow_heavy: bool = True
    wait: bool = True

    def waiting(self) -> None:
        """Report that equal work is under way elsewhere, or raise `Pending` if this must not wait for it."""
        if not self.wait:
            raise Pending
        self.progress(0, tr("Waiting for the same calculation, already under way"))


ANY_WORK = WorkPolicy()
# For use within a web request, which must not keep other visitors waiting.
LIGHT_WORK = WorkPolicy(allow_heavy=False)


def _key(identity: object) -> str:
    return hashlib.sha256(orjson.dumps([code_digest(), identity])).hexdigest()


def _in_english(compute: Callable[[Progress], bytes], progress: Progress) -> bytes:
    """Do work whose result all visitors share. Only its progress is in this visitor's language."""
    locale = current_locale()

    def report(done: float, message: str, partial: Tables | None = None) -> None:
        with speaking(locale):
            progress(done, str(message), partial)

    with speaking(ENGLISH):
        return compute(progress if locale == ENGLISH else report)


def cached(
    identity: object,
    heavy: bool,
    compute: Callable[[Progress], bytes],
    policy: WorkPolicy,
    family: str = "solve",
) -> bytes:
    """Return the cached bytes for `identity`, or else compute and store them.

    Args:
        identity: Any JSON value that distinguishes this work from all other work.
        heavy: Whether the work is too long for a web request.
        compute: Does the work, given a callback for progress.
        policy: What to do if the bytes are not in the cache.
        family: Names the work's locks. Work that itself calls `cached` needs a family of its own.

    Raises:
        Pending: The `policy` refuses the work.
    """
    key, store = _key(identity), result_store()
    if (value := store.get(key)) is not None:
        return value
    if heavy and not policy.allow_heavy:
        raise Pending
    # Keys share a bounded number of lock files. Heavy work has separate ones, so that it never delays a
    # slider. So does work that calls for other cached work, which could otherwise wait for its own lock.
    name, pause = (f"{family}-{key[:3]}", 0.1) if heavy else (f"{family}-light-{key[:2]}", 0.003)
    with holding([name], policy.waiting, pause):
        if (value := store.get(key)) is None:
            value = _in_english(compute, policy.progress)
            store.set(key, value)
    return value


def _solve_or_resume(
    model: Model[Any, Any], params: Parameters, progress: Progress, identity: object
) -> Result[Any, Any]:
    """Solve, starting from any checkpoint in the cache. Leave one there if `progress` raises `Pending`."""
    if not model.resume:
        return model.solve(params, progress)
    key, store = _key(["checkpoint", identity]), result_store()
    checkpoint = Checkpoint(codec.decode(saved)[1] if (saved := store.get(key)) else {})
    try:
        return model.resume(params, progress, checkpoint)
    except Pending:
        store.set(key, codec.encode({}, checkpoint), CHECKPOINT_SECONDS)
        raise


def solve(
    model: Model[Any, Any], params: Parameters, analyses: Iterable[str] = (), policy: WorkPolicy = ANY_WORK
) -> Result[Any, Any]:
    """Return a scenario's result with the tables of the named analyses, through the cache."""
    identity = [model.name, params.model_dump(exclude=set(model.ignores))]

    def compute(report: Progress) -> bytes:
        result = _solve_or_resume(model, params, report, identity)
        diagnostics = dict(result.diagnostics)
        return codec.encode(
            {"summary": result.summary.model_dump(), "diagnostics": diagnostics}, result.tables
        )

    fields, tables = codec.decode(cached(identity, model.heavy(params), compute, policy))
    solved = Result(params, model.summary(**fields["summary"]), tables, Diagnostics(**fields["diagnostics"]))
    return extend(model, solved, analyses, policy)


def extend(
    model: Model[Any, Any],
    solved: Result[Any, Any],
    analyses: Iterable[str],
    policy: WorkPolicy = ANY_WORK,
) -> Result[Any, Any]:
    """Return the result `solved` with the tables of further analyses, each from the cache if it can."""
    result = solved
    for name in analyses:
        result = result.with_tables(_analyse(model, solved, name, policy))
    return result


def _analyse(model: Model[Any, Any], result: Result[Any, Any], name: str, policy: WorkPolicy) -> Tables:
    analysis = model.analyses[name]
    identity = [model.name, name, result.params.model_dump(exclude=set(analysis.ignores))]
    heavy = analysis.heavy(result.params)
    data = cached(identity, heavy, lambda report: codec.encode({}, analysis.compute(result, report)), policy)
    return codec.decode(data)[1]
