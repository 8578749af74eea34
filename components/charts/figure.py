"""A chart as a Plotly figure: a plain dict, since building a `go.Figure` takes longer than most solves."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import ceil, log10

from components.charts.axes import hover_format, tick_settings
from components.charts.fitting import WIDE as WIDE
from components.charts.fitting import Screen as Screen
from components.charts.fitting import fit_titles
from components.charts.marks import Drawing, Json, plain, wrap
from components.charts.spec import Area, Axis, Bars, Chart, Heat, Line, Panel, Points
from components.palette import GRID, INK, MUTED
from models.language import local_number

FONT = "Inter, system-ui, 'Segoe UI', Roboto, 'Liberation Sans', sans-serif"


def figure(chart: Chart, screen: Screen = WIDE) -> Json:
    """Return the chart as a Plotly figure for the given screen.

    `layout.meta` tells the browser the least height that the figure needs, and what clicks set.
    """
    panels, stacked = chart.panels, chart.stacked or screen.narrow
    domains = _domains(panels, stacked, screen)
    panels, widths = fit_titles(panels, domains, stacked, screen)
    layout = _layout(panels, screen)
    traces: list[Json] = []
    for index, (panel, domain) in enumerate(zip(panels, domains, strict=True)):
        drawing = Drawing(
            panel, str(index + 1) if index else "", screen.zoom, letters=screen.letters(widths[index])
        )
        for mark in panel.marks:
            drawing.add(mark)
        layout |= _axes(panels, index, domain, stacked, drawing.suffix, screen.font_size)
        _place_colour_bar(drawing.traces, domain, stacked)
        traces += drawing.traces
        layout["shapes"] += drawing.shapes
        layout["annotations"] += drawing.annotations + _heading(panel, drawing.suffix, screen)
        if panel.click:
            layout["meta"]["clicks"].append({"axes": drawing.suffix, **vars(panel.click)})
    _remove_repeats_from_legend(traces, panels)
    layout["showlegend"] = any(trace["showlegend"] for trace in traces)
    for trace in traces:
        # A legend's entry never breaks by itself.
        if trace["showlegend"] and len(trace["name"]) > (most := screen.letters(screen.width - 55)):
            trace["name"] = wrap(trace["name"], most).replace("\n", "<br>")
    legend = _legend_height([trace["name"] for trace in traces if trace["showlegend"]], screen)
    layout["margin"]["t"] += legend
    layout["meta"]["height"] = screen.least_height(len(panels) if stacked else 1) + legend * screen.narrow
    return {"data": traces, "layout": layout}


def _legend_height(names: Sequence[str], screen: Screen) -> float:
    """Estimate the legend's height in pixels.

    Plotly makes room for a legend, but not for the panels' headings under it.
    """
    widths = [45 + 0.53 * screen.font_size * len(name) for name in names]
    if not widths:
        return 0
    room = screen.plot_width if screen.wrap_titles else screen.width
    across = len(widths) if sum(widths) < room else max(1, room // max(widths))
    lines = ceil(len(widths) / across) + sum(name.count("<br>") for name in names)
    return lines * max(19, 1.3 * screen.font_size + 3) + 5


def _layout(panels: Sequence[Panel], screen: Screen) -> Json:
    marks = [mark for panel in panels for mark in panel.marks]
    pointwise = any(
        isinstance(mark, Heat | Area | Bars) or (isinstance(mark, Points) and (mark.sets or mark.hover))
        for mark in marks
    )
    heading_lines = max((len(str(panel.title).splitlines()) for panel in panels), default=0)
    top = (8 + 17 * heading_lines) * screen.zoom
    return {
        "font": {"family": FONT, "size": screen.font_size, "color": INK},
        "margin": {"l": 8, "r": 16, "t": top, "b": 8, "pad": 4},
        "separators": local_number(".,"),
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "hovermode": "closest" if pointwise else "x unified",
        "hoverlabel": {"bgcolor": "white", "bordercolor": GRID, "font": {"color": INK}, "namelength": -1},
        "dragmode": False,
        "barmode": "overlay" if any(isinstance(m, Bars) and m.base is not None for m in marks) else "group",
        "legend": {
            "orientation": "h",
            "x": 0,
            "xref": "container",
            "y": 1,
            "yref": "container",
            "yanchor": "top",
            "traceorder": "normal",
            "itemclick": False,
            "itemdoubleclick": False,
        },
        "shapes": [],
        "annotations": [],
        "meta": {"clicks": []},
    }


def _domains(panels: Sequence[Panel], stacked: bool, screen: Screen) -> list[list[float]]:
    """Return each panel's start and end as shares of the figure, leaving gaps for the labels."""
    gaps = []
    for before, after in pairwise(panels):
        if stacked:
            # A shared axis loses its title, but keeps its labels unless its range is fixed.
            axis = 0.44 if before.x != after.x else 0.06 if before.x.range else 0.2
            room = axis + (0.2 if after.title else 0.08)
            gaps.append(room * (0.7 if screen.narrow else 1) / len(panels))
        else:
            colour_bar = any(isinstance(mark, Heat) for mark in before.marks)
            room = (0.04 if before.y == after.y else 0.1) + 0.09 * colour_bar
            gaps.append(room * min(max(screen.zoom * WIDE.width / screen.width, 0.7), 1.5))
    weights = [1.0 if screen.narrow else panel.weight for panel in panels]
    sizes = [weight / sum(weights) * (1 - sum(gaps)) for weight in weights]
    starts = accumulate((size + gap for size, gap in zip(sizes, gaps, strict=False)), initial=0.0)
    spans = [[start, min(start + size, 1.0)] for start, size in zip(starts, sizes, strict=True)]
    return [[1 - end, 1 - start] for start, end in spans] if stacked else spans


def _axes(
    panels: Sequence[Panel], index: int, domain: list[float], stacked: bool, suffix: str, size: float
) -> Json:
    panel = panels[index]
    sideways = any(isinstance(mark, Bars) and mark.horizontal for mark in panel.marks)
    x = _axis(panel.x, size) | {"anchor": f"y{suffix}", "showgrid": sideways}
    x |= {"ticks": "outside", "showline": True}
    y = _axis(panel.y, size) | {"anchor": f"x{suffix}", "showgrid": not sideways}
    (y if stacked else x)["domain"] = domain
    if stacked and index + 1 < len(panels) and panels[index + 1].x == panel.x:
        x |= {"title": {"text": ""}, "showticklabels": panel.x.range is None}
    if not stacked and index and panels[index - 1].y == panel.y:
        y |= {"title": {"text": ""}, "showticklabels": panel.y.range is None}
    return {f"xaxis{suffix}": x, f"yaxis{suffix}": y}


def _axis(axis: Axis, size: float) -> Json:
    settings: Json = {
        "title": {"text": plain(axis.title), "font": {"color": MUTED, "size": size}, "standoff": 8},
        "tickfont": {"color": MUTED},
        "hoverformat": hover_format(axis),
        "automargin": True,
        "fixedrange": True,
        "zeroline": False,
        "gridcolor": GRID,
        "linecolor": "#b9c2c9",
        "tickcolor": "#b9c2c9",
        "ticklen": 4,
        "spikecolor": MUTED,
        "spikethickness": 1,
        **tick_settings(axis),
    }
    if axis.log:
        settings["type"] = "log"
    if axis.range:
        ends = [end if isinstance(end, str) else float(end) for end in axis.range]
        settings["range"] = [log10(end) for end in axis.range] if axis.log else ends
    return settings


def _heading(panel: Panel, suffix: str, screen: Screen) -> list[Json]:
    place = {"x": 0, "y": 1, "xref": f"x{suffix} domain", "yref": f"y{suffix} domain", "yshift": 3}
    font = {"size": screen.font_size + 0.5, "weight": 650}
    style = {"xanchor": "left", "yanchor": "bottom", "align": "left", "font": font}
    return [{"text": plain(panel.title), "showarrow": False, **place, **style}] if panel.title else []


def _place_colour_bar(traces: list[Json], domain: list[float], stacked: bool) -> None:
    start, end = domain
    for trace in traces:
        if "colorbar" in trace:
            trace["colorbar"] |= {"y": (start + end) / 2, "len": end - start} if stacked else {"x": end}


def _remove_repeats_from_legend(traces: list[Json], panels: Sequence[Panel]) -> None:
    """Name a series that several panels share once: on its line if it is labelled, else in the legend."""
    lines = (mark for panel in panels for mark in panel.marks if isinstance(mark, Line))
    named = {plain(line.name) for line in lines if line.label_at is not None}
    for trace in traces:
        if trace["showlegend"]:
            trace["showlegend"] = trace["name"] not in named
            named.add(trace["name"])
