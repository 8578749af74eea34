"""The measles planner's example scenarios."""

from ..core import Preset

PRESETS = {
    "england": Preset("England as it is", "MMR coverage as published, with no plan.", has_own_figures=True),
    "england-routine": Preset(
        "England, 95% routine target",
        "An example plan: first-dose coverage rises to 95% within three years.",
        {"routine_target": 0.95},
        has_own_figures=True,
    ),
    "england-catch-up": Preset(
        "England, with a catch-up too",
        "An example plan: the same target, and a catch-up that reaches 95% of children aged 1 to 10.",
        {"routine_target": 0.95, "catch_up_coverage": 0.95, "catch_up_to_month": 132},
        has_own_figures=True,
    ),
}
