"""The page's sentence and headline numbers, and the text that several tabs share."""

from unicodedata import category

from components.view import Headline
from components.wording import amount, amount_range, listed, money, percent, rough_money
from models.immunity import ImmunityParameters, ImmunityResult
from models.immunity.places import ENGLAND
from models.outlook import YEARS_AHEAD

LONGEST_PLACE = 50
NO_PLAN, WITH_PLAN = "With no plan", "With the plan"


def format_gap(gap: float) -> str:
    """Format an immunity gap, which is a multiple of one year's births, without its unit."""
    return f"{gap:.2f}"


def age_span(from_month: int, to_month: int) -> str:
    """Format ages in months as "1 to 4 years" or "9 to 59 months". `to_month` is excluded."""
    step, unit = (1, "month") if from_month % 12 or to_month % 12 else (12, "year")
    first, last = from_month // step, to_month // step - 1
    return f"{first} to {last} {unit}s" if first < last else f"{first} {unit}{'s' * (first > 1)}"


def place_label(params: ImmunityParameters) -> str:
    """Return the place's name on one line, shortened if it is too long for a sentence."""
    letters = (" " if category(letter) == "Cc" else letter for letter in params.place_name)
    name = " ".join("".join(letters).split()) or "Your place"
    name = name if len(name) <= LONGEST_PLACE else name[: LONGEST_PLACE - 1].rstrip() + "…"
    return name[0].upper() + name[1:]


def place(result: ImmunityResult) -> str:
    """Return a result's place, as `place_label` does."""
    return place_label(result.params)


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
    """Return the year of the last result, which is five years after the count."""
    return result.summary.count_year + YEARS_AHEAD


def has_plan(result: ImmunityResult) -> bool:
    """Return whether the scenario sets a routine target or a catch-up, and has figures to plan from."""
    return result.params.has_plan and not result.params.figures_too_old


def format_years(low: float, high: float) -> str:
    """Format a range of years gained, with its unit."""
    years = amount_range(low, high)
    return "1 year" if years == "1" else f"{years} years"


def format_cost(cost: float, params: ImmunityParameters) -> str:
    """Format a cost in the scenario's currency, to two digits."""
    return rough_money(cost, params.currency)


def describe_plan(
    params: ImmunityParameters, target: float, catch_up: float, ages: tuple[int, int] | None = None
) -> str:
    """Describe a plan at the scenario's dates.

    Args:
        params: The scenario.
        target: The target for routine coverage, or 0 for none.
        catch_up: The catch-up's coverage, or 0 for none.
        ages: The catch-up's ages in months. By default they are the scenario's.
    """
    years = params.plan_years()
    year = years["catch_up_year"]
    span = age_span(*ages or (params.catch_up_from_month, params.catch_up_to_month))
    routine = f"{percent(target)} routine coverage by {years['target_year']}"
    campaign = f"a {year} catch-up for {percent(catch_up)} of children aged {span}"
    if params.checks_records:
        campaign = f"a {year} catch-up for {percent(catch_up)} of unvaccinated children aged {span}"
    return listed([text for text, share in ((routine, target), (campaign, catch_up)) if share])


def too_old_sentence(result: ImmunityResult) -> str:
    """Return the sentence that says that the figures are too old for a plan."""
    last, start = result.params.count_year - 1, result.params.start_year
    return f"The figures for {place(result)} end in {last}, so they are too old for a plan in {start}."


def plan_sentence(result: ImmunityResult) -> str:
    """Return what the scenario's plan is and what it achieves, or "" if there is none."""
    params, summary = result.params, result.summary
    if not has_plan(result):
        return too_old_sentence(result) if params.has_plan else ""
    plan = describe_plan(params, params.routine_target, params.catch_up_coverage)
    if summary.plan_protected_hopeful >= 0.5:
        protected = amount_range(summary.plan_protected, summary.plan_protected_hopeful)
        return f"The plan ({plan}) would protect {protected} more by {last_year(result)}."
    if summary.plan_years_gained_hopeful >= 0.5:
        return (
            f"The plan ({plan}) would protect children sooner, but not more of them by {last_year(result)}."
        )
    return f"The plan ({plan}) would not protect any more children."


def _count_range(result: ImmunityResult) -> str:
    return amount_range(result.summary.unprotected_1_to_14_low, result.summary.unprotected_1_to_14_high)


def sentence(result: ImmunityResult) -> str:
    """Return the page's opening answer: the count with its place and date, and then its range or the plan."""
    summary = result.summary
    total, where = amount(summary.unprotected_1_to_14), f"{place(result)}, 1 January {summary.count_year}"
    count = f"About {total} children aged 1 to 14 are not protected by routine vaccination ({where})."
    if any(campaign.year < summary.count_year for campaign in result.params.campaigns):
        count = (
            f"About {total} children aged 1 to 14 are not protected by routine vaccination or past campaigns "
            f"({where})."
        )
    share = percent(summary.unprotected_share_1_to_14)
    detail = f"That is {share} of children of those ages. The estimate ranges from {_count_range(result)}."
    return f"{count} {plan_sentence(result) or detail}"


def describe_prices(params: ImmunityParameters) -> str:
    """Return the price of a dose and of any record check, marked "(assumed)" if one is still the default."""
    dose, record = (money(price, params.currency, 4, 4) for price in (params.dose_price, params.record_price))
    text = f"at {dose} each, and {record} a record" if params.checks_records else f"at {dose} each"
    return f"{text} (assumed)" if params.assumed_prices else text


def cost_headline(result: ImmunityResult) -> Headline:
    """Return the plan's cost, with its doses and their price."""
    summary, params = result.summary, result.params
    detail = f"{amount(summary.plan_doses)} doses {describe_prices(params)}"
    return Headline("The plan costs", format_cost(summary.plan_cost, params), detail)


def plan_period(result: ImmunityResult) -> str:
    """Return the years over which the gap is averaged. It is measured on each 1 January."""
    first, last = result.params.first_plan_year + 1, last_year(result)
    return f"{first} to {last}" if first < last else str(last)


def _plan_headlines(result: ImmunityResult) -> list[Headline]:
    summary = result.summary
    protected, at_best = amount(summary.plan_protected), amount(summary.plan_protected_hopeful)
    children = "more children" if at_best == protected else f"more children; {at_best} at best"
    gap = f"times a year's births; {format_gap(summary.mean_gap)} with no plan"
    return [
        Headline("The plan protects", protected, children),
        cost_headline(result),
        Headline(f"Average gap, {plan_period(result)}", format_gap(summary.mean_gap_with_plan), gap),
    ]


def headlines(result: ImmunityResult) -> list[Headline]:
    """Return the count, and then the plan's results or, with no plan, the gap now and in five years."""
    summary = result.summary
    total, young = amount(summary.unprotected_1_to_14), amount(summary.unprotected_1_to_4)
    count = Headline("Not protected, ages 1 to 14", total, f"range {_count_range(result)}", "gap")
    if has_plan(result):
        return [count, *_plan_headlines(result)]
    low, high = summary.gap_ahead_high_coverage, summary.gap_ahead_low_coverage
    ahead = "if coverage stays the same"
    if low is not None and high is not None:
        ahead = f"range {format_gap(low)} to {format_gap(high)}"
    young_share, gap = percent(summary.unprotected_share_1_to_4), format_gap(summary.gap_in_cohorts)
    return [
        count,
        Headline("Not protected, ages 1 to 4", young, f"{young_share} of children of those ages"),
        Headline(f"Those {young} children equal", gap, "times a year's births (immunity gap)"),
        Headline(f"That gap in {last_year(result)}, with no plan", format_gap(summary.gap_ahead), ahead),
    ]
