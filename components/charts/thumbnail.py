"""A chart reduced to its first panel, for a card."""

from dataclasses import replace

from components.charts.figure import Screen, figure
from components.charts.marks import Json
from components.charts.spec import Chart, Points, Rule

CARD = Screen(zoom=0.85, width=390, longest_y_title=26)


def thumbnail(chart: Chart) -> Json:
    """Return a small Plotly figure of the chart's first panel, with its lines still named."""
    panel = chart.panels[0]
    marks = [
        replace(mark, text=None, listed=False) if isinstance(mark, Points) else mark
        for mark in panel.marks
        if not isinstance(mark, Rule)
    ]
    small = figure(Chart("", [replace(panel, marks=marks, title="", click=None)]), CARD)
    for axis in ("xaxis", "yaxis"):
        small["layout"][axis] |= {"nticks": 6 if axis == "xaxis" else 4, "tickangle": 0}
    return small
