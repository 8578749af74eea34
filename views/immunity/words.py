"""The count and the plan as a sentence and as headline numbers, and the words that the tabs share."""

from unicodedata import category

from components.view import Headline
from components.wording import amount, amount_range, listed, money, percent, rough_money
from models.immunity import ImmunityParameters, ImmunityResult
from models.immunity.places import ENGLAND
from models.outlook import YEARS_AHEAD

LONGEST_PLACE = 50
NO_PLAN, WITH_PLAN = "Doing nothing", "With the plan"


def cohorts(gap: float) -> str:
    """Format a gap in birth cohorts, without its unit."""
    return f"{gap:.2f}"


def age_span(from_month: int, to_month: int) -> str:
    """Return ages whose upper end is excluded, as in "1 to 4 years" or "9 to 59 months"."""
    step, unit = (1, "month") if from_month % 12 or to_month % 12 else (12, "year")
    first, last = from_month // step, to_month // step - 1
    return f"{first} to {last} {unit}s" if first < last else f"{first} {unit}{'s' * (first > 1)}"


def place_in(params: ImmunityParameters) -> str:
    """Return the place's name on one line, cut short if it would swamp a sentence."""
    letters = (" " if category(letter) == "Cc" else letter for letter in params.place_name)
    name = " ".join("".join(letters).split()) or "Your place"
    name = name if len(name) <= LONGEST_PLACE else name[: LONGEST_PLACE - 1].rstrip() + "…"
    return name[0].upper() + name[1:]


def place(result: ImmunityResult) -> str:
    """Return a result's place, as `place_in` does."""
    return place_in(result.params)


def subject(result: ImmunityResult) -> str:
    """Return the place and the disease."""
    return f"{place(result)}, measles"


def data_source(result: ImmunityResult) -> str:
    """Return a line that credits the coverage figures and the numbers of children."""
    params = result.params
    doses = filter(None, (params.first_series, params.second_series))
    sources = dict.fromkeys(dose.source.rstrip(".") or "as supplied by the user" for dose in doses)
    if params.own_births is not None:
        children = "births as supplied by the user"
    elif params.place == ENGLAND:
        children = "England's share of ONS births for England and Wales"
    else:
        children = "UN World Population Prospects 2024 (CC BY 3.0 IGO)"
    return f"Coverage: {'; '.join(sources)}. Children: {children}"


def last_year(result: ImmunityResult) -> int:
    """Return the year on whose 1 January the years ahead end."""
    return result.summary.count_year + YEARS_AHEAD


def has_plan(result: ImmunityResult) -> bool:
    """Return whether the scenario sets a routine target or a catch-up, and has figures to plan from."""
    return result.params.has_plan and not result.params.figures_too_old


def years_words(low: float, high: float) -> str:
    """Format a range of years gained, with its unit."""
    years = amount_range(low, high)
    return "1 year" if years == "1" else f"{years} years"


def cost_words(cost: float, params: ImmunityParameters) -> str:
    """Format a cost in the scenario's currency, to two digits."""
    return rough_money(cost, params.currency)


def plan_words(
    params: ImmunityParameters, target: float, catch_up: float, ages: tuple[int, int] | None = None
) -> str:
    """Describe a plan with this target and catch-up coverage, at the scenario's dates and by default ages."""
    years = params.plan_years()
    span = age_span(*ages or (params.catch_up_from_month, params.catch_up_to_month))
    routine = f"{percent(target)} routine coverage by {years['target_year']}"
    campaign = f"a {years['catch_up_year']} catch-up reaching {percent(catch_up)} of those aged {span}"
    if params.checks_records:
        campaign = (
            f"a {years['catch_up_year']} catch-up for {percent(catch_up)} of the unvaccinated aged {span}"
        )
    return listed([words for words, share in ((routine, target), (campaign, catch_up)) if share])


def too_old_sentence(result: ImmunityResult) -> str:
    """Return why no plan can be worked out."""
    params = result.params
    return f"The figures end in {params.count_year - 1}, too old to plan from in {params.start_year}."


def plan_sentence(result: ImmunityResult) -> str:
    """Return what the scenario's plan is and what it achieves, or "" if there is none."""
    params, summary = result.params, result.summary
    if not has_plan(result):
        return too_old_sentence(result) if params.has_plan else ""
    plan = plan_words(params, params.routine_target, params.catch_up_coverage)
    if summary.plan_protected_hopeful >= 0.5:
        protected = amount_range(summary.plan_protected, summary.plan_protected_hopeful)
        return f"The plan, {plan}, would protect {protected} more children by {last_year(result)}."
    if summary.plan_years_gained_hopeful >= 0.5:
        return f"The plan, {plan}, would protect children sooner, but no more of them by {last_year(result)}."
    return f"The plan, {plan}, protects no more children than doing nothing."


def _has_past_campaign(result: ImmunityResult) -> bool:
    return any(campaign.year < result.summary.count_year for campaign in result.params.campaigns)


def _count_range(result: ImmunityResult) -> str:
    return amount_range(result.summary.unprotected_1_to_14_low, result.summary.unprotected_1_to_14_high)


def sentence(result: ImmunityResult) -> str:
    """Return the page's opening answer: the count with its place and date, and then its range or the plan."""
    summary = result.summary
    count = (
        f"About {amount(summary.unprotected_1_to_14)} children aged 1 to 14 have no protection from a dose "
        f"({place(result)}, 1 January {summary.count_year})"
    )
    doses = "routine doses and campaigns" if _has_past_campaign(result) else "routine doses alone"
    if plan := plan_sentence(result):
        return f"{count}, counted from {doses}. {plan}"
    share = percent(summary.unprotected_share_1_to_14)
    return f"{count}. That is {share} of them, counted from {doses}. The range is {_count_range(result)}."


def _count_headline(result: ImmunityResult) -> Headline:
    count = amount(result.summary.unprotected_1_to_14)
    return Headline("Unprotected, ages 1 to 14", count, f"range {_count_range(result)}", "gap")


def price_words(params: ImmunityParameters) -> str:
    """Return the price of a dose, and of any record checked, saying so if one is still our assumption."""
    dose, record = (money(price, params.currency, 4, 4) for price in (params.dose_price, params.record_price))
    words = f"at {dose} each"
    if params.checks_records:
        words = f"at {dose} each, and {record} a record"
    return f"{words} (assumed)" if params.assumed_prices else words


def cost_headline(result: ImmunityResult) -> Headline:
    """Return the plan's cost, with its doses and their price."""
    summary, params = result.summary, result.params
    detail = f"{amount(summary.plan_doses)} doses {price_words(params)}"
    return Headline("The plan costs", cost_words(summary.plan_cost, params), detail)


def plan_period(result: ImmunityResult) -> str:
    """Return the years over whose 1 Januaries the mean gap is taken."""
    first, last = result.params.first_plan_year + 1, last_year(result)
    return f"{first} to {last}" if first < last else str(last)


def _plan_headlines(result: ImmunityResult) -> list[Headline]:
    summary = result.summary
    protected, at_best = amount(summary.plan_protected), amount(summary.plan_protected_hopeful)
    return [
        Headline(
            "The plan protects",
            protected,
            "more children" + (f"; {at_best} at best" if at_best != protected else " than doing nothing"),
        ),
        cost_headline(result),
        Headline(
            f"Average gap, {plan_period(result)}",
            cohorts(summary.mean_gap_with_plan),
            f"birth cohorts; {cohorts(summary.mean_gap)} doing nothing",
        ),
    ]


def headlines(result: ImmunityResult) -> list[Headline]:
    """Return the count, and then either the gap now and ahead, or the plan against doing nothing."""
    summary = result.summary
    if has_plan(result):
        return [_count_headline(result), *_plan_headlines(result)]
    low, high = summary.gap_ahead_high_coverage, summary.gap_ahead_low_coverage
    ahead = "if coverage holds" if low is None or high is None else f"range {cohorts(low)} to {cohorts(high)}"
    return [
        _count_headline(result),
        Headline(
            "Of them, aged 1 to 4",
            amount(summary.unprotected_1_to_4),
            f"{percent(summary.unprotected_share_1_to_4)} of children of those ages",
        ),
        Headline("Immunity gap", cohorts(summary.gap_in_cohorts), "birth cohorts, at ages 1 to 4"),
        Headline(
            f"Gap in {last_year(result)}, doing nothing",
            cohorts(summary.gap_ahead),
            f"birth cohorts; {ahead}",
        ),
    ]
