"""A chart as plain data, from which figures, table views, a baseline's pale lines and reports are made.

Values stay in the model's units: an axis with `percent=True` shows fractions as per cent. All text is
escaped when it is drawn; a newline breaks the line.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, Self

from numpy.typing import ArrayLike

from components.palette import GAP, INK, REFERENCE, WARM, Style

Side = Literal["top", "bottom", "left", "right", "centre"]


@dataclass(frozen=True)
class Axis:
    """An axis or colour scale.

    Give `range` wherever the data allow, so that the axis holds still while a slider moves.
    """

    title: str
    range: tuple[float, float] | None = None
    log: bool = False
    percent: bool = False
    # A d3 format such as "d" for years, "$,.0f" or "%b %Y"; by default the numbers choose their own.
    format: str = ""
    ticks: Mapping[float, str] | None = None


@dataclass(frozen=True)
class Line:
    """A curve; NaN breaks it. With `label_at`, an x value, it is named there instead of in the legend.

    `listed=False` keeps it out of the legend and the table view, and `legend=False` out of the legend alone.
    """

    x: ArrayLike
    y: ArrayLike
    name: str
    style: Style
    label_at: float | None = None
    label_side: Side = "top"
    steps: bool = False
    listed: bool = True
    legend: bool = True


@dataclass(frozen=True)
class Points:
    """Markers.

    Attributes:
        x: Their positions along the x axis.
        y: Their positions along the y axis.
        name: The name in the legend and the table view.
        colour: A hex colour.
        symbol: The name of a Plotly marker symbol.
        size: The diameter, in pixels.
        text: A label to write beside each marker, in place of a legend.
        text_side: Where those labels go.
        hover: The text to show when the pointer is over each marker.
        sets: The parameter values that a click on each marker sets.
        listed: Whether the markers appear in the legend and the table view.
        legend: False leaves them out of the legend only.
    """

    x: ArrayLike
    y: ArrayLike
    name: str
    colour: str = INK
    symbol: str = "circle"
    size: float = 9
    text: Sequence[str] | None = None
    text_side: Side = "top"
    hover: Sequence[str] | None = None
    sets: Sequence[Mapping[str, Any]] | None = None
    listed: bool = True
    legend: bool = True


@dataclass(frozen=True)
class Band:
    """The shading between two curves. Without a name it stays out of the legend and the table view."""

    x: ArrayLike
    low: ArrayLike
    high: ArrayLike
    name: str = ""
    colour: str = GAP
    opacity: float = 0.18


@dataclass(frozen=True)
class Area:
    """A filled polygon; NaN separates several."""

    x: ArrayLike
    y: ArrayLike
    name: str
    colour: str
    opacity: float = 0.25
    hatched: bool = False
    listed: bool = True


@dataclass(frozen=True)
class Bars:
    """Bars from `base`, or from 0. Horizontal ones have their categories in `y`."""

    x: ArrayLike
    y: ArrayLike
    name: str
    colour: str | Sequence[str]
    horizontal: bool = False
    base: ArrayLike | None = None
    text: Sequence[str] | None = None
    listed: bool = True


@dataclass(frozen=True)
class Heat:
    """A map of `z[row, column]` over `y[row]` and `x[column]`; NaN is blank. `scale` describes z.

    With `contours`, about that many filled levels replace the cells.
    """

    x: ArrayLike
    y: ArrayLike
    z: ArrayLike
    scale: Axis
    colours: Sequence[str] = WARM
    contours: int = 0
    smooth: bool = True


@dataclass(frozen=True)
class Rule:
    """A vertical line at `x`, or a horizontal one at `y`: a threshold, or the slider's present value."""

    x: float | str | None = None
    y: float | None = None
    label: str = ""
    style: Style = REFERENCE


@dataclass(frozen=True)
class Note:
    """Words placed in the plot, on one `side` of a point."""

    x: float | str
    y: float | str
    text: str
    colour: str = INK
    side: Side = "centre"


Mark = Line | Points | Band | Area | Bars | Heat | Rule | Note


@dataclass(frozen=True)
class Click:
    """The parameters that a click anywhere in a panel sets, from its x and y.

    With `sum_at_most`, a click where x + y is greater is ignored.
    """

    x: str = ""
    y: str = ""
    sum_at_most: float | None = None


@dataclass(frozen=True)
class Panel:
    """One pair of axes. Marks are drawn in order; `weight` is its share of the chart's width or height."""

    x: Axis
    y: Axis
    marks: Sequence[Mark]
    title: str = ""
    weight: float = 1.0
    click: Click | None = None


@dataclass(frozen=True)
class Sheet:
    """A table to be read: formatted cells under headings."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    title: str = ""

    @classmethod
    def of_columns(cls, columns: Mapping[str, Iterable[str]], title: str = "") -> Self:
        """Return a sheet from its columns of text, by heading."""
        rows = [tuple(map(str, row)) for row in zip(*columns.values(), strict=True)]
        return cls(list(columns), rows, title)


class LazySheets(Sequence[Sheet]):
    """Sheets that `write` makes when they are first read, since a slider's reply seldom needs them."""

    def __init__(self, write: Callable[[], Sequence[Sheet]]) -> None:
        self._write = write

    @cached_property
    def _sheets(self) -> Sequence[Sheet]:
        return self._write()

    def __getitem__(self, index: Any) -> Any:
        return self._sheets[index]

    def __len__(self) -> int:
        return len(self._sheets)


@dataclass(frozen=True)
class Chart:
    """One or more panels, with their title and caption.

    Attributes:
        title: The finding that the chart shows.
        panels: The plots. A chart with none shows its `sheets` instead.
        caption: A line or two under the chart.
        stacked: Whether the panels are one above another. They always are on a phone.
        sheets: The table view. By default it is made from the marks.
        tabled: Panels to make the table view from, in place of `panels`.
        hint: What the reader can click. It follows the caption on screen, and is left out on paper.
        warning: What a reader must know before quoting this chart. It is shown with the result's warnings.
    """

    title: str
    panels: Sequence[Panel] = ()
    caption: str = ""
    stacked: bool = False
    sheets: Sequence[Sheet] = ()
    tabled: Sequence[Panel] = ()
    hint: str = ""
    warning: str = ""
