"""Who should get the doses as the supply grows, compared with two rules of thumb."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.ndimage import minimum_filter1d

from components.charts import Axis, Band, Chart, Click, Line, Mark, Note, Panel, Rule
from components.palette import GOLD, GREEN, GREY, INK, OPTIMUM, PURPLE, Style
from components.wording import capitalised, percent
from models.core import Array
from models.influenza_by_age import InfluenzaByAgeResult
from models.influenza_by_age.ages import BAND_KEYS, BAND_PHRASES
from models.influenza_by_age.solve import OUTCOME_COLUMNS
from models.language import tr
from views.influenza.curves import range_from_zero
from views.influenza_by_age import labels
from views.influenza_by_age.words import Rationing

BAND_COLOURS = (INK, "#4ea3a2", GOLD, GREY, PURPLE)
PLANS = (
    ("elderly_first", labels.ELDERLY_FIRST, labels.ELDERLY_STYLE),
    ("equal_shares", labels.EQUAL_SHARES, labels.EQUAL_STYLE),
    ("optimum", labels.BEST_FOUND, OPTIMUM),
)
SET_SUPPLY = Click(x="doses_per_person")


def _doses_by_band(result: InfluenzaByAgeResult) -> Array:
    """Return the best plan's doses per person in the whole population, as [band, supply]."""
    sweep, people = result.tables["supply_sweep"], result.tables["bands"]["people"]
    coverage = np.array([sweep[f"optimum_coverage_{band}"] for band in BAND_KEYS])
    return np.asarray(coverage * people[:, None] / people.sum())


def _finding(supplies: Array, doses: Array) -> str:
    """Return which band gets most of the first doses, and the supply at which another overtakes it."""
    used = doses.sum(axis=0) > 1e-6
    if not used.any():
        return tr("At these prices no dose is worth its cost, whatever the supply")
    leaders = doses[:, used].argmax(axis=0)
    first = BAND_PHRASES[leaders[0]]
    for row in np.flatnonzero(leaders != leaders[0])[:1]:
        return tr(
            "The first doses go mostly to {ages}, but {other_ages} get most from a supply of {supply}",
            ages=first,
            other_ages=BAND_PHRASES[leaders[row]],
            supply=percent(supplies[used][row]),
        )
    return tr("The first doses go mostly to {ages}, who keep the largest share at any supply", ages=first)


def _stack(supplies: Array, doses: Array, names: list[str]) -> Iterator[Mark]:
    """Yield each band's share of the doses as a layer, named on itself or else in the legend."""
    # With no doses there are no shares, so the layers begin as they are at the first supply.
    doses = doses[:, [1, *range(1, len(supplies))]]
    shares = doses / np.maximum(doses.sum(axis=0), 1e-9)
    inside = (supplies > 0.07 * supplies[-1]) & (supplies < 0.93 * supplies[-1])
    for name, colour, share, top in zip(names, BAND_COLOURS, shares, shares.cumsum(axis=0), strict=True):
        room = minimum_filter1d(share, 5) * inside
        if share.max() > labels.CLOSE:
            yield Band(supplies, top - share, top, "" if room.max() > 0.2 else name, colour, 0.55)
        if room.max() > 0.2:
            widest = np.flatnonzero(room > 0.8 * room.max())
            at = widest[len(widest) // 2]
            yield Note(supplies[at], top[at] - share[at] / 2, name)


def supply_chart(result: InfluenzaByAgeResult) -> Chart:
    """Chart the best plan's doses by band, and each plan's harm, against the supply."""
    sweep, objective = result.tables["supply_sweep"], result.params.objective
    supplies, doses, now = sweep["doses_per_person"], _doses_by_band(result), Rationing.of(result).supply
    column, noun = OUTCOME_COLUMNS[objective][0], labels.GOALS[objective].noun
    # Past the supply at which even equal shares stop the epidemic, little changes.
    stopped = supplies[sweep["equal_shares_infections_per_million"] < 1000].min(initial=1.0)
    end = 0.6 if max(stopped, now) < 0.58 else 1.0
    across = Axis(tr("Doses available, as a share of people"), (0, end), percent=True)
    rule = Rule(x=now, style=labels.NOW)
    names = list(map(capitalised, BAND_PHRASES))
    share_axis = Axis(tr("Share of the plan's doses"), (0, 1), percent=True)
    stack = _stack(supplies[supplies <= end], doses[:, supplies <= end], names)
    share_panel = Panel(across, share_axis, [*stack, rule], click=SET_SUPPLY)
    harms = [sweep[f"{key}_{column}"] / sweep[f"{key}_{column}"][0] for key, _, _ in PLANS]
    lines = [Line(supplies, harm, name, style) for harm, (_, name, style) in zip(harms, PLANS, strict=True)]
    most = max(harm[supplies <= end].max() for harm in harms)
    span = (-0.03, 1.05) if most < 1.05 else range_from_zero(most)
    remaining = Axis(capitalised(tr("{outcome} (no vaccine = 100%)", outcome=noun)), span, percent=True)
    outcome_panel = Panel(across, remaining, [rule, *lines], click=SET_SUPPLY)
    covered = [
        Line(supplies, sweep[f"optimum_coverage_{band}"], name, Style(GREEN))
        for band, name in zip(BAND_KEYS, names, strict=True)
    ]
    caption = tr("“Elderly first” vaccinates ages 65+, then the rest.")
    if objective == "cost":
        caption = f"{caption} {tr('Only the plan leaves doses unused when they cost too much.')}"
    tabled = [replace(share_panel, y=labels.VACCINATED, marks=covered), outcome_panel]
    return Chart(
        _finding(supplies, doses),
        [share_panel, outcome_panel],
        caption,
        tabled=tabled,
        hint=tr("Click to set the supply."),
    )
