"""The home page's cards: each model's opening answer, in small."""

from typing import Any

from components.charts.thumbnail import thumbnail
from components.navigation import is_for_specialists
from models.registry import NAMES
from services.cache import solver
from services.cache.solver import ANY_WORK, WorkPolicy
from services.jobs.reporter import Reporter
from services.jobs.work import ProgressCallback
from views import get_view


def cards(policy: WorkPolicy = ANY_WORK) -> dict[str, Any]:
    """Return each card's picture and sentence by the model's name, or None if `policy` refuses the work.

    Pages for specialists have no card.
    """
    found: dict[str, Any] = dict.fromkeys(name for name in NAMES if not is_for_specialists(get_view(name)))
    for name in found:
        view = get_view(name)
        try:
            result = solver.solve(
                view.model, view.model.params(view.model.opening), view.tabs[0].needs, policy
            )
        except solver.Pending:
            continue
        found[name] = {"figure": thumbnail(view.tabs[0].draw(result)), "sentence": str(view.sentence(result))}
    return found


def run_job(send_progress: ProgressCallback, request: dict[str, Any]) -> dict[str, Any]:
    """Compute every card, as a job."""
    return {"cards": cards(WorkPolicy(Reporter(send_progress)))}
