"""Named scenarios of the network game."""

from ..core import Preset

_RISKY = {"complications": False, "vaccine_death_risk": 0.001, "beta": 0.02, "beta_perceived": 0.02}

PRESETS = {
    "smallpox": Preset(
        "Smallpox",
        "The paper's Table 2: a deadly disease, ten contacts each, and a safe vaccine that protects at once.",
    ),
    "risky-vaccine": Preset(
        "Risky vaccine",
        "The paper's simple payoffs, with an invented vaccine that kills one in 1,000. The rings still work.",
        _RISKY,
    ),
    "wide-circles": Preset(
        "The rings fail",
        "The risky vaccine, with the same amount of contact spread over 80 people instead of 10.",
        _RISKY | {"mean_degree": 80.0, "beta": 0.0025, "beta_perceived": 0.0025},
    ),
    "unaware": Preset(
        "Nobody sees the risk",
        "Smallpox among people who do not believe that it spreads.",
        {"beta_perceived": 0.0},
    ),
    "slow-vaccine": Preset(
        "Slow vaccine", "Smallpox, with a dose that takes ten days to protect.", {"vaccine_delay_days": 10}
    ),
    "hubs": Preset(
        "A few hubs",
        "Smallpox, where a few people (hubs) have hundreds of contacts. The vaccine protects 80%.",
        {"network": "scale-free", "efficacy": 0.8},
    ),
}
