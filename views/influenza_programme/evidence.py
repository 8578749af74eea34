"""The tab that sets each trial beside the model's line, with its source and the model's record."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from dash import html

from components.charts import Axis, Band, Chart, LazySheets, Line, Mark, Panel, Points, Rule, Sheet
from components.palette import GREEN, INK, PURPLE, Style
from components.view import Headline, Tab
from components.wording import percent
from models.core import Array, Table, table_row
from models.influenza_programme import ProgrammeResult
from models.influenza_programme.record import NEVER_USED, ONE_AT_A_TIME
from models.influenza_programme.trials import (
    LEVERS,
    PAYMENT,
    REMINDER,
    SCHOOL,
    multiple_for_size,
    shifted_uptake,
    size_of_multiple,
    strength_range,
)
from models.language import Message, currency_label, local_number, tr, tr_in, tr_plural
from views.influenza_by_age.labels import COVERAGE_TICKS
from views.influenza_programme.trial_words import described_trials

TITLES = {PAYMENT: Message("Payments"), REMINDER: Message("Reminders"), SCHOOL: Message("School clinics")}
TESTS = {(lever, ONE_AT_A_TIME): title for lever, title in TITLES.items()} | {
    (PAYMENT, NEVER_USED): Message("Payments kept as a check")
}
RISE = Axis(
    Message("Rise in uptake (points)"),
    (-0.03, 0.47),
    percent=True,
    ticks={n / 10: str(10 * n) for n in range(5)},
)
UPTAKE_BEFORE = Axis(
    Message("Uptake before"), (0, 1), percent=True, ticks={at: COVERAGE_TICKS[at] for at in (0, 0.5, 1)}
)
# Trials of payments began from very different uptakes, so each is shown as if it had begun from this one.
COMMON_START = 0.5
NO_SLIDER = Message(
    "Mandates and correcting myths have no slider, because there is too little evidence. A review of flu "
    "mandates covers only health workers, in studies mostly at high risk of bias (Lytras and others 2016). "
    "In a trial, correcting a myth did not raise the intent to vaccinate (Nyhan and Reifler 2015)."
)


def _points(share: float) -> str:
    return local_number(f"{100 * share:z.1f}").replace("-", "−")


def _record(result: ProgrammeResult) -> dict[tuple[str, str], dict[str, float]]:
    """Return each row of the record, under its key in `TESTS`."""
    table = result.tables["record"]
    rows = (table_row(table, index) for index in range(len(table["lever"])))
    return {(row["lever"], row["left_out"]): row for row in rows}


def sentence(result: ProgrammeResult) -> str:
    """Return how well the model predicts a trial that it was not given."""
    record = _record(result)
    payment, reminder, school = (_points(record[lever, ONE_AT_A_TIME]["error_of_model"]) for lever in LEVERS)
    return tr(
        "Trials disagree, so plan for the whole range. When the model predicts the rise in uptake in a study "
        "that it has not seen, its mean error is {payments} points for payments, {reminders} for reminders "
        "and {clinics} for school clinics.",
        payments=payment,
        reminders=reminder,
        clinics=school,
    )


def _error_headline(test: str, row: Mapping[str, float]) -> Headline:
    error = row["error_of_model"]
    return Headline(
        tr_plural("{test}: {count} study", "{test}: {count} studies", row["studies"], test=test),
        tr_plural("{error} point off", "{error} points off", round(100 * error, 1), error=_points(error)),
        tr("a simple average is {error} off", error=_points(row["error_of_mean_effect"])),
    )


def headlines(result: ProgrammeResult) -> list[Headline]:
    """Return the model's mean error in each test, beside the error of the other trials' mean effect."""
    return [_error_headline(TESTS[test], row) for test, row in _record(result).items()]


def _hover(row: Mapping[str, Any]) -> str:
    return tr(
        "{study}, {place}\n{vaccine}: {arm}\n{before} → {after}",
        **{name: row[name] for name in ("study", "place", "vaccine", "arm")},
        before=percent(row["baseline"], 1),
        after=percent(row["baseline"] + row["effect"], 1),
    )


def _dots(trials: Table, lever: str, x: Array, y: Array) -> list[Mark]:
    dots: list[Mark] = []
    for fitted, name, colour, symbol in (
        (True, tr("Trial"), INK, "circle"),
        (False, tr("Kept as a check"), PURPLE, "diamond"),
    ):
        rows = np.flatnonzero((trials["lever"] == lever) & (trials["fitted"] == fitted))
        hover = [_hover(table_row(trials, index)) for index in rows.tolist()]
        dots += [Points(x[rows], y[rows], name, colour, symbol, hover=hover)] * bool(hover)
    return dots


def _model_marks(result: ProgrammeResult, lever: str, x: Array, before: Array, size: Array) -> list[Mark]:
    """Return the model's rise along `x` and its range, given the uptake `before` and a payment's `size`."""
    strengths = result.params.strengths
    rise, low, high = (
        shifted_uptake(before, getattr(case, lever) * size) - before
        for case in (strengths, *strength_range(strengths))
    )
    return [
        Band(x, low, high, tr("Range used"), GREEN),
        Line(x, rise, tr("The model"), Style(GREEN, width=2.5)),
    ]


def _payment_panel(result: ProgrammeResult) -> Panel:
    params, trials = result.params, described_trials(result)
    end = 1.06 * params.tested_payments()[1]
    sizes = np.linspace(0, size_of_multiple(end / params.unit_payment), 40)
    marks = _model_marks(
        result, PAYMENT, params.unit_payment * multiple_for_size(sizes), np.array(COMMON_START), sizes
    )
    rises = shifted_uptake(COMMON_START, trials["shift"]) - COMMON_START
    marks += _dots(trials, PAYMENT, params.unit_payment * multiple_for_size(trials["size"]), rises)
    if params.payment:
        marks.append(Rule(x=params.payment, label=tr_in("payment", "Yours")))
    title = tr("Payment at this income ({currency})", currency=currency_label(params.currency))
    return Panel(Axis(title, (0, end)), RISE, marks, TITLES[PAYMENT], 1.6)


def _uptake_panel(result: ProgrammeResult, lever: str) -> Panel:
    trials, before = described_trials(result), np.linspace(0.005, 0.995, 34)
    marks = _model_marks(result, lever, before, before, np.array(1.0))
    return Panel(
        UPTAKE_BEFORE, RISE, marks + _dots(trials, lever, trials["baseline"], trials["effect"]), TITLES[lever]
    )


def _record_sheet(result: ProgrammeResult) -> Sheet:
    record = result.tables["record"]
    columns: dict[str, Iterable[str]] = {
        tr("Measure"): [TESTS[test] for test in _record(result)],
        tr("Studies"): map(str, record["studies"]),
        tr("No effect"): map(_points, record["error_of_no_effect"]),
        tr("Average of the other studies"): map(_points, record["error_of_mean_effect"]),
        tr("This model"): map(_points, record["error_of_model"]),
    }
    return Sheet.of_columns(columns, tr("Mean error on a study that was left out, in points of uptake"))


def _trial_sheet(result: ProgrammeResult, lever: str) -> Sheet:
    table = described_trials(result)
    trials = {name: column[table["lever"] == lever] for name, column in table.items()}
    columns = {
        tr("Study"): trials["study"],
        tr_in("of a trial", "Place"): trials["place"],
        tr("Vaccine"): trials["vaccine"],
        tr_in("of a trial", "Arm"): trials["arm"],
        tr("Uptake before"): [percent(share, 1) for share in trials["baseline"]],
        tr("Rise (points)"): map(_points, trials["effect"]),
        tr("Source"): trials["citation"],
    }
    return Sheet.of_columns(columns, TITLES[lever])


def chart(result: ProgrammeResult) -> Chart:
    """Chart each arm of each trial as a dot beside the model's line, in a panel for each lever."""
    caption = tr(
        "Payments are scaled to this income and to {coverage} uptake. Three large schemes in rich countries "
        "did far less, so the line may be too high for a national one.",
        coverage=percent(COMMON_START),
    )
    panels = [_payment_panel(result), _uptake_panel(result, REMINDER), _uptake_panel(result, SCHOOL)]
    return Chart(
        tr("Each dot is one result from a trial, and the line is what this page assumes"),
        panels,
        caption,
        sheets=LazySheets(lambda: [_record_sheet(result), *(_trial_sheet(result, name) for name in LEVERS)]),
    )


def sources(result: ProgrammeResult) -> html.Div:
    """Return a folded note on why two levers have no slider, with a list that cites each study."""
    trials = described_trials(result)
    first_rows = (table_row(trials, index) for index in np.unique(trials["study"], return_index=True)[1])
    items = []
    for row in first_rows:
        link = html.A(row["study"], href=row["url"], target="_blank", rel="noopener noreferrer")
        items.append(html.Li([link, ". ", html.Span(row["citation"], lang="en"), f". {row['note']}"]))
    summary = html.Summary(
        tr("The {number} studies, and why mandates and myths have no slider", number=len(items))
    )
    return html.Div(html.Details([summary, html.P(NO_SLIDER), html.Ul(items)]), className="chart-notes")


TAB = Tab(
    "evidence", Message("The evidence"), chart, ("evidence",), sources, sentence=sentence, headlines=headlines
)
