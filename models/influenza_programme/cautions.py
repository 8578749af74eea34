"""Warnings that a scenario goes beyond what the trials tested, or still uses American figures."""

from collections.abc import Iterator

import numpy as np

from ..core import Caution
from ..influenza_by_age.ages import BAND_LABELS
from ..influenza_by_age.cautions import AMERICAN
from ..language import Message, currency_label
from .parameters import UPTAKES, USA, ProgrammeParameters
from .plans import Plans
from .summary import ProgrammeSummary

UNTESTED_PAYMENT, LOW_UPTAKE, FLU_STOPPED = "untested-payment", "low-uptake", "flu-stopped"
# Our choice. Under this uptake, the obstacle is more likely to be supply than willingness.
NEARLY_NOBODY = 0.05
# Our choice. A plan that averts this share of the deaths has almost ended the epidemic.
NEARLY_ALL = 0.8


def cautions(params: ProgrammeParameters, summary: ProgrammeSummary) -> Iterator[Caution]:
    """Yield each warning that holds for this scenario."""
    yield from _american_figures(params)
    least, most = params.tested_payments()
    if params.payment and params.payment_ages and not least <= params.payment <= most:
        yield Caution(
            UNTESTED_PAYMENT,
            "For this income, trials have tested payments from {least:,.10g} to {most:,.10g} {currency}. "
            "The effect of yours is a guess: choose one in that range, or run a pilot.",
            least=least,
            most=most,
            currency=currency_label(params.currency),
        )
    reached = Plans.of(params).reach().any(axis=(0, 1))
    if low := np.array(BAND_LABELS)[reached & (np.array(params.uptake) < NEARLY_NOBODY)].tolist():
        yield Caution(
            LOW_UPTAKE,
            "Under {share:.0%} are vaccinated at ages {spans:commas}. The trials say little about starting "
            "a programme, so first make sure that people can get a dose.",
            share=NEARLY_NOBODY,
            spans=low,
        )
    if summary.deaths_averted > NEARLY_ALL * summary.deaths_today:
        yield Caution(
            FLU_STOPPED,
            "This plan almost stops flu, but only if R is really {r:g}. Try a higher R under “More”.",
            r=params.r_seen,
        )


def _american_figures(params: ProgrammeParameters) -> Iterator[Caution]:
    if params.country == USA:
        return
    still_american = {
        Message("today's uptake"): len(params.at_defaults(UPTAKES)) == len(UPTAKES),
        Message("prices"): params.has_american_prices,
        Message("the share who fall ill"): bool(params.at_defaults(("ill_share",))),
        Message("deaths among the ill"): params.has_american_severity,
    }
    if names := [name for name, american in still_american.items() if american]:
        yield Caution(
            AMERICAN,
            "These are still American: {figures:commas}. Set your own under “More” if you have them.",
            figures=names,
        )
