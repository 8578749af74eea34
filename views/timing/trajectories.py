"""Charts against time: the outbreak and the doses, and the individual's strategy."""

from components.charts import Axis, Band, Chart, Line, Mark, Panel, Rule
from components.charts.scales import round_up
from components.incentives import nash_label, premise
from components.palette import NASH, OPTIMUM, REFERENCE
from components.wording import BEST_FOR_ALL, counted, percent
from models.timing import TimingResult
from models.timing.game import campaign_constants
from models.timing.incentives import INCENTIVES
from views.timing.words import NO_VACCINATION


def time_course(result: TimingResult) -> Chart:
    """Chart the shares infected and vaccinated day by day, under each policy."""
    trajectory, days = result.tables["trajectory"], _day_axis(result)
    unvaccinated = trajectory["no_vaccination_infected"]
    infected = Axis("Share of people", (0, round_up(1.05 * unvaccinated.max())), percent=True)
    outbreak = [
        *_strategy_curves(result, "infected"),
        Line(trajectory["day"], unvaccinated, NO_VACCINATION, REFERENCE),
    ]
    vaccinated = Axis("Share of people", (-0.01, 1), percent=True)
    panels = [
        Panel(days, infected, outbreak, "Infected on each day"),
        Panel(days, vaccinated, _strategy_curves(result, "vaccinated"), "Vaccinated so far"),
    ]
    summary = result.summary
    caption = (
        f"The outbreak will infect {percent(summary.nash_infections)} of people under "
        f"{result.params.choice_name()}, {percent(summary.optimum_infections)} under the best campaign and "
        f"{percent(summary.no_vaccination_infections)} with no vaccination."
    )
    return Chart(_peak_finding(result), panels, caption)


def strategy_chart(result: TimingResult) -> Chart:
    """Chart one person's cumulative chance of a dose, and their remaining risk, day by day."""
    params, days = result.params, _day_axis(result)
    chance = Axis("Chance", (-0.01, 1.02), percent=True)
    threshold = campaign_constants(params, params.private_cost_ratio).price
    risk = [*_strategy_curves(result, "risk"), Rule(y=threshold, label="A dose is worth it above this risk")]
    panels = [
        Panel(days, chance, _strategy_curves(result, "strategy"), "Has had a dose, if not yet infected"),
        Panel(days, chance, risk, "Will be infected later, if unprotected"),
    ]
    caption = (
        "Everyone has the same chance of taking a dose (a mixed strategy). People stop when their risk falls "
        f"to {percent(threshold)}, which is their own cost ratio divided by the efficacy."
    )
    return Chart(_strategy_finding(result), panels, caption)


def _strategy_curves(result: TimingResult, column: str) -> list[Mark]:
    trajectory = result.tables["trajectory"]
    day, nash, optimum = trajectory["day"], trajectory[f"nash_{column}"], trajectory[f"optimum_{column}"]
    return [
        Band(day, nash, optimum),
        Line(day, nash, nash_label(result.params), NASH),
        Line(day, optimum, BEST_FOR_ALL, OPTIMUM),
    ]


def _day_axis(result: TimingResult) -> Axis:
    """Return an axis of days long enough for both campaigns and for the outbreak without vaccination."""
    trajectory = result.tables["trajectory"]
    unvaccinated = trajectory["no_vaccination_infected"]
    faded = trajectory["day"][unvaccinated >= 0.02 * unvaccinated.max()][-1]
    campaign = max(result.summary.optimum_campaign_days, result.summary.nash_campaign_days)
    end = min(round_up(max(faded, 1.1 * campaign)), trajectory["day"][-1])
    return Axis("Days from today", (-0.01 * end, end))


def _peak_finding(result: TimingResult) -> str:
    trajectory, choice = result.tables["trajectory"], result.params.choice_name()
    if result.params.infected == 0:
        return "Nobody is infected, so there is no outbreak"
    if trajectory["nash_infected"].max() <= result.params.infected:
        return f"Under {choice} the outbreak shrinks from today"
    nash, optimum = (percent(trajectory[f"{key}_infected"].max(), 1) for key in ("nash", "optimum"))
    if nash == optimum:
        return f"The outbreak peaks with {nash} of people infected, under either policy"
    return f"At the peak, {nash} of people are infected under {choice}, and {optimum} under the best campaign"


def _strategy_finding(result: TimingResult) -> str:
    summary = result.summary
    if summary.nash_vaccinated == 0:
        return "The risk of infection is too low to make a dose worth its cost, so nobody takes one"
    days = summary.nash_campaign_days
    when = f"within {counted(days, 'day')}" if days else "today"
    last = result.tables["trajectory"]["nash_strategy"][-1]
    if last > 1 - 1e-6:
        return f"Everyone who is not infected first gets a dose {when}"
    chance, condition = percent(last), premise(result.params, INCENTIVES)
    return f"{condition}, a susceptible person has a {chance} chance of a dose {when}, and none later"
