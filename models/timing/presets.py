"""Named scenarios of the timing game."""

from ..core import Preset

PRESETS = {
    "cheap-vaccine": Preset(
        "Cheap vaccine", "Turinici and Laguzet's first case: a dose costs half as much as the illness."
    ),
    "costly-vaccine": Preset(
        "Costly vaccine",
        "Turinici and Laguzet's second case: a dose costs more than the illness, but still helps society.",
        {"cost_ratio": 1.1},
    ),
    "extra-region": Preset(
        "Large campaigns only",
        "The first doses cost more than they save, but a large campaign saves more than it costs.",
        {"cost_ratio": 1.5, "susceptible": 0.99, "infected": 0.001},
    ),
    "limited-capacity": Preset(
        "Limited capacity", "Clinics can vaccinate 7% of people a week.", {"capacity_per_week": 0.07}
    ),
    "imperfect-vaccine": Preset(
        "Imperfect vaccine",
        "A cheaper dose that protects 60% of those who take it, given to 7% of people a week.",
        {"cost_ratio": 0.25, "efficacy": 0.6, "capacity_per_week": 0.07},
    ),
    "subsidy": Preset("With a subsidy", "People are paid half of what a dose costs them.", {"subsidy": 0.25}),
}
