"""The Ranking tab: every family against every risk curve, beside the fit that a click picks."""

from typing import Any

import numpy as np

from components.charts import Area, Axis, Chart, Line, Mark, Note, Panel, Points, Sheet
from components.palette import COOL, MUTED, NASH, ORANGE, Style
from components.wording import MISSING, percent, rounded
from models.core import Tables, table_row
from models.scare.families import FAMILIES
from models.scare.risk import CURVES
from models.scare_fit import FitParameters, FitResult
from models.scare_fit.fit import SCARE_CURVES
from views.scare.axes import coverage_axis, year_axis
from views.scare_fit.fit import fit_panel, fit_sheet, interpolated_cases_note
from views.scare_fit.words import CLOSE, PLAUSIBLE, fit_label, format_r_squared, shown_row

# For each level of support: the most that a fit's AICc may be above the best, and the colour.
SUPPORT = {
    "Best or close": (CLOSE, COOL[3]),
    "Plausible": (PLAUSIBLE, COOL[1]),
    "Poor": (np.inf, "#eef1f3"),
}
HEIGHTS = {family: len(FAMILIES) - index for index, family in enumerate(FAMILIES)}
SHAPES: dict[float, str] = {curve: CURVES[curve].label.replace(" ", "\n") for curve in SCARE_CURVES}
_DISEASE_NOTES = {
    "measles": "The name of these figures suggests measles.",
    "pertussis": "The name of these figures suggests whooping cough.",
    "none": "Choose a disease to add the epidemic models.",
}
_BOX = np.array([[-1, 1, 1, -1, -1, np.nan], [-1, -1, 1, 1, -1, np.nan]]) * [[0.47], [0.45]]


def _boxes(fits: list[dict[str, Any]]) -> np.ndarray:
    return np.hstack([_BOX + np.array([[fit["curve"]], [HEIGHTS[fit["family"]]]]) for fit in fits])[:, :-1]


def _support(fit: dict[str, Any]) -> str:
    return next((name for name, (most, _) in SUPPORT.items() if fit["delta_aicc"] < most), "")


def _format_delta_aicc(fit: dict[str, Any]) -> str:
    delta = fit["delta_aicc"]
    if np.isnan(delta):
        return MISSING
    return "Best" if delta == 0 else f"+{delta:.{1 if delta < 9.95 else 0}f}"


def _hover(fit: dict[str, Any]) -> str:
    score = "Too few figures for a score"
    if np.isfinite(fit["aicc"]):
        score = f"AICc {rounded(fit['aicc'], 4)}, weight {percent(fit['weight'])}"
    return (
        f"{fit_label(fit)}\n{score}\n"
        f"Explains {format_r_squared(fit['r_squared'])} with {fit['n_parameters']} parameters"
    )


def _grid(fits: list[dict[str, Any]], picked: dict[str, Any]) -> Panel:
    marks: list[Mark] = []
    for name, (_, colour) in SUPPORT.items():
        if members := [fit for fit in fits if _support(fit) == name]:
            x, y = _boxes(members)
            marks.append(Area(x, y, name, colour, 0.75))
    x, y = _boxes([picked])
    # Listed, so that the fit picked in a baseline is drawn in pale lines.
    marks.append(Line(x, y, "The fit picked", Style(ORANGE, width=4), legend=False))
    across, up = [fit["curve"] for fit in fits], [HEIGHTS[fit["family"]] for fit in fits]
    scores = [_format_delta_aicc(fit).removeprefix("+") for fit in fits]
    marks.append(
        Points(across, up, "", symbol="line-ew", size=0, text=scores, text_side="centre", listed=False)
    )
    for family in sorted(FAMILIES.keys() - {fit["family"] for fit in fits}):
        reason = "Needs case counts" if FAMILIES[family].needs_cases else "Needs a childhood disease"
        marks.append(Note(3, HEIGHTS[family], reason, MUTED))
    sets = [{"family": fit["family"], "curve": str(fit["curve"])} for fit in fits]
    hover = [_hover(fit) for fit in fits]
    marks.append(
        Points(across, up, "", "rgba(0,0,0,0)", "square-open", 36, hover=hover, sets=sets, listed=False)
    )
    curves = Axis("", (0.5, 5.5), ticks=SHAPES)
    families = Axis(
        "", (0.45, 6.55), ticks={height: FAMILIES[name].label for name, height in HEIGHTS.items()}
    )
    return Panel(curves, families, marks)


def _sheet(fits: list[dict[str, Any]]) -> Sheet:
    headings = ["Model", "Risk curve", "Parameters", "R-squared", "AICc", "Above the best", "Weight"]
    rows = [
        [
            FAMILIES[fit["family"]].label,
            f"{fit['curve']}: {CURVES[fit['curve']].label.lower()}",
            str(fit["n_parameters"]),
            rounded(fit["r_squared"], 3),
            rounded(fit["aicc"], 4),
            _format_delta_aicc(fit),
            percent(fit["weight"]),
        ]
        for fit in fits
    ]
    return Sheet(headings, rows, "All fits, best first")


def _finding(result: FitResult) -> str:
    fits = result.tables["fits"]
    if result.summary.aicc is None:
        return "With so few figures, the models cannot be ranked"
    copies = np.array([FAMILIES[family].learns for family in fits["family"]])
    if (fits["delta_aicc"][copies != copies[0]] < CLOSE).any():
        return "These models fit about equally well whether or not parents copy each other"
    if copies[0]:
        return "Among these models, one in which parents copy each other fits best"
    return "Among these models, one in which parents do not copy each other fits best"


def ranking_chart(result: FitResult) -> Chart:
    """Chart the AICc of every family under every risk curve, beside the fit shown."""
    table, params = result.tables["fits"], result.params
    fits = [table_row(table, index) for index in range(result.summary.n_fits)]
    caption = "Columns are shapes of scare. A cell shows how far its score (AICc) is behind the best."
    if np.isnan(table["aicc"]).any():
        caption += f" {MISSING} means that there are too few figures for a score."
    if params.family in FAMILIES and params.family not in table["family"]:
        caption += f" “{FAMILIES[params.family].label}” cannot be fitted here, so the best is shown."
    if params.disease == "automatic" and not isinstance(params.data, str):
        caption += f" {_DISEASE_NOTES[params.disease_name]}"
    panels = [_grid(fits, shown_row(result)), fit_panel(result)]
    return Chart(
        _finding(result),
        panels,
        caption + interpolated_cases_note(result),
        sheets=[_sheet(fits), fit_sheet(result)],
        hint="Click a cell to see its fit.",
    )


def provisional_ranking_chart(params: FitParameters, partial: Tables) -> Chart | None:
    """Chart the fits that a running solve has made so far, beside the best of them."""
    if "fits" not in partial:
        return None
    table, best = partial["fits"], partial["fitted"]
    fits = [table_row(table, index) for index in range(len(table["family"]))]
    total = len(set(table["family"])) * len(SCARE_CURVES)
    years, reported = best["year"], best["coverage"] + best["residual"]
    known = np.isfinite(reported)
    marks: list[Mark] = [
        Line(years, best["coverage"], "Best fit so far", NASH),
        Points(years[known], reported[known], "Reported", size=8),
    ]
    best_fit = Panel(year_axis(years[0], years[-1]), coverage_axis(reported, best["coverage"]), marks)
    return Chart(
        f"Provisional ranking: {len(fits)} of {total} fits made",
        [_grid(fits, fits[0]), best_fit],
        "This is not the final result. Each column is a shape of scare, and later ones may change the order.",
    )
