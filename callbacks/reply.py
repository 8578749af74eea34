"""Turn a page's request into the reply that the browser paints. `callbacks/messages.py` describes both."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import cast

from callbacks.live import LiveAttempt
from callbacks.messages import DrawnChart, Json, PageReply, PageRequest
from components.charts import Chart
from components.charts.figure import Screen, figure
from components.charts.sheets import sheets
from components.shown_values import data_names
from components.stops import stops, workable_ends
from components.view import Headline
from models.core import ParameterError, Tables
from models.language import Message, translated
from services.cache.solver import ANY_WORK, LIGHT_WORK, Pending, WorkPolicy
from services.jobs.reporter import Reporter
from services.jobs.work import ProgressCallback
from services.reports.presenter import ScenarioPresenter, notable_regret
from services.scenarios.scenario import Scenario, from_document, parse_scenario
from views import get_view

log = logging.getLogger(__name__)
FAILURE = Message(
    "This scenario could not be calculated. Your settings are kept; the server's log has the details."
)


def _within(value: object, low: float, high: float, default: float) -> float:
    """Return a number from the browser, kept between `low` and `high`, or `default` if it is no number."""
    return min(max(value, low), high) if isinstance(value, int | float) else default


def _draw(chart: Chart, request: PageRequest) -> DrawnChart:
    as_table, narrow = bool(request.get("table")) or not chart.panels, bool(request.get("narrow"))
    zoom = 1 if narrow else _within(request.get("zoom"), 1, 6, Screen.zoom)
    width = _within(request.get("width"), 200, 8000, Screen.width)
    tables: list[Json] = [asdict(sheet) for sheet in sheets(chart)] if as_table else []
    return {
        "title": str(chart.title),
        "caption": str(chart.caption),
        "hint": str(chart.hint),
        "figure": None if as_table else figure(chart, Screen(narrow, zoom, width, wrap_titles=zoom > 1)),
        "sheets": translated(tables),
    }


def _finding(sentence: str, headlines: Sequence[Headline]) -> PageReply:
    return {"sentence": sentence, "headlines": [vars(headline) for headline in headlines]}


def _fill(reply: PageReply, request: PageRequest, policy: WorkPolicy) -> None:
    """Add to the reply step by step, so that it keeps what was ready when a later step raises."""
    scenario = parse_scenario(request.get("scenario"))
    reply["query"] = scenario.query()
    presenter = ScenarioPresenter(scenario, policy, open_chart_only=True)
    view, params, sliders = presenter.view, presenter.params, request.get("sliders")
    reply["inactive"] = dict(params.inactive())
    reply["data_names"] = data_names(params)
    reply["stops"] = {
        name: stops(params.specs()[name], span=ends) for name, ends in params.slider_spans().items()
    }
    reply["ends"] = workable_ends(params, sliders if isinstance(sliders, list) else None)
    result = presenter.result()
    reply |= _finding(view.sentence(result), view.headlines(result))
    reply |= {
        "chosen": presenter.model.chosen(result),
        "cautions": presenter.warnings([]),
        "limits": presenter.limits([]),
        "offers": [vars(offer) for offer in presenter.offers],
        "record": view.record(result),
        "place": view.place(params),
        "provenance": vars(presenter.provenance()),
        "regret": notable_regret(result.diagnostics),
    }
    opened = presenter.open_chart()
    reply |= {"cautions": presenter.warnings([opened]), "limits": presenter.limits([opened])}
    if opened.sentence:
        reply |= _finding(opened.sentence, opened.headlines)
    extra = opened.extra() if opened.extra and not request.get("table") else None
    reply |= {"chart": _draw(opened.chart, request), "extra": extra, "apply": dict(opened.apply)}


def build_page_reply(request: PageRequest, policy: WorkPolicy = ANY_WORK) -> PageReply:
    """Return the reply to a page's request. Bad input, refused work and failures are replies too."""
    reply: PageReply = {"id": request.get("id")}
    try:
        _fill(reply, request, policy)
    except Pending:
        reply["pending"] = True
    except ParameterError as error:
        reply["problems"] = error.problems
    except Exception:
        log.exception("A page's request failed")
        reply["failure"] = FAILURE
    # A chart is translated as it is drawn, and searching its arrays for messages would be slow.
    return cast(PageReply, {key: part if key == "chart" else translated(part) for key, part in reply.items()})


def _preview(scenario: Scenario, request: PageRequest, partial: Tables) -> DrawnChart | None:
    draw = get_view(scenario.model.name).preview
    chart = draw(scenario.params(), partial) if draw and not scenario.tools.tool else None
    return _draw(chart, request) if chart else None


def build_live_reply(request: PageRequest, pause: Callable[[], None]) -> PageReply:
    """Return the reply within a web request. If a heavy solve is all that it lacks, make a `LiveAttempt`.

    Args:
        request: What the page asks for.
        pause: Is called often during that attempt, to let other visitors' requests pass.
    """
    reply = build_page_reply(request, LIGHT_WORK)
    if not reply.get("pending") or "sentence" in reply:
        return reply
    scenario = parse_scenario(request.get("scenario"))
    model, params = scenario.model, scenario.params()
    needs = get_view(model.name).tab(scenario.view).needs
    if not model.presentable or scenario.tools.tool or any(model.analyses[n].heavy(params) for n in needs):
        return reply
    attempt = LiveAttempt(model, pause)
    try:
        if attempt.solve(params):
            return build_page_reply(request, LIGHT_WORK)
        if attempt.partial and (chart := _preview(scenario, request, attempt.partial)):
            reply["preview"] = {"chart": chart, "done": float(attempt.done)}
    except Exception:
        # The job will meet the same fault, and report it to the visitor.
        log.exception("A live attempt failed")
    return reply


def run_job(send_progress: ProgressCallback, request: PageRequest) -> PageReply:
    """Build a page's reply as a job, whose progress carries a chart of what it has found so far."""
    scenario, _ = from_document(request.get("scenario"))
    reporter = Reporter(send_progress, lambda partial: _preview(scenario, request, partial))
    return build_page_reply(request, WorkPolicy(reporter))
