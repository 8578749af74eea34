"""Named scenarios of the childhood game. Their values are illustrations, not estimates."""

from ..core import Preset

PRESETS = {
    "textbook": Preset("Textbook", "R0 is 5, and a dose costs 0.4 times as much as the illness."),
    "measles-like": Preset(
        "Like measles",
        "R0 is 15, and the vaccine protects 97%. Its cost is assumed, so the coverage is not a forecast.",
        {"r0": 15.0, "cost_ratio": 0.02, "efficacy": 0.97, "mandated_coverage": 0.98, "years": 400.0},
    ),
    "scare": Preset(
        "Vaccine scare",
        "A dose costs 0.05 times as much as the illness, but parents think that it costs 15 times that.",
        {"cost_ratio": 0.05, "risk_multiplier": 15.0},
    ),
    "weak-vaccine": Preset(
        "Weak vaccine",
        "The vaccine protects 70%, which is too few to eliminate the disease.",
        {"efficacy": 0.7},
    ),
    "slow-imitation": Preset(
        "Slow to change",
        "Parents copy each other so slowly that coverage settles after a mandate ends.",
        {"imitation_rate": 0.03, "mandated_coverage": 0.85, "years": 400.0},
    ),
}
