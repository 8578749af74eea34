"""The tab on the best package found for a budget, and on how often each of its parts is chosen again."""

import json
from typing import Any

import numpy as np
from dash import html

from components.charts import Axis, Bars, Chart, Panel, Sheet
from components.elements import button
from components.palette import GREEN, PALE_GREY
from components.view import Headline, Tab
from components.wording import percent
from models.core import table_row
from models.influenza_programme import MODEL, ProgrammeResult
from models.influenza_programme.budget import DRAWS
from models.influenza_programme.plans import PARTS, Plans
from models.language import Message, tr
from views.influenza_by_age.labels import COVERAGE_TICKS
from views.influenza_programme import labels, words
from views.influenza_programme.labels import count, count_range, exact_sum, part_names, plan_in_words

# The budgets that are offered while there is none, in US dollars for each inhabitant.
BUDGETS_A_HEAD = (0.3, 1, 3)
SURVIVAL = Axis(
    Message("Searches in which the part was chosen"), (0, 1.08), percent=True, ticks=COVERAGE_TICKS
)
# The labels that the package gives to `words.outcome_headlines`.
_HEADLINES = (
    Message("Package: extra doses"),
    Message("Package: deaths averted"),
    Message("Package: spending"),
    Message("Package: cost per year of life"),
)


def _package(result: ProgrammeResult) -> Plans:
    return Plans(result.tables["package_parts"]["chosen"][None], result.tables["package"]["payment"])


def _has_package(result: ProgrammeResult) -> bool:
    return result.params.budget is not None and bool(_package(result).parts.any())


def sentence(result: ProgrammeResult) -> str:
    """Return the package and what it does, or why there is none."""
    params, place = result.params, words.place_with_conditions(result.params)
    if params.budget is None:
        return tr(
            "{country}: set a budget to find the package that saves most within it.",
            country=params.country_name,
        )
    budget = exact_sum(params.budget, params)
    if not _has_package(result):
        return tr(
            "{place}: we found nothing that saves lives within {budget}. Each measure must cover a whole "
            "age group.",
            place=place,
            budget=budget,
        )
    row = table_row(result.tables["package"])
    effect = tr(
        "{place}: the best package found for {budget} averts about {deaths} deaths ({range}).",
        place=place,
        budget=budget,
        deaths=count(row["deaths_averted"]),
        range=count_range(row["deaths_averted_low"], row["deaths_averted_high"]),
    )
    return f"{effect} {plan_in_words(_package(result).values(), params)}"


def headlines(result: ProgrammeResult) -> list[Headline]:
    """Return the package's outcomes, or the plan's own if there is no package."""
    if not _has_package(result):
        return words.headlines(result)
    outcomes = words.outcome_headlines(table_row(result.tables["package"]), result.params)
    return [Headline(name, item.value, item.detail) for name, item in zip(_HEADLINES, outcomes, strict=True)]


def _price_list(result: ProgrammeResult, title: str) -> Chart:
    """Return a table of what each measure would cost alone, as a guide to choosing a budget."""
    params, order = result.params, np.argsort(result.tables["levers"]["spending"])
    levers = {name: column[order] for name, column in result.tables["levers"].items()}
    columns = {
        tr("Measure and age"): part_names(levers),
        tr("Spending"): labels.sums(levers, "spending", params),
        tr("Its range"): labels.sum_ranges(levers, "spending", params),
        tr("Deaths averted"): list(map(count, levers["deaths_averted"])),
    }
    caption = tr("The payment is {amount} a dose.", amount=exact_sum(levers["payment"].max(), params))
    return Chart(title, caption=caption, sheets=[Sheet.of_columns(columns)])


def _times_found_again(result: ProgrammeResult) -> int:
    """Return in how many draws the package had the same parts, at any payment."""
    drawn = np.transpose([result.tables["package_draws"][f"{lever}_{band}"] for lever, band in PARTS])
    return int((drawn == _package(result).parts).all(axis=1).sum())


def _caption(result: ProgrammeResult) -> str:
    params, most = result.params, result.tables["package"]["spending_high"][0]
    package = plan_in_words(_package(result).values(), params)
    sentences = [package, tr("Each search used one study per measure. Rely on the long bars.")]
    if most > params.budget:
        spending = labels.rough_sum(most, params)
        sentences.append(
            tr("If the stronger trials are right, it would spend {spending}.", spending=spending)
        )
    return " ".join(sentences)


def _warning(result: ProgrammeResult) -> str:
    """Return the warnings that the package would bring as a plan, and that the page does not show already."""
    cautions = MODEL.run(result.params.replace(**_package(result).values())).diagnostics
    coded = zip(cautions.warning_codes, cautions.cautions(), strict=False)
    return " ".join(str(text) for code, text in coded if code not in result.diagnostics.warning_codes)


def chart(result: ProgrammeResult) -> Chart:
    """Chart how often each part is chosen when the search is repeated with single trials' strengths."""
    params = result.params
    if params.budget is None:
        return _price_list(
            result, tr("To help you choose a budget, this is what each measure would cost alone")
        )
    if not _has_package(result):
        return _price_list(result, tr("No package was found. This is what each measure would cost alone"))
    survival, chosen = result.tables["part_survival"], _package(result).parts[0]
    order = np.lexsort((-survival["share"], ~chosen))
    names, shares, chosen = np.array(part_names(survival))[order], survival["share"][order], chosen[order]
    texts = np.array(list(map(percent, shares)))
    marks = [
        Bars(shares[rows], names[rows], name, colour, True, np.zeros(rows.sum()), texts[rows].tolist())
        for rows, name, colour in (
            (chosen, tr("In the package"), GREEN),
            (~chosen, tr("Not in it"), PALE_GREY),
        )
        if rows.any()
    ]
    columns = {
        tr("Measure and age"): names,
        tr("In the package"): np.where(chosen, tr("yes"), tr("no")),
        SURVIVAL.title: texts,
    }
    return Chart(
        tr(
            "With other trials' results, the package for {budget} has the same parts in {number} of {total} "
            "searches",
            budget=exact_sum(params.budget, params),
            number=_times_found_again(result),
            total=DRAWS,
        ),
        [Panel(SURVIVAL, labels.rows_axis(names), marks)],
        _caption(result),
        sheets=[Sheet.of_columns(columns)],
        warning=_warning(result),
    )


def _budgets_to_offer(result: ProgrammeResult) -> list[Any]:
    params, people = result.params, result.tables["bands"]["people"].sum()
    budgets = (float(f"{dollars * people * params.per_dollar:.1g}") for dollars in BUDGETS_A_HEAD)
    offers = [button(exact_sum(size, params), data_set=json.dumps({"budget": size})) for size in budgets]
    return [html.Span(tr("Try a budget of")), *offers]


def buttons(result: ProgrammeResult) -> html.Div:
    """Return the button that makes the package the plan, or some budgets to try if there is no package."""
    if not _has_package(result):
        return html.Div(_budgets_to_offer(result), className="chart-choices")
    package, plan = _package(result).values(), Plans.of(result.params).values()
    in_use = package == plan
    text, style = (
        (tr("This package is now your plan"), "plain") if in_use else (tr("Use this package"), "strong")
    )
    state = {"data_set": json.dumps(package), "aria_disabled": json.dumps(in_use)}
    action = button(text, f"{style} apart", id="use-package", **state)
    return html.Div([*labels.objective_buttons(result.params), action], className="chart-choices")


TAB: Tab[Any, Any] = Tab(
    "budget",
    Message("For a budget"),
    chart,
    ("levers", "package", "package_draws"),
    buttons,
    relevant=lambda result: result.params.budget is not None,
    sentence=sentence,
    headlines=headlines,
)
