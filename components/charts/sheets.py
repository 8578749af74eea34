"""A chart's numbers as tables, for readers who cannot or would rather not read the picture."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from components.charts.spec import Area, Axis, Band, Bars, Chart, Heat, Line, Mark, Panel, Points, Sheet
from components.wording import MISSING, rounded, without_log_scale
from models.language import Message, local_number, percent_sign, tr, translated

MOST_ROWS = 125
MAP_SIDE = 11
Column = tuple[str, Axis, ArrayLike]


def sheets(chart: Chart) -> Sequence[Sheet]:
    """Return the chart's table view: its own sheets, or else tables derived from its marks."""
    return chart.sheets or [sheet for panel in chart.tabled or chart.panels for sheet in _panel_sheets(panel)]


def _panel_sheets(panel: Panel) -> Iterator[Sheet]:
    """Yield a panel's tables. Marks over the same x values share one."""
    groups: dict[tuple[Any, ...], list[Column]] = {}
    for mark in panel.marks:
        if isinstance(mark, Heat):
            yield _map_sheet(panel, mark)
        elif columns := _columns(panel, mark):
            key = tuple(_as_array(columns[0][2]).tolist())
            groups.setdefault(key, columns[:1]).extend(columns[1:])
    for key, columns in groups.items():
        rows = _even_indices(len(key), MOST_ROWS)
        cells = [[_cell(value, axis) for value in _as_array(values)[rows]] for _, axis, values in columns]
        title = without_log_scale(columns[-1][1].title)
        if panel.title:
            title = tr("{label}: {value}", label=panel.title, value=title) if title else str(panel.title)
        if len(rows) < len(key):
            some = Message("{title} ({shown} of {total:,} points; the downloads have them all)")
            title = str(some.filled(title=title, shown=len(rows), total=len(key)))
        headings = [without_log_scale(name) for name, _, _ in columns]
        yield Sheet(headings, list(zip(*cells, strict=True)), title)


def _columns(panel: Panel, mark: Mark) -> list[Column]:
    x, y = panel.x, panel.y
    if isinstance(mark, Band) and mark.name:
        across, low, high = np.broadcast_arrays(mark.x, mark.low, mark.high)
        lows, highs = tr("{name}, low", name=mark.name), tr("{name}, high", name=mark.name)
        return [(x.title, x, across), (lows, y, low), (highs, y, high)]
    if isinstance(mark, Bars) and mark.listed:
        ends = np.add(mark.x if mark.horizontal else mark.y, 0 if mark.base is None else mark.base)
        if mark.horizontal:
            return [(y.title or tr("Item"), y, mark.y), (mark.name or x.title, x, ends)]
        return [(x.title or tr("Item"), x, mark.x), (mark.name or y.title, y, ends)]
    if isinstance(mark, Line | Points | Area) and mark.listed and np.size(mark.x):
        name = tr("{name}, outline", name=mark.name) if isinstance(mark, Area) else mark.name
        return [(x.title, x, mark.x), (name or y.title, y, mark.y)]
    return []


def _map_sheet(panel: Panel, heat: Heat) -> Sheet:
    x, y, z = _as_array(heat.x), _as_array(heat.y), np.asarray(heat.z)
    across = _even_indices(len(x), MAP_SIDE)
    rows = [
        [_cell(y[row], panel.y), *(_cell(value, heat.scale) for value in z[row, across])]
        for row in _even_indices(len(y), MAP_SIDE)
    ]
    headings = [panel.y.title, *(_cell(value, panel.x) for value in x[across])]
    return Sheet(
        headings, rows, tr("{title}. Columns: {columns}", title=heat.scale.title, columns=panel.x.title)
    )


def _as_array(values: ArrayLike) -> NDArray[Any]:
    """Return the values as an array. It would keep only a message's English, so those are translated."""
    return np.asarray(translated(values))


def _even_indices(count: int, most: int) -> NDArray[np.int_]:
    return np.linspace(0, count - 1, min(count, most)).round().astype(int)


def _cell(value: Any, axis: Axis) -> str:
    if not isinstance(value, np.number):
        return str(value)
    number = float(value.item())
    if not np.isfinite(number):
        return MISSING
    if axis.percent:
        return rounded(100 * number, 3) + percent_sign()
    return local_number(f"{round(number, 2):g}") if axis.format == "d" else rounded(number, 4)
