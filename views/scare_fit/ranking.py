"""The Ranking tab: every family against every risk curve, beside the fit that a click picks."""

from typing import Any

import numpy as np

from components.charts import Area, Axis, Chart, Line, Mark, Note, Panel, Points, Sheet
from components.palette import COOL, MUTED, NASH, ORANGE, Style
from components.wording import MISSING, percent, rounded
from models.core import Tables, table_row
from models.language import Message, local_number, tr, tr_in
from models.scare.families import FAMILIES
from models.scare_fit import FitParameters, FitResult
from models.scare_fit.fit import SCARE_CURVES
from views.scare.axes import coverage_axis, year_axis
from views.scare_fit.fit import fit_panel, fit_sheet, interpolated_cases_note
from views.scare_fit.words import CLOSE, PLAUSIBLE, fit_label, format_r_squared, shape_name, shown_row

# For each level of support: the most that a fit's AICc may be above the best, and the colour.
SUPPORT = {
    Message("Best or close"): (CLOSE, COOL[3]),
    Message("Plausible"): (PLAUSIBLE, COOL[1]),
    Message("Poor"): (np.inf, "#eef1f3"),
}
HEIGHTS = {family: len(FAMILIES) - index for index, family in enumerate(FAMILIES)}
# The risk curves' labels, broken into lines for narrow columns.
SHAPES: dict[float, str] = {
    1: Message("Jump,\nfade"),
    2: Message("Jump,\nstay,\ndrop"),
    3: Message("Jump,\nstay,\nfade"),
    4: Message("Rise,\nstay,\ndrop"),
    5: Message("Rise,\nstay,\nfade"),
}
_DISEASE_NOTES = {
    "measles": Message("The name of these figures suggests measles."),
    "pertussis": Message("The name of these figures suggests whooping cough."),
    "none": Message("Choose a disease to add the epidemic models."),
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
    return tr_in("model", "Best") if delta == 0 else local_number(f"+{delta:.{1 if delta < 9.95 else 0}f}")


def _hover(fit: dict[str, Any]) -> str:
    score = tr("Too few figures for a score")
    if np.isfinite(fit["aicc"]):
        score = tr(
            "AICc {aicc}, weight {weight}", aicc=rounded(fit["aicc"], 4), weight=percent(fit["weight"])
        )
    explained = tr(
        "Explains {share} with {number} parameters",
        share=format_r_squared(fit["r_squared"]),
        number=fit["n_parameters"],
    )
    return f"{fit_label(fit)}\n{score}\n{explained}"


def _grid(fits: list[dict[str, Any]], picked: dict[str, Any]) -> Panel:
    marks: list[Mark] = []
    for name, (_, colour) in SUPPORT.items():
        if members := [fit for fit in fits if _support(fit) == name]:
            x, y = _boxes(members)
            marks.append(Area(x, y, name, colour, 0.75))
    x, y = _boxes([picked])
    # Listed, so that the fit picked in a baseline is drawn in pale lines.
    marks.append(Line(x, y, tr("The fit picked"), Style(ORANGE, width=4), legend=False))
    across, up = [fit["curve"] for fit in fits], [HEIGHTS[fit["family"]] for fit in fits]
    scores = [_format_delta_aicc(fit).removeprefix("+") for fit in fits]
    marks.append(
        Points(across, up, "", symbol="line-ew", size=0, text=scores, text_side="centre", listed=False)
    )
    for family in sorted(FAMILIES.keys() - {fit["family"] for fit in fits}):
        reason = tr("Needs case counts") if FAMILIES[family].needs_cases else tr("Needs a childhood disease")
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
    headings = [
        tr("Model"),
        tr("Risk curve"),
        tr("Parameters"),
        tr("R-squared"),
        "AICc",
        tr("Above the best"),
        tr("Weight"),
    ]
    rows = [
        [
            FAMILIES[fit["family"]].label,
            tr("{number}: {shape}", number=fit["curve"], shape=shape_name(fit)),
            str(fit["n_parameters"]),
            rounded(fit["r_squared"], 3),
            rounded(fit["aicc"], 4),
            _format_delta_aicc(fit),
            percent(fit["weight"]),
        ]
        for fit in fits
    ]
    return Sheet(headings, rows, tr("All fits, best first"))


def _finding(result: FitResult) -> str:
    fits = result.tables["fits"]
    if result.summary.aicc is None:
        return tr("With so few figures, the models cannot be ranked")
    copies = np.array([FAMILIES[family].learns for family in fits["family"]])
    if (fits["delta_aicc"][copies != copies[0]] < CLOSE).any():
        return tr("These models fit about equally well whether or not parents copy each other")
    if copies[0]:
        return tr("Among these models, one in which parents copy each other fits best")
    return tr("Among these models, one in which parents do not copy each other fits best")


def ranking_chart(result: FitResult) -> Chart:
    """Chart the AICc of every family under every risk curve, beside the fit shown."""
    table, params = result.tables["fits"], result.params
    fits = [table_row(table, index) for index in range(result.summary.n_fits)]
    caption = tr("Columns are shapes of scare. A cell shows how far its score (AICc) is behind the best.")
    if np.isnan(table["aicc"]).any():
        caption += " " + tr("{dash} means that there are too few figures for a score.", dash=MISSING)
    if params.family in FAMILIES and params.family not in table["family"]:
        caption += " " + tr(
            "“{model}” cannot be fitted here, so the best is shown.", model=FAMILIES[params.family].label
        )
    if params.disease == "automatic" and not isinstance(params.data, str):
        caption += f" {_DISEASE_NOTES[params.disease_name]}"
    panels = [_grid(fits, shown_row(result)), fit_panel(result)]
    return Chart(
        _finding(result),
        panels,
        caption + interpolated_cases_note(result),
        sheets=[_sheet(fits), fit_sheet(result)],
        hint=tr("Click a cell to see its fit."),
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
        Line(years, best["coverage"], tr("Best fit so far"), NASH),
        Points(years[known], reported[known], tr_in("figures", "Reported"), size=8),
    ]
    best_fit = Panel(year_axis(years[0], years[-1]), coverage_axis(reported, best["coverage"]), marks)
    return Chart(
        tr("Provisional ranking: {number} of {total} fits made", number=len(fits), total=total),
        [_grid(fits, fits[0]), best_fit],
        tr(
            "This is not the final result. Each column is a shape of scare, and later ones may change the "
            "order."
        ),
    )
