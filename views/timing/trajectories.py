"""Charts against time: the outbreak and the doses, and the individual's strategy."""

from components.charts import Axis, Band, Chart, Line, Mark, Panel, Rule
from components.charts.scales import round_up
from components.incentives import incentive_in_place, nash_label
from components.palette import NASH, OPTIMUM, REFERENCE
from components.wording import BEST_FOR_ALL, duration, percent
from models.language import Message, tr
from models.timing import TimingResult
from models.timing.game import campaign_constants
from models.timing.incentives import INCENTIVES
from views.timing.words import NO_VACCINATION


def time_course(result: TimingResult) -> Chart:
    """Chart the shares infected and vaccinated day by day, under each policy."""
    trajectory, days = result.tables["trajectory"], _day_axis(result)
    unvaccinated = trajectory["no_vaccination_infected"]
    infected = Axis(tr("Share of people"), (0, round_up(1.05 * unvaccinated.max())), percent=True)
    outbreak = [
        *_strategy_curves(result, "infected"),
        Line(trajectory["day"], unvaccinated, NO_VACCINATION, REFERENCE),
    ]
    vaccinated = Axis(tr("Share of people"), (-0.01, 1), percent=True)
    panels = [
        Panel(days, infected, outbreak, tr("Infected on each day")),
        Panel(days, vaccinated, _strategy_curves(result, "vaccinated"), tr("Vaccinated so far")),
    ]
    summary = result.summary
    caption = tr(
        "The outbreak will infect {nash} of people under {choice}, {optimum} under the best campaign and "
        "{no_vaccination} with no vaccination.",
        nash=percent(summary.nash_infections),
        choice=result.params.choice_name(),
        optimum=percent(summary.optimum_infections),
        no_vaccination=percent(summary.no_vaccination_infections),
    )
    return Chart(_peak_finding(result), panels, caption)


def strategy_chart(result: TimingResult) -> Chart:
    """Chart one person's cumulative chance of a dose, and their remaining risk, day by day."""
    params, days = result.params, _day_axis(result)
    chance = Axis(tr("Chance"), (-0.01, 1.02), percent=True)
    threshold = campaign_constants(params, params.private_cost_ratio).price
    risk = [
        *_strategy_curves(result, "risk"),
        Rule(y=threshold, label=tr("A dose is worth it above this risk")),
    ]
    panels = [
        Panel(days, chance, _strategy_curves(result, "strategy"), tr("Has had a dose, if not yet infected")),
        Panel(days, chance, risk, tr("Will be infected later, if unprotected")),
    ]
    caption = tr(
        "Everyone has the same chance of taking a dose (a mixed strategy). People stop when their risk falls "
        "to {risk}, which is their own cost ratio divided by the efficacy.",
        risk=percent(threshold),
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
    return Axis(tr("Days from today"), (-0.01 * end, end))


def _peak_finding(result: TimingResult) -> str:
    trajectory, choice = result.tables["trajectory"], result.params.choice_name()
    if result.params.infected == 0:
        return tr("Nobody is infected, so there is no outbreak")
    if trajectory["nash_infected"].max() <= result.params.infected:
        return tr("Under {choice} the outbreak shrinks from today", choice=choice)
    nash, optimum = (percent(trajectory[f"{key}_infected"].max(), 1) for key in ("nash", "optimum"))
    if nash == optimum:
        return tr("The outbreak peaks with {share} of people infected, under either policy", share=nash)
    return tr(
        "At the peak, {nash} of people are infected under {choice}, and {optimum} under the best campaign",
        nash=nash,
        choice=choice,
        optimum=optimum,
    )


def _strategy_finding(result: TimingResult) -> str:
    summary = result.summary
    if summary.nash_vaccinated == 0:
        return tr("The risk of infection is too low to make a dose worth its cost, so nobody takes one")
    days, last = summary.nash_campaign_days, result.tables["trajectory"]["nash_strategy"][-1]
    incentive = incentive_in_place(result.params, INCENTIVES)
    if last > 1 - 1e-6:
        today = Message("Everyone who is not infected first gets a dose today")
        gradually = Message("Everyone who is not infected first gets a dose within {period}")
    elif incentive:
        today = Message(
            "With {incentive}, a susceptible person has a {chance} chance of a dose today, and none later"
        )
        gradually = Message(
            "With {incentive}, a susceptible person has a {chance} chance of a dose within {period}, and "
            "none later"
        )
    else:
        today = Message(
            "With free choice, a susceptible person has a {chance} chance of a dose today, and none later"
        )
        gradually = Message(
            "With free choice, a susceptible person has a {chance} chance of a dose within {period}, and "
            "none later"
        )
    finding = gradually if days else today
    return str(finding.filled(incentive=incentive, chance=percent(last), period=duration(days, "day")))
