"""Warnings on the two results of the influenza game that are most easily misquoted."""

from ..core.result import Caution
from ..language import Message
from .dynamics import Epidemiology
from .published import LOW_SEASONAL_R, SEASONAL_R
from .summary import InfluenzaSummary

LOW_R0, ELDERLY_OPTIMUM = "low-r0", "elderly-optimum"
# Coverages closer than this count as the same.
CLOSE = 0.005


def low_r0_caution(actual_r0: float) -> Caution | None:
    """Return a warning if the scenario's actual R0 is below most measurements of real influenza."""
    if actual_r0 >= LOW_SEASONAL_R:
        return None
    return Caution(
        LOW_R0,
        "Flu is too easy to stop here: R0 is {r0:.2f}, but real seasons average {seasonal_r} even with "
        "vaccination. Choose the scenario “Closest to real flu”.",
        r0=actual_r0,
        seasonal_r=SEASONAL_R,
    )


def elderly_caution(
    seir: Epidemiology, summary: InfluenzaSummary, shielded: bool, deaths_without: float
) -> Caution | None:
    """Return a warning if the optimum vaccinates none of the elderly, or fewer than choose the vaccine.

    Args:
        seir: The SEIR constants by which outcomes are judged.
        summary: The results.
        shielded: Whether the optimum almost ends transmission.
        deaths_without: Deaths per million if only the elderly's coverage changed to its optimum.
    """
    if summary.optimum_elderly > max(summary.nash_elderly - CLOSE, 0):
        return None
    reason = Message("“Best for all” gives them few or no doses only because of the costs assumed here.")
    if shielded:
        reason = Message(
            "“Best for all” saves their doses only after the young give herd immunity. That assumes that the "
            "vaccine is {efficacy:.0%} effective in the young, and that they spread flu {ratio:.3g}× as "
            "much.",
            efficacy=seir.efficacy[0],
            ratio=seir.spread[0],
        )
    sentences = [Message("This is not advice against vaccinating the elderly."), reason]
    if deaths_without > 1.1 * summary.nash_deaths_per_million > 1:
        ratio = float(f"{deaths_without / summary.nash_deaths_per_million:.2g}")
        deaths = Message("Cutting only the elderly's doses would multiply the model's deaths by {ratio:,g}.")
        sentences.append(deaths.filled(ratio=ratio))
    return Caution(ELDERLY_OPTIMUM, "{sentences:spaces}", sentences=sentences)
