"""The main chart: the share of children who are not protected at each age, now and in five years."""

from dataclasses import replace

from components.charts import Axis, Band, Bars, Chart, LazySheets, Line, Mark, Note, Panel, Sheet
from components.palette import GAP, GREEN
from components.wording import percent, rounded
from models.core import Table
from models.immunity import ImmunityResult
from models.immunity.tables import CARRIED_BACK
from models.language import Message, tr, tr_plural
from models.scare.disease import DISEASES
from views.immunity.styles import DOSE_FAILED, NOTHING_DONE, PLAN, THRESHOLD_LINE
from views.immunity.words import NO_PLAN, WITH_PLAN, has_plan, last_year

MEASLES_R0 = DISEASES["measles"].r0
THRESHOLD = 1 - 1 / MEASLES_R0
_AGE_RANGE, _AGE_TICKS = (0.4, 14.6), {float(age): str(age) for age in range(1, 15, 2)}
# The axis ends at one of a few values, so that it seldom moves with a slider.
_AXIS_TOPS = (0.3, 0.4, 0.5, 0.75)
_HERD_LEVEL = Message("Herd-immunity level")
# The key stands above the bars from this age on, and above this share of the axis.
_KEY_AGE, _KEY_BOTTOM = 5, 0.68


def _age(years: int) -> str:
    """Format an age as a noun phrase. Other languages write "1 year" and "2 years", so it has a plural."""
    return tr_plural("age {count}", "age {count}", int(years))


def _age_axis(year: int) -> Axis:
    return Axis(tr("Age on 1 January {year}", year=year), _AGE_RANGE, ticks=_AGE_TICKS)


def _stacked_bars(rows: Table, top: float, with_key: bool) -> list[Mark]:
    """Return the two kinds of unprotected children as bars, named in a legend or a key below the `top`."""
    age, never = rows["age"], 1 - rows["vaccinated_share"]
    failed = rows["vaccinated_share"] - rows["protected_share"]
    bars = [
        Bars(age, failed, tr("Vaccinated, but not protected"), DOSE_FAILED, base=never, listed=not with_key),
        Bars(age, never, tr("Never vaccinated"), GAP, listed=not with_key),
    ]
    entries = [("■", str(bar.colour), bar.name) for bar in bars]
    entries.append(("–·", THRESHOLD_LINE.colour, _HERD_LEVEL))
    key: list[Mark] = []
    for (symbol, colour, name), height in zip(entries, (0.95 * top, 0.84 * top, 0.73 * top), strict=True):
        key += [Note(_KEY_AGE, height, symbol, colour), Note(_KEY_AGE + 0.1, height, name, side="right")]
    return [*bars, *(key if with_key else ())]


def _future_lines(rows: Table, with_plan: bool) -> list[Mark]:
    """Return the share unprotected in five years with no plan and, if there is one, with the plan."""
    age = rows["age"]
    baseline, planned = 1 - rows["protected_share_ahead"], 1 - rows["protected_share_ahead_with_plan"]
    marks: list[Mark] = [Band(age, 0, planned), Line(age, baseline, NO_PLAN, NOTHING_DONE, label_at=12)]
    if with_plan:
        marks.append(Band(age, planned, baseline, colour=GREEN))
        # Under its lowest point, the label does not cross the line. Older ages have the threshold's label.
        marks.append(Line(age, planned, WITH_PLAN, PLAN, age[planned[:6].argmin()], "bottom"))
    return marks


def _caption(result: ImmunityResult) -> str:
    params, history = result.params, result.tables["history"]
    sentences = [
        tr(
            "Herd immunity needs under {share} unprotected, if R0 is {r0:g}.",
            share=percent(1 - THRESHOLD),
            r0=MEASLES_R0,
        )
    ]
    if params.routine_ages[0] + params.dose_delay_months > 12:
        sentences.append(tr("Some one-year-olds are still waiting for a dose."))
    if (assumed := history["year"][history["first_dose_status"] == CARRIED_BACK]).size:
        sentences.append(
            tr("First-dose coverage in {year} is assumed for earlier years too.", year=assumed[-1] + 1)
        )
    return " ".join(sentences)


def _sheet(result: ImmunityResult) -> Sheet:
    table, end = result.tables["by_age"], last_year(result)
    counts = {
        tr("Children"): "children",
        tr("Unprotected"): "unprotected",
        tr("Never vaccinated"): "never_vaccinated",
    }
    shares = {
        tr("Share unprotected"): "protected_share",
        tr("Share in {year}, no plan", year=end): "protected_share_ahead",
    }
    if has_plan(result):
        shares[tr("Share in {year}, with the plan", year=end)] = "protected_share_ahead_with_plan"
    columns = {tr("Age"): table["age"].tolist()}
    columns |= {
        heading: [rounded(round(count), 3) for count in table[key]] for heading, key in counts.items()
    }
    columns |= {heading: [percent(1 - share, 1) for share in table[key]] for heading, key in shares.items()}
    return Sheet.of_columns(columns, tr("On 1 January {year}", year=result.summary.count_year))


def protection_chart(result: ImmunityResult) -> Chart:
    """Chart the share of children who are not protected at each age from 1 to 14, now and in five years."""
    rows = {name: column[1:] for name, column in result.tables["by_age"].items()}
    unprotected = 1 - rows["protected_share"]
    top_for_key = unprotected[rows["age"] >= _KEY_AGE].max() / _KEY_BOTTOM
    highest = max(unprotected.max(), 1 - rows["protected_share_ahead"].min(), top_for_key)
    top = next((top for top in _AXIS_TOPS if top >= highest), 1.0)
    share = Axis(tr("Children not protected"), (0, top), percent=True)
    threshold = Line(_AGE_RANGE, [1 - THRESHOLD] * 2, _HERD_LEVEL, THRESHOLD_LINE, listed=False)
    labelled = replace(threshold, label_at=14, label_side="bottom" if top <= 0.5 else "top")
    bars = _stacked_bars(rows, top, with_key=top_for_key <= top)
    worst, best = percent(unprotected.max()), percent(unprotected.min())
    worst_age, best_age = rows["age"][[unprotected.argmax(), unprotected.argmin()]]
    title = tr(
        "The unprotected share ranges from {highest} at {highest_age} to {lowest} at {lowest_age}",
        highest=worst,
        highest_age=_age(worst_age),
        lowest=best,
        lowest_age=_age(best_age),
    )
    return Chart(
        title if worst != best else tr("At every age, {share} of children are not protected", share=best),
        [
            Panel(_age_axis(result.summary.count_year), share, [*bars, threshold]),
            Panel(_age_axis(last_year(result)), share, [*_future_lines(rows, has_plan(result)), labelled]),
        ],
        _caption(result),
        sheets=LazySheets(lambda: [_sheet(result)]),
    )
