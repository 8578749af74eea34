"""Charts of the disease: cases by year and age, and the contacts that spread them."""

import numpy as np

from components.charts import Axis, Band, Chart, Heat, Line, Mark, Panel, Points
from components.incentives import nash_label
from components.palette import COOL, NASH, OPTIMUM, OTHERS, REFERENCE, Style
from components.wording import BEST_FOR_ALL, percent, rounded, to_digits
from components.world import agreement
from models.cohorts import CohortsResult
from models.cohorts.ages import COHORTS, YEARS
from models.cohorts.incidence import AGE_BANDS, SURFACE_AGES
from models.core import Caution, Table
from models.language import Message, tr, tr_plural
from views.childhood import england

YEAR = Axis(Message("Years since the programme began"), (0, COHORTS - 1), format="d")
OLDEST_SHOWN = 50
# The year from which a programme counts as established.
SETTLED_FROM = 30
CASES_FAR_OFF = "cases-far-off"


def settled_cases_per_1000_births(result: CohortsResult) -> float:
    """Return the mean yearly cases under free choice in an established programme, per 1,000 births."""
    cases = result.tables["yearly_cases"]["nash_cases"][SETTLED_FROM:COHORTS]
    return float(1000 * cases.mean() / result.params.births_per_year)


def _cases_warning(result: CohortsResult) -> str:
    ours, confirmed = settled_cases_per_1000_births(result), england.CASES_PER_1000_BIRTHS
    if ours < confirmed or agreement(ours, confirmed) != "far off":
        return ""
    return Caution(
        CASES_FAR_OFF,
        "Do not quote the model's cases. From year {year}, they are {ratio:,g} times those confirmed in "
        "England and Wales, per birth. Children there get two doses, not one.",
        year=SETTLED_FROM,
        ratio=to_digits(ours / confirmed),
    )


def incidence(result: CohortsResult) -> Chart:
    """Chart the cases in each year of the programme, in all and by age."""
    yearly, births = result.tables["yearly_cases"], result.params.births_per_year
    year, nash, best, unvaccinated = (
        yearly[column][:COHORTS] for column in ("year", "nash_cases", "optimum_cases", "no_vaccination_cases")
    )
    choice = result.params.choice_name()
    lines: list[Mark] = [
        Band(year, nash, best),
        Line(year, unvaccinated, tr("No vaccination"), REFERENCE),
        Line(year, nash, nash_label(result.params), NASH),
        Line(year, best, BEST_FOR_ALL, OPTIMUM),
    ]
    highest = births * np.ceil(max(1.2, 1.02 * nash.max() / births, 1.02 * best.max() / births) * 5) / 5
    rates = result.tables["incidence"]["nash_per_100k"].reshape(YEARS, -1)[:COHORTS].T
    by_age = Heat(
        year,
        np.arange(OLDEST_SHOWN) + 0.5,
        np.repeat(rates, np.diff(AGE_BANDS), axis=0)[:OLDEST_SHOWN],
        Axis(tr("Cases a year per 100,000"), (1, 1e4), log=True),
        smooth=False,
    )
    panels = [
        Panel(YEAR, Axis(tr("Cases a year"), (-0.01 * highest, highest)), lines, tr("All ages")),
        Panel(
            YEAR,
            Axis(tr("Age in years"), (0, OLDEST_SHOWN)),
            [by_age],
            tr("By age, under {choice}", choice=choice),
        ),
    ]
    title = tr(
        "The model has {cases} cases a year under {choice}, {at_best} at the best coverage and "
        "{without_vaccine} with no vaccine",
        cases=_cases(nash.mean()),
        choice=choice,
        at_best=_cases(best.mean()),
        without_vaccine=_cases(unvaccinated.mean()),
    )
    caption = tr(
        "These are means over {years} years, with {births} births a year. Outbreaks come when enough "
        "children are unvaccinated and enough adults have lost protection.",
        years=COHORTS,
        births=rounded(births, 3),
    )
    return Chart(title, panels, caption, warning=_cases_warning(result))


def _cases(count: float) -> str:
    return rounded(round(count))


def fit_rmse(fit: Table) -> float:
    """Return the root mean square error in the share infected by each age, weighted by years of age."""
    errors = fit["model_infected"] - fit["observed_infected"]
    return float(np.sqrt(np.average(errors**2, weights=fit["class_years"])))


def contacts(result: CohortsResult) -> Chart:
    """Chart the contact surface, and its fit to infection by age before vaccination."""
    fit, age_count = result.tables["contact_fit"], len(SURFACE_AGES)
    beta = result.tables["contact_surface"]["beta"].reshape(age_count, age_count)
    surface = Heat(SURFACE_AGES, SURFACE_AGES, beta, Axis(tr("Transmission rate β")), COOL, contours=14)
    ages = (SURFACE_AGES[0], SURFACE_AGES[-1])
    in_range = fit["age"] <= age_count
    yearly = in_range & (fit["age"] % 1 == 0)
    curves: list[Mark] = [
        Line(fit["age"][in_range], fit["model_infected"][in_range], tr("Model"), Style(OTHERS[0].colour)),
        Points(fit["age"][yearly], fit["observed_infected"][yearly], tr("The paper's table")),
    ]
    ever_infected = Axis(tr("Ever infected"), (0, 1.03), percent=True)
    panels = [
        Panel(
            Axis(tr("Age in years"), ages),
            Axis(tr("Age of contact"), ages),
            [surface],
            tr("Contacts between ages"),
        ),
        Panel(Axis(tr("Age in years"), (0, age_count)), ever_infected, curves, tr("Before vaccination")),
    ]
    peak = int(SURFACE_AGES[beta.diagonal().argmax()])
    title = tr_plural(
        "Contacts peak at age {age} and give an R0 of {r0}. The typical error in the share infected by each "
        "age is {error}",
        "Contacts peak at age {age} and give an R0 of {r0}. The typical error in the share infected by each "
        "age is {error}",
        peak,
        age=peak,
        r0=rounded(result.summary.r0),
        error=percent(fit_rmse(fit), 1),
    )
    caption = tr(
        "We fitted the default contacts to the paper's table. Their R0 is uncertain, and low for measles. "
        "More transmission gives the usual R0 but infects children too young."
    )
    return Chart(title, panels, caption)
