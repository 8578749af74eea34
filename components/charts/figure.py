"""A chart as a Plotly figure: a plain dict, since building a `go.Figure` takes longer than most solves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from math import ceil, log10

import numpy as np

from components.charts.axes import hover_format, tick_settings
from components.charts.marks import Drawing, Json, plain, wrap
from components.charts.spec import Area, Axis, Bars, Chart, Heat, Line, Panel, Points
from components.palette import GRID, INK, MUTED
from models.language import local_number, translated

FONT = "Inter, system-ui, 'Segoe UI', Roboto, 'Liberation Sans', sans-serif"


@dataclass(frozen=True)
class Screen:
    """Where a figure will show: on a phone, or with everything enlarged by `zoom` for a projector.

    Titles that would be cut off break into lines. With `wrap_titles`, so do any that are wider than their
    panel. Both need the true `width`.
    """

    narrow: bool = False
    zoom: float = 1.0
    width: float = 960
    wrap_titles: bool = False
    # In letters, for a figure that is lower than those of the pages.
    longest_y_title: int = 0

    @property
    def font_size(self) -> float:
        """The size of the figure's type, in pixels."""
        return (11.5 if self.narrow else 13) * self.zoom

    @property
    def plot_width(self) -> float:
        """An estimate of the pixels that the axis labels leave for the panels."""
        return self.width - 5 * self.font_size

    def letters(self, pixels: float, letter_ems: float = 0.55) -> int:
        """Estimate how many letters fit in `pixels`. The default width of a letter suits bold type."""
        return int(pixels / self.font_size / letter_ems)


WIDE = Screen()


def figure(chart: Chart, screen: Screen = WIDE) -> Json:
    """Return the chart as a Plotly figure for the given screen.

    `layout.meta` tells the browser the least height that the figure needs, and what clicks set.
    """
    panels, stacked = chart.panels, chart.stacked or screen.narrow
    domains = _domains(panels, stacked, screen)
    rows = len(panels) if stacked else 1
    plot_width = min(screen.plot_width, screen.width - _margins(panels if stacked else panels[:1], screen))
    widths = [plot_width * (1 if stacked else end - start) for start, end in domains]
    # Words may reach into the gap after a panel. The last one has only the margin.
    gaps = [0 if stacked or screen.wrap_titles else 3] * (len(panels) - 1) + [0]
    panels = [_wrapped(*each, rows, screen) for each in zip(panels, widths, gaps, strict=False)]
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
    layout["meta"]["height"] = _least_height(rows, screen) + (legend if screen.narrow else 0)
    return {"data": traces, "layout": layout}


def _least_height(rows: int, screen: Screen) -> float:
    return 80 + 215 * rows if screen.narrow else max(300, 40 + 130 * rows)


def _y_labels(panel: Panel) -> Iterator[str]:
    """Yield the labels of a panel's y axis. Where Plotly chooses them, yield one as long as the longest."""
    yield from tick_settings(panel.y).get("ticktext", ())
    if panel.y.range and not isinstance(top := panel.y.range[1], str):
        yield "100%" if panel.y.percent else f"{top:,.0f}"
    for mark in panel.marks:
        if isinstance(mark, Bars | Points) and (names := np.asarray(translated(mark.y))).dtype.kind == "U":
            yield from map(plain, names.ravel())


def _margins(panels: Sequence[Panel], screen: Screen) -> float:
    """Estimate the pixels beside the panels: the margins, and a y axis's title and longest label."""
    labels = (label for panel in panels for label in _y_labels(panel))
    letters = max((len(line) for label in labels for line in label.split("<br>")), default=4)
    title_lines = max((len(str(panel.y.title).splitlines()) for panel in panels), default=0)
    return 36 + screen.font_size * (0.52 * letters + 1.3 * title_lines)


def _wrapped(panel: Panel, width: float, gap: int, rows: int, screen: Screen) -> Panel:
    """Return the panel with its heading and its axes' titles broken into lines that fit.

    `width` is the panel's in pixels, and `gap` the room after it in letters.
    """
    heading, across = screen.letters(width) + gap + 2, screen.letters(width, 0.52) + gap + 2
    down = screen.longest_y_title or Screen(screen.narrow).letters(_least_height(rows, screen) / rows, 0.53)
    x, y = (
        replace(panel.x, title=wrap(panel.x.title, across)),
        replace(panel.y, title=wrap(panel.y.title, down)),
    )
    # A colour bar's title is in larger type, and must not reach the next panel's.
    marks = [
        replace(mark, scale=replace(mark.scale, title=wrap(mark.scale.title, down - 6 * (rows > 1))))
        if isinstance(mark, Heat)
        else mark
        for mark in panel.marks
    ]
    return replace(panel, title=wrap(panel.title, heading), x=x, y=y, marks=marks)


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
