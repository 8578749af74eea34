"""The influenza game with SciPy alone, straight from the paper's equations 1-13."""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize, root

from models.core import Array
from models.influenza import InfluenzaParameters


class ReferenceModel:
    """The game in the world of one degree of misperception. States are rows S, V, E, I, R by age group."""

    def __init__(self, params: InfluenzaParameters, misperception: float) -> None:
        p, beliefs = params, params.beliefs(misperception)
        self.params, self.dose = p, 34 + 3.26 * beliefs["vaccine_risk"]
        self.share = np.array([1 - p.elderly_share, p.elderly_share])
        self.spread, self.exposure = np.array([p.spread_ratio, 1]), np.array([p.exposure_ratio, 1])
        self.leak = 1 - np.array([beliefs["efficacy_young"], beliefs["efficacy_elderly"]])
        self.sigma, self.delta = 365 / beliefs["latent_days"], 365 / beliefs["infectious_days"]
        cut = np.array([[0, 0], [p.fatality_reduction_young, p.fatality_reduction_elderly]])
        self.fatality = (1 - cut) * [p.fatality_young, p.fatality_elderly]
        illness = np.outer([1, 1 - p.illness_reduction], [p.illness_cost_young, p.illness_cost_elderly])
        self.infection_cost = illness + self.fatality * [p.life_value_young, p.life_value_elderly]
        self.year = cache(self._periodic_year)
        self.guess = np.log([1e-4, 1e-5, 1e-4, 1e-5, 0.1])
        self._calibrate(beliefs["attack_rate"])

    def _calibrate(self, attack_rate: float) -> None:
        def excess(r0: float) -> float:
            self.m = r0 * self.delta / (self.share * self.spread * self.exposure).sum()
            self.r0 = r0
            self.year.cache_clear()
            return (
                self.cases(self.params.calibration_young, self.params.calibration_elderly).sum() - attack_rate
            )

        high = 1.1
        while excess(high) < 0:
            high *= 1.25
        excess(brentq(excess, high / 1.25, high, xtol=1e-7))

    def season(self, start: Array) -> Array:
        """Integrate equations 1 and 2 over one year, and return the state at its end."""

        def slope(t: float, y: Array) -> Array:
            s, v, e, i, _ = y.reshape(5, 2)
            beta = self.m * self.spread * (1 + self.params.seasonality * np.sin(2 * np.pi * t))
            force = self.exposure * (beta @ i + self.params.imports_per_million / 1e6)
            new_s, new_v, onset, recovery = force * s, force * self.leak * v, self.sigma * e, self.delta * i
            return np.concatenate((-new_s, -new_v, new_s + new_v - onset, onset - recovery, recovery))

        return solve_ivp(slope, (0, 1), start.ravel(), "LSODA", rtol=1e-8, atol=1e-16).y[:, -1].reshape(5, 2)

    def pulse(self, state: Array, coverage: Array) -> Array:
        """Return the state just after the yearly waning and vaccination (equation 3)."""
        (s, v, e, i, r), phi = state, self.params.waning
        eligible = s + phi * (v + r)
        return np.array([(1 - coverage) * eligible, coverage * eligible + (1 - phi) * v, e, i, (1 - phi) * r])

    def _periodic_year(self, young: float, elderly: float) -> tuple[Array, Array]:
        """Return the state at the start of the periodic year, and the risks of S and V in it (equation 4)."""
        # A trace of each kind of person keeps both risks defined.
        coverage = np.clip([young, elderly], 1e-9, 1 - 1e-9)

        def start(logs: Array) -> Array:
            ill, force = np.exp(logs[:4]).reshape(2, 2), np.exp(logs[4])
            escape = np.exp(-force * self.exposure * np.array([[1, 1], self.leak]))
            people = []
            for j in range(2):
                q_flu, q_vacc = self._matrices(coverage[j], 1 - escape[:, j])
                values, vectors = np.linalg.eig(q_vacc @ q_flu)
                steady = vectors[:, np.argmax(values.real)].real
                people.append(steady / steady.sum() * (self.share[j] - ill[:, j].sum()))
            s, v, r = np.transpose(people)
            return np.array([s, v, *ill, r])

        def mismatch(logs: Array) -> Array:
            before = start(np.clip(logs, -40, [-2, -2, -2, -2, 3]))
            after = self.season(before)
            return np.log(np.r_[after[2:4].ravel(), np.log(before[0, 1] / after[0, 1])]) - logs

        for _ in range(20):
            solution = root(mismatch, self.guess, options={"xtol": 1e-7, "eps": 1e-10, "factor": 0.2})
            if abs(solution.fun).max() < 1e-4:
                self.guess, before = solution.x, start(solution.x)
                return before, 1 - self.season(before)[:2] / before[:2]
            for _ in range(10):
                self.guess = self.guess + 0.2 * np.clip(mismatch(self.guess), -3, 3)
        raise ArithmeticError("no periodic year")

    def _matrices(self, rho: float, risks: Array) -> tuple[Array, Array]:
        """Return one person's transition matrices for the season and for vaccination (equations 6 and 5)."""
        phi, (s, v) = self.params.waning, risks
        q_vacc = [
            [1 - rho, (1 - rho) * phi, (1 - rho) * phi],
            [rho, 1 - (1 - rho) * phi, rho * phi],
            [0, 0, 1 - phi],
        ]
        return np.array([[1 - s, 0, 0], [0, 1 - v, 0], [s, v, 1]]), np.array(q_vacc)

    def cases(self, young: float, elderly: float) -> Array:
        """Return the shares of all people infected in the periodic year, as rows S and V by age group."""
        start, risks = self.year(young, elderly)
        return start[:2] * risks

    def utility(self, group: int, rho: float, price: float, risks: Array) -> float:
        """Return the dollars a year lost by one person who vaccinates with chance `rho` (equations 8-12)."""
        theta = 1 / (1 + self.params.discount_rate)
        q_flu, q_vacc = self._matrices(rho, risks[:, group])
        yearly = np.r_[self.infection_cost[:, group] * risks[:, group], 0] @ q_vacc + rho * price
        return (1 - theta) * (yearly @ np.linalg.inv(np.eye(3) - theta * q_flu @ q_vacc)).mean()

    def social_cost(self, coverage: Array, multiplier: float) -> float:
        """Return society's cost in dollars a head a year (equation 13)."""
        _, risks = self.year(*coverage)
        return sum(
            self.share[j] * self.utility(j, coverage[j], multiplier * self.dose, risks) for j in (0, 1)
        )

    def nash(self, multiplier: float) -> tuple[float, float]:
        """Return the Nash coverages, solving for the young's inside the search for the elderly's.

        Each is a corner, or a root of the gain from a dose.
        """
        prices = multiplier * self.dose - np.array([self.params.subsidy_young, self.params.subsidy_elderly])

        def gain(j: int, *coverage: float) -> float:
            _, risks = self.year(*coverage)
            less, more = (self.utility(j, coverage[j] + step, prices[j], risks) for step in (-1e-4, 1e-4))
            return less - more

        def young(elderly: float) -> float:
            return _equilibrium_coverage(lambda rho: gain(0, rho, elderly))

        elderly = _equilibrium_coverage(lambda rho: gain(1, young(rho), rho))
        return young(elderly), elderly

    def optimum(self, multiplier: float) -> Array:
        """Return the optimal coverages, by SLSQP from the best points of a coarse grid that all costs share.

        There can be a minimum with the elderly vaccinated and one without, so each has a search of its own.
        """

        def log_cost(coverage: Array) -> float:
            return float(np.log(self.social_cost(coverage, multiplier)))

        def search(*levels: float) -> Array:
            grid = [np.array([young, elderly]) for elderly in levels for young in np.linspace(0, 1, 11)]
            start, options = min(grid, key=log_cost), {"eps": 1e-4, "ftol": 1e-6}
            return minimize(log_cost, start, method="SLSQP", bounds=[(0, 1)] * 2, options=options).x

        return min(search(0, 0.5), search(1), key=log_cost)


def _equilibrium_coverage(gain: Callable[[float], float]) -> float:
    if gain(0.0) <= 0:
        return 0.0
    return 1.0 if gain(1.0) >= 0 else brentq(gain, 0, 1, xtol=1e-4)
