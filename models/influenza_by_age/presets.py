"""Named scenarios of the influenza game by age."""

from ..core import Preset

PRESETS = {
    "free-choice": Preset(
        "Free choice, enough doses", "Who wants a dose at American prices, and who should get one."
    ),
    "few-doses": Preset(
        "Few doses",
        "There are doses for one person in ten, and the aim is the fewest deaths. No prices are needed.",
        {"doses_per_person": 0.1, "objective": "deaths"},
    ),
    "few-doses-fast-spread": Preset(
        "Few doses, fast spread",
        "There are doses for one in ten. Flu spreads as fast as in 1918, but is only as severe as today.",
        {"doses_per_person": 0.1, "objective": "deaths", "r0": 1.8},
    ),
    "few-doses-nigeria": Preset(
        "Few doses, Nigeria",
        "A young population has doses for one in twenty. The aim is the fewest years of life lost.",
        {"country": "NGA", "doses_per_person": 0.05, "objective": "life-years"},
    ),
    "earlier-immunity": Preset(
        "A realistic season",
        "The flu programme's fit to the United States: 54% are immune from earlier seasons, and a dose is "
        "40% effective.",
        {"r0": 1.56, "earlier_immunity": 0.54, "efficacy_young": 0.4, "efficacy_elderly": 0.4},
    ),
    "us-season": Preset(
        "US season of 2018–19",
        "Only R is fitted, so that 9% fall ill although half are vaccinated. Nobody has earlier immunity.",
        {"r0": 1.62},
        has_own_figures=True,
    ),
    "doubted-vaccine": Preset(
        "A doubted vaccine",
        "People believe that a dose is only 34% effective, as US university staff did in 2001.",
        {"perceived_efficacy_young": 0.34, "perceived_efficacy_elderly": 0.34},
    ),
}
