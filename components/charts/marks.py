"""Each kind of mark as Plotly traces, shapes and annotations."""

from base64 import b64encode
from dataclasses import dataclass, field
from html import escape
from math import log10
from textwrap import fill
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from components.charts.axes import hover_format, tick_settings
from components.charts.spec import Area, Band, Bars, Heat, Line, Mark, Note, Panel, Points, Rule, Side
from components.palette import INK, MUTED, Style, translucent
from models.language import Message, translated

Json = dict[str, Any]

_ANCHORS: dict[str, Json] = {
    "top": {"yanchor": "bottom", "yshift": 4},
    "bottom": {"yanchor": "top", "yshift": -4},
    "left": {"xanchor": "right", "xshift": -6},
    "right": {"xanchor": "left", "xshift": 6},
    "centre": {},
}
_TEXT_POSITIONS = {
    "top": "top center",
    "bottom": "bottom center",
    "left": "middle left",
    "right": "middle right",
    "centre": "middle center",
}


def plain(text: str) -> str:
    """Escape text so that Plotly shows it as it is, reading neither tags, templates nor TeX in it."""
    safe = escape(str(text), quote=False).replace("$", "&#36;").replace("%{", "%&#123;")
    return safe.replace("\n", "<br>")


def wrap(text: str, letters: int) -> str:
    """Return text in the reader's language, with any line of more than `letters` broken between words."""
    most = max(12, letters)
    lines = str(text).splitlines()
    return "\n".join(fill(line, most, break_long_words=False) if len(line) > most else line for line in lines)


def packed(values: ArrayLike) -> Any:
    """Return an array in Plotly's base64 form, which is far quicker to write and read than JSON numbers."""
    if isinstance(values, list | tuple) and any(isinstance(value, Message) for value in values):
        return [plain(value) for value in values]
    array = np.asarray(values)
    if array.dtype.kind not in "fiub":
        texts = list(map(str, array.tolist() if array.dtype.kind == "U" else array))
        # Long runs of text are dates, with nothing to escape.
        return texts if plain(joined := " ".join(texts)) == joined else list(map(plain, texts))
    kind = "f4" if array.ndim == 2 else "f8"
    data = {"dtype": kind, "bdata": b64encode(array.astype(kind).tobytes()).decode()}
    return data | {"shape": ",".join(map(str, array.shape))} if array.ndim == 2 else data


@dataclass
class Drawing:
    """Collects one panel's marks. `suffix` numbers its axes, and `zoom` scales type and lines.

    About `letters` letters fit across the panel. A note breaks into lines where it would run off the figure.
    """

    panel: Panel
    suffix: str
    zoom: float
    traces: list[Json] = field(default_factory=list)
    shapes: list[Json] = field(default_factory=list)
    annotations: list[Json] = field(default_factory=list)
    letters: int = 200

    def add(self, mark: Mark) -> None:
        """Append the traces, shapes and annotations that draw one mark."""
        getattr(self, "_" + type(mark).__name__.lower())(mark)

    def _trace(self, x: ArrayLike, y: ArrayLike, name: str, legend: bool, **settings: Any) -> None:
        axes = {"xaxis": f"x{self.suffix}", "yaxis": f"y{self.suffix}"}
        named = {"name": plain(name), "showlegend": legend and bool(name)}
        self.traces.append({"type": "scatter", "x": packed(x), "y": packed(y), **axes, **named, **settings})

    def _stroke(self, style: Style) -> Json:
        return {"color": style.colour, "dash": _dash(style, self.zoom), "width": style.width * self.zoom}

    def _line(self, line: Line) -> None:
        stroke = self._stroke(line.style) | {"shape": "hv" if line.steps else "linear"}
        hover = {} if line.listed else {"hoverinfo": "skip"}
        legend = line.listed and line.legend and line.label_at is None
        self._trace(line.x, line.y, line.name, legend, mode="lines", line=stroke, **hover)
        if line.label_at is not None and np.size(line.x):
            x, y = np.asarray(line.x, float), np.asarray(line.y, float)
            nearest = int(np.argmin(np.where(np.isfinite(x + y), abs(x - line.label_at), np.inf)))
            if np.isfinite(x[nearest] + y[nearest]):
                self._note(Note(x[nearest], y[nearest], line.name, line.style.colour, line.label_side))

    def _points(self, points: Points) -> None:
        edge = points.colour if "open" in points.symbol or "thin" in points.symbol else "white"
        settings: Json = {
            "mode": "markers",
            "cliponaxis": False,
            "marker": {
                "color": points.colour,
                "symbol": points.symbol,
                "size": points.size * self.zoom,
                "line": {"color": edge, "width": 1.5},
            },
        }
        if points.text is not None:
            settings |= {
                "mode": "markers+text",
                "text": [plain(text) for text in points.text],
                "textposition": _TEXT_POSITIONS[points.text_side],
                "textfont": {"color": points.colour, "weight": 600, "shadow": "0 0 3px white, 0 0 3px white"},
                "hoverinfo": "x+y+name",
            }
        if points.hover is not None:
            settings |= {"hovertext": [plain(text) for text in points.hover], "hoverinfo": "text"}
        elif not points.listed:
            settings["hoverinfo"] = "none" if points.sets else "skip"
        if points.sets is not None:
            settings["customdata"] = [dict(values) for values in points.sets]
        legend = points.listed and points.legend and points.text is None
        self._trace(points.x, points.y, points.name, legend, **settings)

    def _band(self, band: Band) -> None:
        x, low, high = np.broadcast_arrays(band.x, band.low, band.high)
        known = np.isfinite(low + high)
        x, low, high = x[known], low[known], high[known]
        self._area(Area(np.r_[x, x[::-1]], np.r_[low, high[::-1]], band.name, band.colour, band.opacity))

    def _area(self, area: Area) -> None:
        settings: Json = {"fill": "toself", "fillcolor": translucent(area.colour, area.opacity)}
        if area.hatched:
            settings["fillpattern"] = {"shape": "/", "fgcolor": area.colour, "size": 7, "solidity": 0.25}
        self._trace(area.x, area.y, area.name, area.listed, mode="none", hoverinfo="skip", **settings)

    def _bars(self, bars: Bars) -> None:
        colour = bars.colour if isinstance(bars.colour, str) else list(bars.colour)
        settings: Json = {
            "type": "bar",
            "orientation": "h" if bars.horizontal else "v",
            "marker": {"color": colour},
        }
        if bars.base is not None:
            settings["base"] = np.asarray(bars.base, float).tolist()
        if bars.text is not None:
            text = [plain(text) for text in bars.text]
            if bars.horizontal and bars.base is None:
                ends = zip(bars.text, np.asarray(bars.x, float).tolist(), strict=False)
                text = [plain(self._fitted(label, end, "left") if end > 0 else label) for label, end in ends]
            settings |= {
                "text": text,
                "textposition": "outside",
                "cliponaxis": False,
                "hoverinfo": "text+name",
            }
            if self.zoom > 1:
                # Plotly would shrink a label to its bar's width.
                settings["constraintext"] = "none"
        self._trace(bars.x, bars.y, bars.name, bars.listed, **settings)

    def _heat(self, heat: Heat) -> None:
        z, scale = np.asarray(heat.z, float), heat.scale
        ticks, limits = tick_settings(scale), scale.range
        value = f"<br>{plain(scale.title)}: %{{z:{hover_format(scale)}}}"
        settings: Json = {}
        if scale.log:
            # Plotly has no logarithmic colour scale, so the colours follow log z and the labels z.
            settings["customdata"], value = packed(z), value.replace("%{z:", "%{customdata:")
            z = np.log10(np.maximum(z, limits[0] if limits else 1e-300))
            limits = (log10(limits[0]), log10(limits[1])) if limits else None
            ticks = ticks | {"tickvals": np.log10(ticks["tickvals"]).tolist()} if "tickvals" in ticks else {}
        if limits:
            settings |= {"zmin": limits[0], "zmax": limits[1]}
        if heat.contours:
            edge = {"width": 0.5, "color": "rgba(255,255,255,0.45)"}
            settings |= {"type": "contour", "ncontours": heat.contours, "line": edge}
        else:
            settings |= {"type": "heatmap", "zsmooth": "best" if heat.smooth else False, "hoverongaps": False}
        title = {
            "text": plain(scale.title),
            "side": "right",
            "font": {"color": MUTED, "size": 13 * self.zoom},
        }
        where = f"{plain(self.panel.x.title)}: %{{x}}<br>{plain(self.panel.y.title)}: %{{y}}"
        self._trace(
            heat.x,
            heat.y,
            "",
            False,
            z=packed(z),
            colorscale=[[i / (len(heat.colours) - 1), colour] for i, colour in enumerate(heat.colours)],
            colorbar={"title": title, "thickness": 12, "outlinewidth": 0, "xpad": 6, "ypad": 0, **ticks},
            hovertemplate=f"{where}{value}<extra></extra>",
            **settings,
        )

    def _rule(self, rule: Rule) -> None:
        along, across = ("x", "y") if rule.x is not None else ("y", "x")
        at = rule.x if rule.x is not None else rule.y
        axis = getattr(self.panel, along)
        if at is None or not 0 <= self._share(along, at) <= 1:
            return
        refs = {f"{along}ref": along + self.suffix, f"{across}ref": f"{across}{self.suffix} domain"}
        ends = {f"{along}0": at, f"{along}1": at, f"{across}0": 0, f"{across}1": 1}
        layer = "above" if any(isinstance(mark, Heat) for mark in self.panel.marks) else "below"
        self.shapes.append({"type": "line", "layer": layer, "line": self._stroke(rule.style), **refs, **ends})
        if rule.label:
            place: Json = {along: log10(float(at)) if axis.log else at, **refs}
            if along == "x":
                flip = self._share("x", at) > 0.7
                place |= {"y": 1, "yanchor": "top", **_ANCHORS["left" if flip else "right"]}
                place["align"] = place["xanchor"]
            else:
                place |= {"x": 1, "xanchor": "right", "align": "right", "yanchor": "bottom"}
            label = self._fitted(rule.label, at, place["xanchor"]) if along == "x" else rule.label
            self._annotate(label, MUTED if rule.style.colour != INK else INK, 400, place)

    def _note(self, note: Note) -> None:
        place: Json = {"xref": f"x{self.suffix}", "yref": f"y{self.suffix}"}
        for name, axis, value in (("x", self.panel.x, note.x), ("y", self.panel.y, note.y)):
            place[name] = log10(max(float(value), 1e-300)) if axis.log else translated(value)
        place |= self._anchor(note.side, self._share("x", note.x))
        text = self._fitted(note.text, note.x, place["xanchor"])
        # A word that is still too long moves back over its point.
        too_long = max(map(len, text.split("\n"))) - self._room(note.x, "left")
        if place["xanchor"] == "left" and too_long > 0:
            place["xshift"] = -7 * self.zoom * too_long
        self._annotate(text, note.colour, 600, place)

    def _fitted(self, text: str, x: float | str, anchor: str) -> str:
        """Return a label for the point at `x`, in lines that stay within the figure."""
        return wrap(text, self._room(x, anchor))

    def _room(self, x: float | str, anchor: str) -> int:
        """Estimate how many letters fit in a label whose `anchor` side is at `x`."""
        share, ends = self._share("x", x), self.panel.x.range
        if isinstance(x, str) and ends and isinstance(ends[0], str):
            start, end, day = np.array([*ends, x], "datetime64[s]").astype(float)
            share = (day - start) / (end - start)
        room = {"left": 1 - share, "right": share}.get(anchor, 2 * min(share, 1 - share))
        # Beyond the panel there is a narrow margin on the right, and the axis's labels on the left.
        return round(room * self.letters) + (6 if anchor == "right" else 1)

    @staticmethod
    def _anchor(side: Side, share: float) -> Json:
        """Return the anchor of a note, such that words near an edge grow inwards."""
        inward = "left" if share < 0.15 else "right" if share > 0.85 else "center"
        centred = side == "centre" and 0.06 < share < 0.94
        anchor = {"xanchor": "center" if centred else inward, "yanchor": "middle"} | _ANCHORS[side]
        return anchor | {"align": anchor["xanchor"]}

    def _share(self, name: str, value: float | str) -> float:
        """Return how far along its axis a value lies, from 0 to 1; the middle where that is unknown."""
        axis = getattr(self.panel, name)
        if axis.range is None or isinstance(value, str) or axis.range[0] == axis.range[1]:
            return 0.5
        low, high, at = (log10(max(v, 1e-300)) if axis.log else v for v in (*axis.range, value))
        return round(float((at - low) / (high - low)), 9)

    def _annotate(self, text: str, colour: str, weight: int, place: Json) -> None:
        font = {"color": colour, "weight": weight, "shadow": "0 0 3px white, 0 0 3px white, 0 0 3px white"}
        numbers = {key: float(value) for key, value in place.items() if isinstance(value, np.number)}
        self.annotations.append({"text": plain(text), "showarrow": False, "font": font, **place, **numbers})


def _dash(style: Style, zoom: float) -> str:
    """Return dashes in pixels, since Plotly's named ones grow so long on thick lines as to hide a curve."""
    lengths = {"dash": (8, 5), "dot": (2, 4), "dashdot": (9, 4, 2, 4), "longdash": (14, 5)}.get(style.dash)
    return ",".join(f"{round(length * zoom)}px" for length in lengths) if lengths else "solid"
