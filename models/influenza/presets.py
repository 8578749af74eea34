"""Named scenarios of the influenza game."""

from ..core import Preset
from .published import SURVEY_COVERAGE

PRESETS = {
    "perceived": Preset(
        "As people see it",
        "Flu as people imagine it (the paper's Fig 1). For real flu, choose “Facts at survey coverage”.",
    ),
    "actual-at-survey-coverage": Preset(
        "Facts at survey coverage",
        "The closest to real US flu: 15% are infected although 47% of the young and 71% of the elderly "
        "vaccinate.",
        {
            "misperception": 0.0,
            "calibration_young": SURVEY_COVERAGE[0],
            "calibration_elderly": SURVEY_COVERAGE[1],
        },
    ),
    "printed-transmission": Preset(
        "The paper's printed rate",
        "Fig 1 with the transmission rate that the paper prints, read as a rate a month. Nothing is fitted.",
        {"printed_transmission": True},
    ),
    "teaching": Preset(
        "What to teach",
        "The paper's main lesson: see the tab Beliefs. People overrate the vaccine's risk 23-fold, our fit "
        "to the survey.",
        {
            "printed_transmission": True,
            "calibration_young": SURVEY_COVERAGE[0],
            "calibration_elderly": SURVEY_COVERAGE[1],
            "judged_by": "actual",
            "perceived_vaccine_risk": 23.0,
        },
    ),
    "pandemic": Preset(
        "Pandemic",
        "The paper's Fig 3: half of people infected, the young three times as exposed, and far more deaths.",
        {
            "attack_rate": 0.5,
            "perceived_attack_rate": 0.5,
            "exposure_ratio": 3.0,
            "fatality_young": 0.02,
            "fatality_elderly": 0.05,
        },
    ),
    "lower-elderly-value": Preset(
        "Lives valued by earnings",
        "The paper's Fig S1: an elderly life is valued at $74,146, by future earnings.",
        {"life_value_elderly": 74146.0},
    ),
    "actual": Preset(
        "Facts, low R0",
        "The paper's Fig 2, if only 15% are infected with nobody vaccinated. Real flu is harder to stop.",
        {"misperception": 0.0},
    ),
    "beliefs-meet-reality": Preset(
        "Beliefs, low R0",
        "People act on their beliefs, and “Facts, low R0” decides what follows. Real flu is harder to stop.",
        {"judged_by": "actual"},
    ),
}
