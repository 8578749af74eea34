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
from components.charts.plotly_locale import plotly_locale
from components.elements import with_parts
from components.shell import DISCLAIMER
from models.core.version import __version__
from models.language import ENGLISH, Message, current_locale, local_date, tr, translated
from services import settings
from services.reports.plotly_script import plotly_script
from services.reports.presenter import ChartWithText, ScenarioPresenter

# The printable width of an A4 page.
PAPER = Screen(zoom=0.85, width=715)
_templates = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    finalize=lambda value: str(value) if isinstance(value, Message) else value,
)
_templates.globals.update(tr=tr, with_parts=with_parts)


def _figure_json(chart: Chart) -> str:
    drawing = figure(chart, PAPER)
    drawing["layout"] |= {"width": PAPER.width, "height": drawing["layout"]["meta"]["height"] + 20}
    return orjson.dumps(drawing, option=orjson.OPT_SERIALIZE_NUMPY).decode()


def render(
    template: str, shown: ScenarioPresenter, site: str, charts: Sequence[ChartWithText] = (), **own: Any
) -> bytes:
    """Fill a template with the scenario's opening words, warnings and limits, in the current language.

    Args:
        template: The name of a file in `templates/`.
        shown: The scenario.
        site: The dashboard's address, for the link back to it.
        charts: Every chart in the document, whose warnings it must carry.
        own: The values that only this template uses.
    """
    view, result, scenario = shown.view, shown.result(), shown.scenario
    locale, today = current_locale(), date.today()
    common = {
        "language": locale.replace("_", "-"),
        "view": view,
        "charts": charts,
        "provenance": shown.provenance(),
        "sentence": str(view.sentence(result)),
        "headlines": view.headlines(result),
        "cautions": shown.warnings(charts),
        "limits": shown.limits(charts),
        "record": view.record(result),
        "details": translated(dict(view.details(result))),
        "link": f"{site}{scenario.model.name}?{scenario.query()}",
        "scenario_file": b64encode(orjson.dumps(scenario.document())).decode(),
        "today": today.isoformat() if locale == ENGLISH else local_date(today),
        "version": __version__,
        "disclaimer": DISCLAIMER,
        "font": b64encode((settings.ROOT / "assets/fonts/inter.woff2").read_bytes()).decode(),
        "plotly": plotly_script().decode().replace("</script", "<\\/script"),
        "plotly_locale": plotly_locale(),
        "drawn": _figure_json,
    }
    return _templates.get_template(template).render(common | own).encode()
