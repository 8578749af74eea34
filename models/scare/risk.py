"""Risk curves: how the perceived risk of the vaccine rises and falls in a scare."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..core import Array, kernel
from ..language import Message

DURATIONS = ("rise_years", "plateau_years", "decline_years")
INSTANT = 1e-9


@dataclass(frozen=True)
class RiskShape:
    """One of the paper's six risk curves.

    Attributes:
        label: Its name on screen.
        durations: The parameters for the stages that it has. Its other stages last 0 years.
        contains: The numbers of the curves that are special cases of it.
    """

    label: str
    durations: tuple[str, ...]
    contains: tuple[int, ...] = ()


FLAT = 6
CURVES = {
    1: RiskShape(Message("Jump, fade"), ("decline_years",)),
    2: RiskShape(Message("Jump, stay, drop"), ("plateau_years",)),
    3: RiskShape(Message("Jump, stay, fade"), ("plateau_years", "decline_years"), (1, 2)),
    4: RiskShape(Message("Rise, stay, drop"), ("rise_years", "plateau_years"), (2,)),
    5: RiskShape(Message("Rise, stay, fade"), DURATIONS, (3, 4)),
    FLAT: RiskShape(Message("Flat: no scare"), ()),
}


@dataclass(frozen=True)
class Response:
    """A campaign to reassure parents.

    Attributes:
        year: When it begins.
        lower: The share of the scare's remaining extra risk that it removes.
        shorter: The share of the scare's remaining time that it removes.
        lowers_usual_risk: Whether it also removes the share `lower` of the usual risk, if that is above 0.
    """

    year: float
    lower: float
    shorter: float
    lowers_usual_risk: bool = False

    def equivalent_times(self, times: Array) -> Array:
        """Return when the scare, with no response, would reach the stages that it is in at `times`."""
        return np.where(times > self.year, self.year + (times - self.year) / (1 - self.shorter), times)


@dataclass(frozen=True, eq=False)
class PerceivedRisk:
    """The vaccine's perceived risk over time in many scenarios ("lanes").

    `rows` are those that `accumulated_risk` takes as `curve`. From the time `held_from`, if there is one,
    the scare stays at the level that it has then.
    """

    rows: Array
    response: Response | None = None
    held_from: float | None = None

    @classmethod
    def of(cls, values: Mapping[str, Array], response: Response | None = None) -> "PerceivedRisk":
        """Build it from a family's parameters and the scare's timing.

        A size or duration that is missing from `values` counts as none. All lanes share any `held_from`.
        """
        scaled = "baseline_risk" in values
        usual = values["baseline_risk" if scaled else "baseline_level"]
        rows = np.empty((6, usual.size))
        rows[0], rows[2] = usual, values["scare_start"]
        rows[1] = usual * (values.get("scare_height", 1.0) - 1) if scaled else values.get("added_risk", 0.0)
        for row, name in enumerate(DURATIONS, 3):
            rows[row] = values.get(name, 0.0)
        return cls(rows, response, float(values["held_from"][0]) if "held_from" in values else None)

    @property
    def start(self) -> Array:
        """Return the year in which each lane's scare starts."""
        return self.rows[2]

    def lanes(self, part: slice) -> "PerceivedRisk":
        """Return the perceived risk of the lanes in `part` alone."""
        return PerceivedRisk(np.ascontiguousarray(self.rows[:, part]), self.response, self.held_from)

    def at(self, times: Array) -> Array:
        """Return the perceived risk at `times`, in years, as [time, lane].

        A jump comes just after its date, so the risk on the scare's first day is still the usual one.
        """
        usual, added = self.rows[:2]
        if self.response:
            begun = times[:, None] > self.response.year
            usual, added = usual - self._usual_removed() * begun, added * (1 - self.response.lower * begun)
            times = self.response.equivalent_times(times)
        return usual + added * self._shape(times)

    def accumulated(self, times: Array, release: Array) -> Array:
        """Return the integral of perceived risk from `release` to each time, as [time, lane].

        `release` has, for each lane, the year from which coverage is free to change.
        """
        if not self.response:
            return self._integral(times, release, self.rows)
        scare_only, usual_only = self.rows.copy(), self.rows.copy()
        scare_only[0], usual_only[1] = 0.0, 0.0
        before = self._integral(np.minimum(times, self.response.year), release, scare_only)
        after = self._integral(self.response.equivalent_times(times), release, scare_only) - before
        share_left = (1 - self.response.lower) * (1 - self.response.shorter)
        removed = self._usual_removed() * np.maximum(
            times[:, None] - np.maximum(release, self.response.year), 0
        )
        return accumulated_risk(times, release, usual_only) + before + share_left * after - removed

    def _shape(self, times: Array) -> Array:
        """Return the scare with no response, as a share of its peak, as [time, lane]."""
        return _scare_shape(times if self.held_from is None else np.minimum(times, self.held_from), self.rows)

    def _integral(self, times: Array, release: Array, rows: Array) -> Array:
        """Return `accumulated_risk` of `rows`, allowing for `held_from`."""
        if self.held_from is None:
            return accumulated_risk(times, release, rows)
        level = rows[0] + rows[1] * self._shape(np.array([self.held_from]))
        since = np.maximum(times[:, None] - self.held_from, 0.0)
        return accumulated_risk(np.minimum(times, self.held_from), release, rows) + level * since

    def _usual_removed(self) -> Array:
        """Return what the response takes off each lane's usual risk."""
        share = self.response.lower if self.response and self.response.lowers_usual_risk else 0.0
        return share * np.maximum(self.rows[0], 0.0)


@kernel
def _scare_shape(times: Array, curve: Array) -> Array:
    """Return the scare as a share of its peak, as [time, lane]. `curve` is as for `accumulated_risk`."""
    shape = np.empty((times.size, curve.shape[1]))
    for row in range(times.size):
        for k in range(curve.shape[1]):
            elapsed, rise = times[row] - curve[2, k], curve[3, k]
            falling = 1 - (elapsed - rise - curve[4, k]) / max(curve[5, k], INSTANT)
            shape[row, k] = min(max(min(elapsed / max(rise, INSTANT), falling), 0.0), 1.0)
    return shape


@kernel(fastmath=True)
def accumulated_risk(times: Array, release: Array, curve: Array) -> Array:
    """Return the exact integral of perceived risk from `release` to each time, as [time, lane].

    The rows of `curve` are the usual risk, the risk added at the scare's height, its start, and its three
    durations. No scare starts before `release`.
    """
    usual, added, start, rise, plateau, decline = curve[0], curve[1], curve[2], curve[3], curve[4], curve[5]
    per_rise, per_decline = 0.5 / np.maximum(rise, INSTANT), 0.5 / np.maximum(decline, INSTANT)
    total = np.empty((times.size, release.size))
    for row in range(times.size):
        time, out = times[row], total[row]
        for k in range(release.size):
            elapsed = time - start[k]
            up = min(max(elapsed, 0.0), rise[k])
            level = min(max(elapsed - rise[k], 0.0), plateau[k])
            down = min(max(elapsed - rise[k] - plateau[k], 0.0), decline[k])
            scare = up * up * per_rise[k] + level + down - down * down * per_decline[k]
            out[k] = usual[k] * max(time - release[k], 0.0) + added[k] * scare
    return total
