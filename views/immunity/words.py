"""The page's sentence and headline numbers, and the text that several tabs share."""

from unicodedata import category

from components.view import Headline
from components.wording import amount, amount_range, capitalised, number_range, percent
from models.immunity import ImmunityParameters, ImmunityResult
from models.immunity.places import ENGLAND
from models.immunity.stored_words import NO_NAME, shown_source
from models.language import Message, tr, tr_plural
from models.outlook import YEARS_AHEAD
from views.immunity.quantities import age_span, format_cost, format_gap, priced_doses, whole

LONGEST_PLACE = 50
NO_PLAN, WITH_PLAN = Message("With no plan"), Message("With the plan")
# By whether the plan has a routine target too, and whether its catch-up checks records.
_CATCH_UP_PLANS = {
    (False, False): Message("a {year} catch-up for {coverage} of children aged {ages}"),
    (False, True): Message("a {year} catch-up for {coverage} of unvaccinated children aged {ages}"),
    (True, False): Message(
        "{target} routine coverage by {target_year} and a {year} catch-up for {coverage} of children aged "
        "{ages}"
    ),
    (True, True): Message(
        "{target} routine coverage by {target_year} and a {year} catch-up for {coverage} of unvaccinated "
        "children aged {ages}"
    ),
}


def place_label(params: ImmunityParameters) -> str:
    """Return the place's name on one line, shortened if it is too long for a sentence."""
    letters = (" " if category(letter) == "Cc" else letter for letter in str(params.place_name))
    name = " ".join("".join(letters).split()) or str(NO_NAME)
    return capitalised(name if len(name) <= LONGEST_PLACE else name[: LONGEST_PLACE - 1].rstrip() + "…")


def place(result: ImmunityResult) -> str:
    """Return a result's place, as `place_label` does."""
    return place_label(result.params)


def subject(result: ImmunityResult) -> str:
    """Return the place and the disease."""
    return tr("{place}, measles", place=place(result))


def data_source(result: ImmunityResult) -> str:
    """Return a line that credits the coverage figures and the numbers of children."""
    params = result.params
    doses = filter(None, (params.first_series, params.second_series))
    sources = dict.fromkeys(
        shown_source(dose.source.rstrip(".")) or tr("as supplied by the user") for dose in doses
    )
    if params.own_births is not None:
        children = tr("births as supplied by the user")
    elif params.place == ENGLAND:
        children = tr("England's share of ONS births for England and Wales")
    else:
        children = tr("UN World Population Prospects 2024 (CC BY 3.0 IGO)")
    return tr(
        "Coverage: {sources:semicolons}. Children: {children}", sources=list(sources), children=children
    )


def last_year(result: ImmunityResult) -> int:
    """Return the year of the last result, which is five years after the count."""
    return result.summary.count_year + YEARS_AHEAD


def has_plan(result: ImmunityResult) -> bool:
    """Return whether the scenario sets a routine target or a catch-up, and has figures to plan from."""
    return result.params.has_plan and not result.params.figures_too_old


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
    blanks = {
        "target": percent(target),
        "target_year": years["target_year"],
        "coverage": percent(catch_up),
        "year": years["catch_up_year"],
        "ages": age_span(*ages or (params.catch_up_from_month, params.catch_up_to_month)),
    }
    if not catch_up:
        return tr("{target} routine coverage by {target_year}", **blanks) if target else ""
    return str(_CATCH_UP_PLANS[bool(target), params.checks_records].filled(**blanks))


def too_old_sentence(result: ImmunityResult) -> str:
    """Return the sentence that says that the figures are too old for a plan."""
    return tr(
        "The figures for {place} end in {last_year}, so they are too old for a plan in {start_year}.",
        place=place(result),
        last_year=result.params.count_year - 1,
        start_year=result.params.start_year,
    )


def plan_sentence(result: ImmunityResult) -> str:
    """Return what the scenario's plan is and what it achieves, or "" if there is none."""
    params, summary = result.params, result.summary
    if not has_plan(result):
        return too_old_sentence(result) if params.has_plan else ""
    plan, year = describe_plan(params, params.routine_target, params.catch_up_coverage), last_year(result)
    if summary.plan_protected_hopeful >= 0.5:
        return tr_plural(
            "The plan ({plan}) would protect {children} more by {year}.",
            "The plan ({plan}) would protect {children} more by {year}.",
            whole(summary.plan_protected_hopeful),
            plan=plan,
            children=amount_range(summary.plan_protected, summary.plan_protected_hopeful),
            year=year,
        )
    if summary.plan_years_gained_hopeful >= 0.5:
        return tr(
            "The plan ({plan}) would protect children sooner, but not more of them by {year}.",
            plan=plan,
            year=year,
        )
    return tr("The plan ({plan}) would not protect any more children.", plan=plan)


def _count_range(result: ImmunityResult) -> str:
    return amount_range(result.summary.unprotected_1_to_14_low, result.summary.unprotected_1_to_14_high)


def sentence(result: ImmunityResult) -> str:
    """Return the page's opening answer: the count with its place and date, and then its range or the plan."""
    summary = result.summary
    blanks = {
        "children": amount(summary.unprotected_1_to_14),
        "place": place(result),
        "year": summary.count_year,
    }
    if any(campaign.year < summary.count_year for campaign in result.params.campaigns):
        count = tr(
            "About {children} children aged 1 to 14 are not protected by routine vaccination or past "
            "campaigns ({place}, 1 January {year}).",
            **blanks,
        )
    else:
        count = tr(
            "About {children} children aged 1 to 14 are not protected by routine vaccination ({place}, "
            "1 January {year}).",
            **blanks,
        )
    detail = plan_sentence(result) or tr(
        "That is {share} of children of those ages. The estimate ranges from {range}.",
        share=percent(summary.unprotected_share_1_to_14),
        range=_count_range(result),
    )
    return f"{count} {detail}"


def cost_headline(result: ImmunityResult) -> Headline:
    """Return the plan's cost, with its doses and their price."""
    summary, params = result.summary, result.params
    detail = priced_doses(summary.plan_doses, params)
    return Headline(tr("The plan costs"), format_cost(summary.plan_cost, params), detail)


def plan_period(result: ImmunityResult) -> tuple[int, int]:
    """Return the first and last years over which the gap is averaged. It is measured on each 1 January."""
    return result.params.first_plan_year + 1, last_year(result)


def _plan_headlines(result: ImmunityResult) -> list[Headline]:
    summary = result.summary
    protected, at_best = amount(summary.plan_protected), amount(summary.plan_protected_hopeful)
    count = whole(summary.plan_protected)
    children = tr_plural("more child", "more children", count)
    if at_best != protected:
        children = tr_plural(
            "more child; {best} at best", "more children; {best} at best", count, best=at_best
        )
    gap = tr("times a year's births; {gap} with no plan", gap=format_gap(summary.mean_gap))
    first, last = plan_period(result)
    years = number_range(str(first), str(last)) if first < last else last
    return [
        Headline(tr("The plan protects"), protected, children),
        cost_headline(result),
        Headline(tr("Average gap, {years}", years=years), format_gap(summary.mean_gap_with_plan), gap),
    ]


def headlines(result: ImmunityResult) -> list[Headline]:
    """Return the count, and then the plan's results or, with no plan, the gap now and in five years."""
    summary = result.summary
    total, young = amount(summary.unprotected_1_to_14), amount(summary.unprotected_1_to_4)
    count = Headline(
        tr("Not protected, ages 1 to 14"), total, tr("range {range}", range=_count_range(result)), "gap"
    )
    if has_plan(result):
        return [count, *_plan_headlines(result)]
    low, high = summary.gap_ahead_high_coverage, summary.gap_ahead_low_coverage
    ahead = tr("if coverage stays the same")
    if low is not None and high is not None:
        ahead = tr("range {range}", range=number_range(format_gap(low), format_gap(high)))
    young_share, gap = percent(summary.unprotected_share_1_to_4), format_gap(summary.gap_in_cohorts)
    return [
        count,
        Headline(
            tr("Not protected, ages 1 to 4"),
            young,
            tr("{share} of children of those ages", share=young_share),
        ),
        Headline(
            tr("Those {children} children equal", children=young),
            gap,
            tr("times a year's births (immunity gap)"),
        ),
        Headline(
            tr("That gap in {year}, with no plan", year=last_year(result)),
            format_gap(summary.gap_ahead),
            ahead,
        ),
    ]
