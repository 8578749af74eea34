"""The daily choice, from equations 11 to 16 and 20 of Perisic and Bauch's supporting text."""

from dataclasses import dataclass
from math import floor, log1p
from typing import Self

import numpy as np

from ..core import Array, Table
from .epidemic import UNREACHABLE
from .parameters import NetworkParameters
from .payoff_fields import OF_DISEASE, OF_VACCINE


@dataclass(frozen=True)
class Payoffs:
    """The QALYs that a person can expect in each state.

    Attributes:
        susceptible: While still susceptible (α).
        infected: After an infection (δ).
        protected: After a dose that works (κ).
        unprotected: After a dose that fails (τ).
        efficacy: The chance that a dose works.
    """

    susceptible: float
    infected: float
    protected: float
    unprotected: float
    efficacy: float

    @classmethod
    def of(cls, params: NetworkParameters) -> Self:
        """Compute the payoffs from the risks of death and of lasting complications."""
        after_disease = (1 - params.disease_death_risk) * _health(params, OF_DISEASE)
        after_dose = (1 - params.vaccine_death_risk) * _health(params, OF_VACCINE)
        immune, susceptible = params.qalys_if_immune, params.qalys_if_susceptible
        infected, protected = after_disease * immune, after_dose * immune
        return cls(susceptible, infected, protected, after_dose * susceptible, params.efficacy)

    def waiting(self, risk: float | Array) -> float | Array:
        """Return the QALYs expected without a dose at a perceived daily `risk`: P_N, equation 12."""
        return (1 - risk) * self.susceptible + risk * self.infected

    def vaccinating(self, risk: float | Array) -> float | Array:
        """Return the QALYs expected with a dose at a perceived daily `risk`: P_V, equation 16."""
        failed = risk * self.infected + (1 - risk) * self.unprotected
        return self.efficacy * self.protected + (1 - self.efficacy) * failed

    def gain(self, risk: float | Array) -> float | Array:
        """Return P_V - P_N, arranged so that an exact tie does not round into a gain."""
        side_effects = self.unprotected - self.susceptible
        if_not_exposed = self.efficacy * (self.protected - self.unprotected) + side_effects
        if_exposed = self.efficacy * (self.protected - self.infected)
        return (1 - risk) * if_not_exposed + risk * if_exposed

    @property
    def risk_threshold(self) -> float | None:
        """Return the perceived daily risk above which a dose is worth it, or None if it never is.

        This is equation 20, for any payoffs.
        """
        at_none, at_certain = float(self.gain(0.0)), float(self.gain(1.0))
        if at_none > 0:
            return 0.0
        return abs(at_none) / (at_certain - at_none) if at_certain > 0 else None

    def trigger(self, beta_perceived: float) -> int:
        """Return the fewest infectious contacts at which a person vaccinates, or `UNREACHABLE`."""
        if self.gain(0.0) > 0:
            return 0
        threshold = self.risk_threshold
        if threshold is None or threshold >= 1 or beta_perceived == 0:
            return UNREACHABLE
        if beta_perceived > threshold:
            return 1
        return floor(min(log1p(-threshold) / log1p(-beta_perceived), UNREACHABLE - 1)) + 1


def _health(params: NetworkParameters, complications: tuple[str, ...]) -> float:
    """Return a survivor's expected utility: the bracket in equations 11, 13 and 14."""
    if not params.complications:
        return 1.0
    losses = (
        getattr(params, f"{name}_risk") * (1 - getattr(params, f"{name}_utility")) for name in complications
    )
    return 1 - sum(losses)


def critical_degree(params: NetworkParameters) -> float | None:
    """Return the mean degree at which one case stops justifying a dose, at fixed beta × degree."""
    threshold = Payoffs.of(params).risk_threshold
    return params.beta_perceived * params.degree / threshold if threshold else None


def payoff_table(params: NetworkParameters) -> Table:
    """Return both payoffs by number of infectious contacts, from none to a round number."""
    payoffs = Payoffs.of(params)
    trigger = payoffs.trigger(params.beta_perceived)
    contacts = np.arange(next((most for most in (5, 10, 20, 50) if trigger < most), 10) + 1)
    risk = 1 - (1 - params.beta_perceived) ** contacts
    return {
        "infectious_contacts": contacts,
        "perceived_risk": risk,
        "waiting": np.asarray(payoffs.waiting(risk)),
        "vaccinating": np.asarray(payoffs.vaccinating(risk)),
    }
