"""The models, checked against their papers' claims and against figures from the real world."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import orjson

from components.claims import Claim, Solve, Verdict
from components.world import Agreement, WorldCheck
from models.core import Progress, Result, Tables
from models.language import Message
from models.registry import NAMES, get_model
from services.cache import solver
from services.cache.solver import ANY_WORK, WorkPolicy
from services.jobs.reporter import Reporter
from services.jobs.work import ProgressCallback
from views import get_claims, get_view, get_world_checks

Item = TypeVar("Item")
_CHECKING = Message("Checking {page}: {number} of {total}")


@dataclass(frozen=True)
class CheckedClaim:
    """One row of the validation page: a paper's claim, our value, and the verdict with its rule."""

    model: str
    claim: str
    where: str
    paper: str
    ours: str
    verdict: Verdict
    reason: str


@dataclass(frozen=True)
class CheckedFigure:
    """One row of "Against the world": a published figure, our value under some presets, and the verdict."""

    model: str
    presets: list[str]
    quantity: str
    outside: str
    source: str
    ours: str
    verdict: Agreement
    reason: str


def _check_all(
    name: str, part: str, items: Sequence[Item], check: Callable[[Item, Solve], object], policy: WorkPolicy
) -> list[dict[str, Any]]:
    """Return the row that `check` gives for each item, cached together under the model's name and `part`."""
    model = get_model(name)

    def row(index: int, item: Item, report: Progress) -> object:
        def report_item(done: float, message: str, partial: Tables | None = None) -> None:
            report(
                index / len(items),
                _CHECKING.filled(page=get_view(name).name, number=index + 1, total=len(items)),
            )

        def solve(*analyses: str, preset: str | None = None, **values: Any) -> Result[Any, Any]:
            report_item(0, "")
            return solver.solve(model, model.params(preset, **values), analyses, WorkPolicy(report_item))

        return check(item, solve)

    def compute(report: Progress) -> bytes:
        return orjson.dumps([row(index, item, report) for index, item in enumerate(items)])

    return list(orjson.loads(solver.cached([part, name], bool(items), compute, policy, family="claims")))


def findings(name: str, policy: WorkPolicy = ANY_WORK) -> list[CheckedClaim]:
    """Check each claim of the paper behind the model `name`. This is heavy work unless it is cached."""

    def check(claim: Claim, solve: Solve) -> CheckedClaim:
        return CheckedClaim(name, claim.text, claim.where, claim.paper, **vars(claim.check(solve)))

    return [CheckedClaim(**row) for row in _check_all(name, "claims", get_claims(name), check, policy)]


def world_findings(name: str, policy: WorkPolicy = ANY_WORK) -> list[CheckedFigure]:
    """Compare the presets of the model `name` with published figures. This is heavy work unless cached."""

    def check(item: WorldCheck, solve: Solve) -> CheckedFigure:
        comparison = vars(item.check(solve))
        return CheckedFigure(name, list(item.presets), item.quantity, item.outside, item.source, **comparison)

    rows = _check_all(name, "outside figures", get_world_checks(name), check, policy)
    return [CheckedFigure(**row) for row in rows]


def run_job(send_progress: ProgressCallback, request: dict[str, Any]) -> dict[str, Any]:
    """Check every model against its paper (`rows`) and against the `world`, as a job."""
    policy = WorkPolicy(Reporter(send_progress))
    return {
        "rows": [row for name in NAMES for row in findings(name, policy)],
        "world": [row for name in NAMES for row in world_findings(name, policy)],
    }
