"""The main chart: who vaccinates from each starting point, and the two paths from today's."""

import numpy as np

from components.charts import Area, Chart, LazySheets, Line, Mark, Note, Points, Sheet
from components.charts.spec import Side
from components.incentives import with_nash_label
from components.palette import BLUE, GREY, ORANGE, PURPLE
from components.wording import MISSING, number_range, percent, rounded
from models.core import Array
from models.language import Message, tr
from models.timing import TimingResult
from models.timing.campaigns import MOST_AVERTED
from models.timing.game import campaign_constants
from models.timing.parameters import LOWEST_INFECTED
from views.childhood.curves import STRATEGIES
from views.timing.phase_plane import CLICK_HINT, OUT_OF_SIGHT, map_panel
from views.timing.words import overshoots, strategies_agree

BOTH, ONLY_SOCIETY, NEITHER = (
    Message("Worth it for all"),
    Message("Worth it only for society"),
    Message("Not worth it"),
)
ONLY_PEOPLE = Message("Only with the subsidy")
EXTRA = Message("Only as a large campaign")
_PALE_BLUE = "#8fbfdd"
STOPS: tuple[tuple[str, str, str, Side], ...] = (
    ("nash", Message("People\nstop"), ORANGE, "right"),
    ("optimum", Message("Society\nstops"), BLUE, "right"),
)


def region_map(result: TimingResult) -> Chart:
    """Map who vaccinates from each starting point, with both paths from today's state."""
    curves, trajectory = result.tables["frontiers"], result.tables["trajectory"]
    paths = [
        Line(trajectory[f"{key}_susceptible"], np.maximum(trajectory[f"{key}_infected"], OUT_OF_SIGHT), *line)
        for key, *line in with_nash_label(STRATEGIES, result.params)
    ]
    shares, nash = curves["susceptible"], curves["nash_above"]
    low, high = curves["optimum_above"], curves["optimum_below"]
    edge, zero = 1 - shares, np.zeros(shares.size)
    # Society's region touches the top of the map or the bottom, so what it leaves is one band.
    under, over = (zero, low) if campaign_constants(result.params).price <= 1 else (high, edge)
    bands = {
        BOTH: (np.maximum(nash, low), high, ORANGE, 0.2),
        ONLY_SOCIETY: (low, np.minimum(nash, high), BLUE, 0.17),
        ONLY_PEOPLE: (np.maximum(nash, under), over, PURPLE, 0.17),
        NEITHER: (under, np.minimum(nash, over), GREY, 0.1),
        EXTRA: (curves["extra_above"], high, _PALE_BLUE, 0.08),
    }
    if result.params.subsidy <= 0:
        del bands[ONLY_PEOPLE]
    marks: list[Mark] = []
    for name, (bottom, top, colour, opacity) in bands.items():
        x, y = _outline(shares, bottom, top)
        if x.size:
            marks.append(Area(x, y, name, colour, opacity, hatched=name == EXTRA))
    panel = map_panel(result.params, marks, [*paths, *_stopping_points(result)])
    spans = {str(name): band[:2] for name, band in bands.items()}
    sheets = LazySheets(lambda: [_region_sheet(shares, spans), _path_sheet(result)])
    return Chart(_finding(result), [panel], _caption(result), sheets=sheets, hint=CLICK_HINT)


def _stopping_points(result: TimingResult) -> list[Mark]:
    """Return a marker where each campaign ends on its path, with a label if there is room to its right."""
    trajectory, previous_x = result.tables["trajectory"], result.params.susceptible
    marks: list[Mark] = []
    for key, label, colour, side in STOPS:
        n = int(np.argmax(trajectory[f"{key}_vaccinated"]))
        x, y = trajectory[f"{key}_susceptible"][n], trajectory[f"{key}_infected"][n]
        if n > 0 and y >= LOWEST_INFECTED:
            marks.append(Points([x], [y], "", colour, size=11, listed=False))
            if x < previous_x - 0.11:
                # The path comes from the right, and a region's border runs down from the marker.
                marks.append(Note(x + 0.025, y * (0.4 if y > 5e-4 else 2.5), label, colour, side))
            previous_x = x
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
        return tr("With the subsidy, people keep vaccinating when it is no longer worth it for society")
    if summary.optimum_vaccinated == 0:
        return tr("Today, vaccination is not worth its cost, either for one person or for society")
    if summary.nash_vaccinated == 0:
        return tr("Today, vaccination is worth its cost for society, but not for any one person")
    if strategies_agree(result):
        return tr("People stop vaccinating at the point that is best for all")
    return tr("People stop vaccinating while more doses would still help society")


def _caption(result: TimingResult) -> str:
    params, critical = result.params, result.summary.critical_cost_ratio
    ceiling = MOST_AVERTED * params.efficacy
    caption = tr("Colours show whether a dose is worth its cost. The outbreak moves from right to left.")
    if params.cost_ratio >= ceiling:
        note = tr(
            "At a cost ratio of {ratio} or more, no campaign is worth its cost.", ratio=rounded(ceiling, 3)
        )
        return f"{caption} {note}"
    if critical is None:
        return caption
    note = tr("Hatching appears above a cost ratio of {ratio:.3g}.", ratio=critical)
    return f"{caption} {note}"


def _region_sheet(shares: Array, bands: dict[str, tuple[Array, Array]]) -> Sheet:
    rows = []
    for n in np.searchsorted(shares, np.arange(1, 32) / 32):
        cells = [
            number_range(percent(bottom[n], 2), percent(top[n], 2)) if top[n] > bottom[n] else MISSING
            for bottom, top in bands.values()
        ]
        rows.append([percent(shares[n], 1), *cells])
    return Sheet([tr("Susceptible"), *bands], rows, tr("The infected shares that each region covers"))


def _path_sheet(result: TimingResult) -> Sheet:
    trajectory = result.tables["trajectory"]
    columns = {}
    for key, name, _ in with_nash_label(STRATEGIES, result.params):
        columns[tr("{strategy}: susceptible", strategy=name)] = trajectory[f"{key}_susceptible"]
        columns[tr("{strategy}: infected", strategy=name)] = trajectory[f"{key}_infected"]
    rows = [
        [rounded(trajectory["day"][n], 3), *(percent(values[n], 2) for values in columns.values())]
        for n in np.unique(np.linspace(0, trajectory["day"].size - 1, 30).round().astype(int)).tolist()
    ]
    return Sheet([tr("Day"), *columns], rows, tr("The two paths"))
