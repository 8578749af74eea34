"""The room that a figure has, and its titles broken into lines that fit, however long their translation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from components.charts.axes import tick_settings
from components.charts.marks import plain, wrap
from components.charts.spec import Axis, Bars, Heat, Panel, Points
from models.language import translated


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

    def least_height(self, rows: int) -> float:
        """Return the pixels that a figure needs for `rows` of panels."""
        return 80 + 215 * rows if self.narrow else max(300, 40 + 130 * rows)


WIDE = Screen()


def fit_titles(
    panels: Sequence[Panel], domains: Sequence[Sequence[float]], stacked: bool, screen: Screen
) -> tuple[list[Panel], list[float]]:
    """Return the panels with their headings and axes' titles wrapped, and each panel's width in pixels.

    Args:
        domains: Each panel's start and end, as shares of the figure.
        stacked: Whether the panels are one above another.
    """
    rows = len(panels) if stacked else 1
    down = screen.longest_y_title or Screen(screen.narrow).letters(screen.least_height(rows) / rows, 0.53)
    # A colour bar's title is in larger type, and must not reach the next panel's.
    fitted = [_fit_upright(panel, down, down - 6 * (rows > 1)) for panel in panels]
    plot_width = min(screen.plot_width, screen.width - _margins(fitted[:rows], screen))
    widths = [plot_width * (1 if stacked else end - start) for start, end in domains]
    for index, (panel, width) in enumerate(zip(fitted, widths, strict=True)):
        # Words may reach into the gap after a panel. The last one has only the margin.
        spare = 2 if stacked or screen.wrap_titles or index + 1 == len(panels) else 5
        heading = wrap(panel.title, screen.letters(width) + spare)
        fitted[index] = replace(
            panel, title=heading, x=_wrapped(panel.x, screen.letters(width, 0.52) + spare)
        )
    return fitted, widths


def _wrapped(axis: Axis, letters: int) -> Axis:
    return replace(axis, title=wrap(axis.title, letters))


def _fit_upright(panel: Panel, y_letters: int, colour_bar_letters: int) -> Panel:
    marks = [
        replace(mark, scale=_wrapped(mark.scale, colour_bar_letters)) if isinstance(mark, Heat) else mark
        for mark in panel.marks
    ]
    return replace(panel, y=_wrapped(panel.y, y_letters), marks=marks)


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
