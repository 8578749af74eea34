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
    course, days = result.tables["trajectory"], _day_axis(result)
    unchecked = course["no_vaccination_infected"]
    infected = Axis("Share of people", (0, round_up(1.05 * unchecked.max())), percent=True)
    outbreak = [
        *_strategy_curves(result, "infected"),
        Line(course["day"], unchecked, NO_VACCINATION, REFERENCE),
    ]
    panels = [
        Panel(days, infected, outbreak, "Infected at the time"),
        Panel(
            days,
            Axis("Share of people", (-0.01, 1), percent=True),
            _strategy_curves(result, "vaccinated"),
            "Vaccinated",
        ),
    ]
    summary = result.summary
    caption = (
        f"Still to be infected: {percent(summary.nash_infections)} of people under "
        f"{result.params.choice_name()}, "
        f"{percent(summary.optimum_infections)} under the best campaign and "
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
        Panel(days, chance, _strategy_curves(result, "strategy"), "Having had a dose, if not yet infected"),
        Panel(days, chance, risk, "Infection still ahead, if unprotected"),
    ]
    caption = (
        "Everyone follows the same mixed strategy: the first chart is its cumulative probability. People "
        f"stop once their risk falls to their own cost ratio over the efficacy, here {percent(threshold)}."
    )
    return Chart(_strategy_finding(result), panels, caption)


def _strategy_curves(result: TimingResult, column: str) -> list[Mark]:
    course = result.tables["trajectory"]
    day, nash, best = course["day"], course[f"nash_{column}"], course[f"optimum_{column}"]
    return [
        Band(day, nash, best),
        Line(day, nash, nash_label(result.params), NASH),
        Line(day, best, BEST_FOR_ALL, OPTIMUM),
    ]


def _day_axis(result: TimingResult) -> Axis:
    """Return an axis of days long enough for both campaigns and for the outbreak without vaccination."""
    course = result.tables["trajectory"]
    unchecked = course["no_vaccination_infected"]
    faded = course["day"][unchecked >= 0.02 * unchecked.max()][-1]
    campaign = max(result.summary.optimum_campaign_days, result.summary.nash_campaign_days)
    end = min(round_up(max(faded, 1.1 * campaign)), course["day"][-1])
    return Axis("Days from today", (-0.01 * end, end))


def _peak_finding(result: TimingResult) -> str:
    course, choice = result.tables["trajectory"], result.params.choice_name()
    if result.params.infected == 0:
        return "With nobody infected, nothing happens"
    if course["nash_infected"].max() <= result.params.infected:
        return f"Under {choice} the outbreak fades from today"
    nash, best = (percent(course[f"{who}_infected"].max(), 1) for who in ("nash", "optimum"))
    if nash == best:
        return f"The outbreak peaks with {nash} of people infected, under either policy"
    return f"Under {choice} the outbreak peaks with {nash} of people infected; at best, with {best}"


def _strategy_finding(result: TimingResult) -> str:
    summary = result.summary
    if summary.nash_vaccinated == 0:
        return "The risk ahead never justifies a dose, so nobody chooses one"
    days = summary.nash_campaign_days
    when = f"within {counted(days, 'day')}" if days else "today"
    last = result.tables["trajectory"]["nash_strategy"][-1]
    if last > 1 - 1e-6:
        return f"Everyone who escapes infection long enough gets a dose {when}"
    chance, lead = percent(last), premise(result.params, INCENTIVES)
    return f"{lead}, a susceptible person has a {chance} chance of a dose {when}, and none later"
