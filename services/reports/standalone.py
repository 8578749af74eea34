"""Render an HTML file that opens offline: its font, styles and Plotly are inside it."""

from base64 import b64encode
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any

import orjson
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from components.charts import Chart
from components.charts.figure import Screen, figure
from components.shell import DISCLAIMER
from models.core.version import __version__
from services import settings
from services.reports.plotly_script import plotly_script
from services.reports.presenter import ChartWithText, ScenarioPresenter

# The printable width of an A4 page.
PAPER = Screen(zoom=0.85, width=715)
_templates = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")), autoescape=True, undefined=StrictUndefined
)


def _figure_json(chart: Chart) -> str:
    drawing = figure(chart, PAPER)
    drawing["layout"] |= {"width": PAPER.width, "height": drawing["layout"]["meta"]["height"] + 20}
    return orjson.dumps(drawing, option=orjson.OPT_SERIALIZE_NUMPY).decode()


def render(
    template: str, shown: ScenarioPresenter, site: str, charts: Sequence[ChartWithText] = (), **own: Any
) -> bytes:
    """Fill a template with the scenario's opening words, warnings and limits.

    Args:
        template: The name of a file in `templates/`.
        shown: The scenario.
        site: The dashboard's address, for the link back to it.
        charts: Every chart in the document, whose warnings it must carry.
        own: The values that only this template uses.
    """
    view, result, scenario = shown.view, shown.result(), shown.scenario
    common = {
        "view": view,
        "charts": charts,
        "provenance": shown.provenance(),
        "sentence": view.sentence(result),
        "headlines": view.headlines(result),
        "cautions": shown.warnings(charts),
        "limits": shown.limits(charts),
        "record": view.record(result),
        "details": view.details(result),
        "link": f"{site}{scenario.model.name}?{scenario.query()}",
        "scenario_file": b64encode(orjson.dumps(scenario.document())).decode(),
        "today": date.today().isoformat(),
        "version": __version__,
        "disclaimer": DISCLAIMER,
        "font": b64encode((settings.ROOT / "assets/fonts/inter.woff2").read_bytes()).decode(),
        "plotly": plotly_script().decode().replace("</script", "<\\/script"),
        "drawn": _figure_json,
    }
    return _templates.get_template(template).render(common | own).encode()
