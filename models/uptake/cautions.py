"""Warnings that give a reason to doubt the result."""

from collections.abc import Iterator
from datetime import date

from ..core import Caution
from ..language import Message
from .demand import Demand
from .inference import RemainingRisk
from .parameters import FRENCH_POPULATION, UptakeParameters, UptakeSummary

POOR_FIT = 0.7
STILL_RUNNING = 0.25


def campaign_missed_epidemic(summary: UptakeSummary) -> bool:
    """Return whether uptake fell wholly before or after the epidemic, so that there is no ratio."""
    return summary.first_perceived_ratio is None


def epidemic_was_over(summary: UptakeSummary) -> bool:
    """Return whether the campaign missed the epidemic by coming too late."""
    return campaign_missed_epidemic(summary) and summary.epidemic_end_date <= summary.peak_uptake_date


def describe_mismatch(params: UptakeParameters, summary: UptakeSummary) -> str:
    """Return a sentence that gives the dates of a campaign and of an epidemic that it missed."""
    periods = params.series.period(), (summary.epidemic_start_date, summary.epidemic_end_date)
    uptake, epidemic = (
        Message(
            "{first:medium} to {last:medium}", first=date.fromisoformat(first), last=date.fromisoformat(last)
        )
        for first, last in periods
    )
    if max(first for first, _ in periods) > min(last for _, last in periods):
        text = Message(
            "The uptake ({uptake}) and the epidemic ({epidemic}) do not overlap, so there is no result."
        )
    elif epidemic_was_over(summary):
        text = Message(
            "The epidemic ({epidemic}) ended before the uptake ({uptake}) peaked, so there is no result."
        )
    else:
        text = Message(
            "The uptake ({uptake}) ended too early in the epidemic ({epidemic}), so there is no result."
        )
    return text.filled(uptake=uptake, epidemic=epidemic)


def _remedy(params: UptakeParameters) -> str:
    """Return what to load or set next, when the campaign and the epidemic missed each other."""
    if params.cases is None:
        return Message("Set the week and year of the peak, or load weekly cases.")
    if isinstance(params.uptake, str):
        return Message("The uptake is still an example: load your own, from the same outbreak.")
    return Message("Load uptake and weekly cases from the same outbreak.")


def cautions(
    params: UptakeParameters, summary: UptakeSummary, risk: RemainingRisk, demand: Demand
) -> Iterator[Caution]:
    """Yield a warning for each reason to doubt this inference."""
    if campaign_missed_epidemic(summary):
        sentences = [describe_mismatch(params, summary), _remedy(params)]
        yield Caution("no-overlap", "{sentences:spaces}", sentences=sentences)
    elif demand.remaining[-1] > STILL_RUNNING:
        yield Caution(
            "campaign-unfinished",
            "Vaccination is still at {share:.0%} of its peak rate when the counts end, so "
            "the figure for the last to stop may be too high. Add later counts if you have them.",
            share=demand.remaining[-1],
        )
    if risk.fit.converged and not risk.margins_converged:
        yield Caution(
            "margins-not-fitted",
            "The ranges are approximate, because no epidemic fits some inputs. Try smaller margins.",
        )
    if summary.r_squared is not None and summary.r_squared < POOR_FIT:
        yield Caution(
            "poor-fit",
            "A single wave explains only {share:.0%} of the variation in your weekly cases. "
            "If they have several waves, keep only the one during the campaign.",
            share=summary.r_squared,
        )
    if params.cases:
        values = [reading.value for reading in params.cases.readings()]
        if max(values) in (values[0], values[-1]):
            yield Caution(
                "peak-not-observed",
                "The epidemic's size is uncertain. Add weekly cases from both before and after its peak.",
            )
    if not isinstance(params.uptake, str):
        yield from _borrowed_from_france(params)
    series = params.series
    whole = series.whole()
    if series.unit == "share" and len(whole) > 1 and not all(group.population for group in whole):
        yield Caution(
            "group-sizes-missing",
            "Some groups have no size, so all count equally in overall coverage. Give each group's size.",
        )


def _borrowed_from_france(params: UptakeParameters) -> Iterator[Caution]:
    inactive, fields = params.inactive(), type(params).model_fields
    if "population" not in inactive and params.population == FRENCH_POPULATION:
        yield Caution(
            "default-population", "The population is still that of France. Set your own under More."
        )
    if params.uses_total and params.total_infected == fields["total_infected"].default:
        yield Caution(
            "default-total-infected",
            "The total infected is still that of France in 2009. Set your own, or load weekly cases.",
        )
