"""Named scenarios of the inference from uptake."""

from ..core import Preset
from .examples import THREE_AGES

PRESETS = {
    "france-2009": Preset(
        "France 2009–10",
        "The influenza A(H1N1) campaign, with 7.7 to 14.7 million people infected.",
        has_own_figures=True,
    ),
    "smaller-epidemic": Preset(
        "France, 7.7 million infected",
        "The low end of the published estimate, treated as exact.",
        {"total_infected": 0.1186, "total_margin": 0},
        has_own_figures=True,
    ),
    "larger-epidemic": Preset(
        "France, 14.7 million infected",
        "The high end of the published estimate, treated as exact.",
        {"total_infected": 0.2265, "total_margin": 0},
        has_own_figures=True,
    ),
    "three-ages": Preset(
        "By age (invented)",
        "Invented uptake for three age groups in France's epidemic, as an example of data by group.",
        {"uptake": THREE_AGES},
    ),
}
