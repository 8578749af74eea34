"""The first chart: uptake by age, today and with the plan."""

import numpy as np

from components.charts import Axis, Bars, Chart, LazySheets, Line, Mark, Panel, Points, Sheet
from components.palette import INK, PALE_GREY, Style
from components.wording import distinct_percents, percent, rounded
from models.core import Table
from models.influenza_by_age.ages import BAND_LABELS, BAND_PHRASES
from models.influenza_programme import ProgrammeParameters, ProgrammeResult
from models.influenza_programme.parameters import USA
from models.influenza_programme.plans import Plans
from models.influenza_programme.published import US_DEATHS, WORLD_DEATH_RATES
from models.language import tr, tr_in
from views.influenza_programme.labels import PALE_GREEN, count, exact_sum, sums

POSITIONS = np.arange(len(BAND_LABELS), dtype=float)
# The axis of uptake reaches the first of these ends that holds every bar, so that it seldom moves.
TICKS_BY_END = {0.2: 5, 0.5: 6, 1.0: 5}
# An uptake under this is given to one decimal.
FEW = 0.095


def _ages_axis(params: ProgrammeParameters) -> Axis:
    """Return the axis of age, on which each band lists the levers that reach it."""
    levers = np.array(
        [exact_sum(params.payment, params), tr_in("under a bar", "remind"), tr_in("under a bar", "clinics")]
    )
    reached = Plans.of(params).reach()[:, 0].T.astype(bool)
    ticks = {
        at: "\n".join([ages, *levers[used]])
        for at, ages, used in zip(POSITIONS, BAND_LABELS, reached, strict=True)
    }
    return Axis(tr("Age"), (-0.55, len(POSITIONS) - 0.45), ticks=ticks)


def _uptake_axis(bands: Table) -> Axis:
    highest = max(*bands["uptake_today"], *bands["uptake_high"])
    end = next((end for end in TICKS_BY_END if highest <= end), 1.0)
    ticks = {share: percent(share) for share in np.linspace(0, end, TICKS_BY_END[end]).tolist()}
    return Axis(tr("Vaccinated"), (0, 1.15 * end), percent=True, ticks=ticks)


def _ranges(bands: Table) -> Line:
    """Return a vertical line in each band, from the low end of its range to the high."""
    ends = np.column_stack([bands["uptake_low"], bands["uptake_high"], np.full(len(POSITIONS), np.nan)])
    return Line(POSITIONS.repeat(3), ends.ravel(), "", Style(INK, width=2), listed=False)


def _labels(bands: Table) -> Points:
    """Return each band's uptake in words, above its bar and its range."""
    texts = []
    for today, planned in zip(bands["uptake_today"], bands["uptake_with_plan"], strict=True):
        before, after = (percent(share, decimals=int(today < FEW)) for share in (today, planned))
        texts.append(before if before == after else tr("{after}\nfrom {before}", after=after, before=before))
    tops = np.maximum(bands["uptake_today"], bands["uptake_high"])
    # Plotly takes a size of 0 for its default.
    return Points(POSITIONS, tops, "", INK, size=0.1, text=texts, listed=False)


def _finding(result: ProgrammeResult) -> str:
    bands, summary = result.tables["bands"], result.summary
    today, planned = bands["uptake_today"], bands["uptake_with_plan"]
    if not result.params.has_plan:
        if np.ptp(today) == 0:
            return tr("Today, {coverage} are vaccinated at every age", coverage=percent(today[0]))
        return tr(
            "Today, uptake is lowest at {ages}, at {coverage}",
            ages=BAND_PHRASES[today.argmin()],
            coverage=percent(today.min()),
        )
    if summary.cost_per_life_year is None:
        return tr("This plan leaves uptake as it is")
    shares = summary.uptake_today, summary.uptake_with_plan
    before, after = (percent(share, 1) for share in shares) if shares[0] < FEW else distinct_percents(*shares)
    ages = BAND_PHRASES[(planned - today).argmax()]
    return tr(
        "Uptake rises from {before} to {after} overall, with the largest rise at {ages}",
        before=before,
        after=after,
        ages=ages,
    )


def record(result: ProgrammeResult) -> str:
    """Return the model's deaths with no plan beside a published estimate."""
    deaths = result.summary.deaths_today
    if result.params.country == USA:
        fewest, most = map(count, US_DEATHS)
        return tr(
            "With no plan, the model has {deaths} deaths. The CDC estimates {low} to {high}.",
            deaths=count(deaths),
            low=fewest,
            high=most,
        )
    rate, (low, high) = 1e5 * deaths / result.tables["bands"]["people"].sum(), WORLD_DEATH_RATES
    return tr(
        "With no plan, the model has {deaths} deaths per 100,000 people. Iuliano and others (2018) estimate "
        "{low} to {high} for the world.",
        deaths=count(rate),
        low=low,
        high=high,
    )


def _caption(result: ProgrammeResult) -> str:
    if result.summary.cost_per_life_year is None:
        return record(result)
    seasons = zip(*result.tables["other_seasons"].values(), strict=True)
    cases = [tr("{deaths} if R is {r:g}", deaths=count(deaths), r=r) for r, deaths in seasons]
    text = tr("The vertical lines, and all ranges, run from the weaker trials to the stronger.")
    return f"{text} {tr('Deaths averted would be {cases}.', cases=cases)}" if cases else text


def _sheet(result: ProgrammeResult) -> Sheet:
    bands = result.tables["bands"]
    uptakes = {
        tr("Today"): "today",
        tr("With the plan"): "with_plan",
        tr("Low end"): "low",
        tr("High end"): "high",
    }
    columns = {
        tr("Age"): list(BAND_LABELS),
        **{name: [percent(share, 1) for share in bands[f"uptake_{key}"]] for name, key in uptakes.items()},
        tr("Extra doses"): [rounded(round(doses)) for doses in bands["extra_doses"]],
        tr("Deaths averted"): list(map(count, bands["deaths_averted"])),
        tr("Spending"): sums(bands, "spending", result.params),
    }
    return Sheet.of_columns(columns, tr("The share vaccinated, and what the plan changes at each age"))


def chart(result: ProgrammeResult) -> Chart:
    """Chart each band's uptake today, what the plan adds to it, and the range that the trials allow."""
    bands, params = result.tables["bands"], result.params
    # Today's bars are drawn in front, so the visible part of the plan's bars is its gain.
    marks: list[Mark] = [
        Bars(POSITIONS, bands["uptake_with_plan"], tr("With the plan"), PALE_GREEN, listed=params.has_plan),
        Bars(POSITIONS, bands["uptake_today"], tr("Today"), PALE_GREY, base=np.zeros(len(POSITIONS))),
        _ranges(bands),
        _labels(bands),
    ]
    panel = Panel(_ages_axis(params), _uptake_axis(bands), marks)
    return Chart(_finding(result), [panel], _caption(result), sheets=LazySheets(lambda: [_sheet(result)]))
