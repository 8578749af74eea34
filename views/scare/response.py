"""The words of the tab "What if we respond?". Its numbers come from the model, and it says so."""

import numpy as np

from components.view import Headline
from components.wording import distinct_percents, percent
from models.language import local_number, tr, tr_in
from models.scare import ScareResult
from views.scare import words

# A smaller gain than this, in birth cohorts, is described as almost none.
_NOTICEABLE = 0.005


def _looks_ahead(result: ScareResult) -> bool:
    """Return whether the response begins at or after the last figure, and before the run ends."""
    params = result.params
    return params.last_figure_year <= params.response_start < params.years[1]


def _lows(result: ScareResult) -> tuple[str, str]:
    """Format the lowest coverage without the response and with it."""
    without, with_response = result.summary.lowest_coverage, result.summary.lowest_with_response
    return distinct_percents(without, with_response if abs(with_response - without) >= 0.001 else without)


def _final_gain(result: ScareResult) -> float:
    """Return what the response adds to coverage in the last year.

    For years after the data, the page gives only this gain. A level of coverage would look like a forecast.
    """
    yearly = result.tables["yearly"]
    return round(float(yearly["response_coverage"][-1] - yearly["coverage"][-1]), 3)


def describe_response(result: ScareResult) -> str:
    """Return a sentence on what the response is assumed to do."""
    params, start = result.params, local_number(f"{result.params.response_start:.5g}")
    lower, shorter = percent(params.response_lowers), percent(params.response_shortens)
    if params.lasting_fear:
        return tr(
            "Fear stays at its last level until the response lowers it by {share} in {year}.",
            share=lower,
            year=start,
        )
    if params.response_shortens:
        return tr(
            "From {year}, the rest of the scare is {size_cut} smaller and {time_cut} shorter.",
            year=start,
            size_cut=lower,
            time_cut=shorter,
        )
    return tr("From {year}, the rest of the scare is {size_cut} smaller.", year=start, size_cut=lower)


def response_finding(result: ScareResult) -> str:
    """Return what the response does to coverage, as a sentence without its full stop."""
    year, last = int(result.params.response_start), result.params.years[1]
    blanks = {"basis": words.basis(result), "year": year}
    if not _looks_ahead(result):
        without, with_response = _lows(result)
        if without == with_response:
            return tr(
                "In {basis}, a response in {year} leaves the lowest coverage at {coverage}",
                coverage=without,
                **blanks,
            )
        return tr(
            "In {basis}, a response in {year} moves the lowest coverage from {before} to {after}",
            before=without,
            after=with_response,
            **blanks,
        )
    gain = _final_gain(result)
    blanks |= {"last_year": last, "points": words.format_points(abs(gain))}
    if gain > 0:
        return tr("In {basis}, a response in {year} makes coverage {points} higher in {last_year}", **blanks)
    if gain < 0:
        return tr("In {basis}, a response in {year} makes coverage {points} lower in {last_year}", **blanks)
    return tr("In {basis}, a response in {year} does not change coverage in {last_year}", **blanks)


def _describe_gain(result: ScareResult) -> str:
    """Return a sentence on how many more children are vaccinated, or on why there are almost none."""
    params, monthly = result.params, result.tables["trajectory"]
    if (regained := result.summary.regained_cohorts) >= _NOTICEABLE:
        return tr(
            "By {year}, {children} would be vaccinated.",
            year=params.years[1],
            children=words.more_children(regained, result),
        )
    later = monthly["year"] > params.response_start
    if not later.any():
        return tr(
            "The run ends in {year}, before the response begins. Set a calendar year for it.",
            year=params.years[1],
        )
    if np.array_equal(monthly["perceived_risk"][later], monthly["no_scare_perceived_risk"][later]):
        return tr("In the model, the scare is already over by then.")
    return tr("Almost no more children would be vaccinated.")


def response_sentence(result: ScareResult) -> str:
    """Return the tab's answer: how many more children are vaccinated because of a response."""
    if words.needs_refit(result):
        return words.sentence(result)
    answer = f"{response_finding(result)}. {_describe_gain(result)}"
    if words.fits_figures(result):
        return tr_in("before a sentence", "{place}: {answer}", place=words.place(result), answer=answer)
    return answer


def response_headlines(result: ScareResult) -> list[Headline]:
    """Return the vaccinations regained, the effect on coverage, a reported figure and the model's error."""
    if words.needs_refit(result):
        return words.headlines(result)
    last, ahead, fall = result.params.years[1], _looks_ahead(result), result.params.reported_fall()
    regained = words.format_children(result.summary.regained_cohorts, result)
    headlines = [
        Headline(
            tr("What if: extra children vaccinated"),
            regained,
            tr("by {year}, in the model", year=last),
            "gap",
        )
    ]
    if ahead:
        gain = words.format_points(_final_gain(result))
        headlines += [
            Headline(
                tr("What if: coverage gained"), gain, tr("in {year}, from the response", year=last), "optimum"
            )
        ]
    else:
        without, lowest = _lows(result)
        headlines += [
            Headline(
                tr("What if: lowest coverage"),
                lowest,
                tr("{coverage} with no response", coverage=without),
                "optimum",
            )
        ]
    if fall and ahead and not fall.recovery:
        latest = percent(fall.coverage[-1])
        headlines += [
            Headline(tr("Latest reported coverage"), latest, tr("in {year}", year=int(fall.years[-1])))
        ]
    elif fall:
        headlines += [
            Headline(
                tr("Lowest reported coverage"),
                percent(fall.lowest),
                tr("in {year}", year=fall.lowest_year),
            )
        ]
    return [*headlines, words.miss_headline(result)]
