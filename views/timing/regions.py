"""The main chart: who vaccinates from each starting point, and the two paths from today's."""

import numpy as np

from components.charts import Area, Chart, LazySheets, Line, Mark, Points, Sheet
from components.charts.spec import Side
from components.incentives import nash_label
from components.palette import BLUE, GREY, NASH, OPTIMUM, ORANGE, PURPLE, Style
from components.wording import BEST_FOR_ALL, MISSING, percent, rounded
from models.core import Array
from models.timing import TimingResult
from models.timing.campaigns import MOST_AVERTED
from models.timing.game import campaign_constants
from models.timing.parameters import LOWEST_INFECTED
from views.timing.phase_plane import CLICK_HINT, OUT_OF_SIGHT, map_panel
from views.timing.words import overshoots, strategies_agree

BOTH, ONLY_SOCIETY, NEITHER = "Both vaccinate", "Only society does", "Neither does"
ONLY_PEOPLE = "Only the subsidy makes it pay"
EXTRA = "Only a whole campaign pays"
STOPS: tuple[tuple[str, str, str, Side], ...] = (
    ("nash", "People stop", ORANGE, "bottom"),
    ("optimum", "Society stops", BLUE, "top"),
)


def region_map(result: TimingResult) -> Chart:
    """Map who vaccinates from each starting point, with both paths from today's state."""
    curves, course = result.tables["frontiers"], result.tables["trajectory"]
    paths = [
        Line(course[f"{who}_susceptible"], np.maximum(course[f"{who}_infected"], OUT_OF_SIGHT), name, style)
        for who, name, style in (
            ("nash", nash_label(result.params), NASH),
            ("optimum", BEST_FOR_ALL, OPTIMUM),
        )
    ]
    shares, nash, low, high = (
        curves[k] for k in ("susceptible", "nash_above", "optimum_above", "optimum_below")
    )
    edge, zero = 1 - shares, np.zeros(shares.size)
    # Society's region touches the top of the map or the bottom, so what it leaves is one band.
    under, over = (zero, low) if campaign_constants(result.params).price <= 1 else (high, edge)
    bands = {
        BOTH: (np.maximum(nash, low), high, ORANGE, 0.2),
        ONLY_SOCIETY: (low, np.minimum(nash, high), BLUE, 0.17),
        ONLY_PEOPLE: (np.maximum(nash, under), over, PURPLE, 0.17),
        NEITHER: (under, np.minimum(nash, over), GREY, 0.1),
        EXTRA: (curves["extra_above"], high, BLUE, 0.08),
    }
    if result.params.subsidy <= 0:
        del bands[ONLY_PEOPLE]
    marks: list[Mark] = []
    for name, (bottom, top, colour, opacity) in bands.items():
        x, y = _outline(shares, bottom, top)
        if x.size:
            marks.append(Area(x, y, name, colour, opacity, hatched=name == EXTRA))
            if name in (BOTH, ONLY_SOCIETY):
                marks.append(Line(x, y, "", Style(colour, width=0.8), listed=False))
    panel = map_panel(result.params, marks, [*paths, *_stopping_points(result)])
    spans = {name: band[:2] for name, band in bands.items()}
    sheets = LazySheets(lambda: [_region_sheet(shares, spans), _path_sheet(result)])
    return Chart(_finding(result), [panel], _caption(result), sheets=sheets, hint=CLICK_HINT)


def _stopping_points(result: TimingResult) -> list[Mark]:
    """Return a marker where each campaign ends on its path, labelled only where there is room."""
    course = result.tables["trajectory"]
    marks: list[Mark] = []
    for who, words, colour, side in STOPS:
        n = int(np.argmax(course[f"{who}_vaccinated"]))
        x, y = course[f"{who}_susceptible"][n], course[f"{who}_infected"][n]
        if n > 0 and y >= LOWEST_INFECTED:
            text = [words] if 0.08 < x < result.params.susceptible - 0.1 else None
            marks.append(Points([x], [y], "", colour, size=11, text=text, text_side=side, listed=False))
    return marks


def _outline(shares: Array, bottom: Array, top: Array) -> tuple[Array, Array]:
    """Return the x and y of the polygons between two curves, wherever they are apart."""
    bottom = np.maximum(bottom, OUT_OF_SIGHT)
    top = np.maximum(top, bottom)
    changes = np.flatnonzero(np.diff(np.r_[False, top > bottom, False]))
    x, y = [np.empty(0)], [np.empty(0)]
    for first, last in changes.reshape(-1, 2):
        run = slice(max(first - 1, 0), last + 1)
        x += [shares[run], shares[run][::-1], np.array([shares[run][0], np.nan])]
        y += [bottom[run], top[run][::-1], np.array([bottom[run][0], np.nan])]
    return np.concatenate(x)[:-1], np.concatenate(y)[:-1]


def _finding(result: TimingResult) -> str:
    summary = result.summary
    if overshoots(result):
        return "The subsidy keeps people vaccinating after it has stopped paying for society"
    if summary.optimum_vaccinated == 0:
        return "From today's state, vaccinating pays neither for the individual nor for society"
    if summary.nash_vaccinated == 0:
        return "From today's state, vaccinating pays for society but for no one individual"
    if strategies_agree(result):
        return "From today's state, people stop vaccinating just where society would"
    return "People stop vaccinating while it still pays for society to go on"


def _caption(result: TimingResult) -> str:
    params, critical = result.params, result.summary.critical_cost_ratio
    ceiling = MOST_AVERTED * params.efficacy
    caption = "Paths run from right to left."
    if params.cost_ratio >= ceiling:
        return f"{caption} At a cost ratio of {rounded(ceiling, 3)} or more, no campaign ever pays."
    if critical is None:
        return caption
    if params.cost_ratio > critical:
        return (
            f"{caption} Above the critical cost ratio, {critical:.3g}, there is a hatched region where the "
            "first doses lose money but a whole campaign saves it."
        )
    return f"{caption} A hatched extra region appears above the critical cost ratio, {critical:.3g}."


def _region_sheet(shares: Array, bands: dict[str, tuple[Array, Array]]) -> Sheet:
    rows = []
    for n in np.searchsorted(shares, np.arange(1, 32) / 32):
        cells = [
            f"{percent(bottom[n], 2)} to {percent(top[n], 2)}" if top[n] > bottom[n] else MISSING
            for bottom, top in bands.values()
        ]
        rows.append([percent(shares[n], 1), *cells])
    return Sheet(["Susceptible", *bands], rows, "The infected shares that each region covers")


def _path_sheet(result: TimingResult) -> Sheet:
    course = result.tables["trajectory"]
    columns = {
        f"{name}: {share}": course[f"{who}_{share}"]
        for who, name in (("nash", nash_label(result.params)), ("optimum", BEST_FOR_ALL))
        for share in ("susceptible", "infected")
    }
    rows = [
        [rounded(course["day"][n], 3), *(percent(values[n], 2) for values in columns.values())]
        for n in np.unique(np.linspace(0, course["day"].size - 1, 30).round().astype(int)).tolist()
    ]
    return Sheet(["Day", *columns], rows, "The two paths")
