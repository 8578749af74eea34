"""Named scenarios of the influenza game."""

from ..core import Preset
from .published import SURVEY_COVERAGE

PRESETS = {
    "perceived": Preset(
        "As people see it",
        "Flu as people believe it to be (Fig 1 of the paper). See also “Closest to real flu”.",
    ),
    "actual-at-survey-coverage": Preset(
        "Closest to real flu",
        "In the US, 15% of people are infected, although 47% of the young and 71% of the elderly vaccinate.",
        {
            "misperception": 0.0,
            "calibration_young": SURVEY_COVERAGE[0],
            "calibration_elderly": SURVEY_COVERAGE[1],
        },
    ),
    "printed-transmission": Preset(
        "The paper's printed rate",
        "Fig 1 with the transmission rate that the paper prints, taken as monthly. Nothing is fitted.",
        {"printed_transmission": True},
    ),
    "teaching": Preset(
        "What to teach",
        "The paper's main lesson, on the Beliefs tab. People believe that the vaccine is 23 times as risky "
        "as it is. We fitted that to the survey.",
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
        "Half of people are infected, the young are three times as exposed, and far more die (Fig 3).",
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
        "An elderly life is valued by future earnings, at $74,146 (Fig S1 of the paper).",
        {"life_value_elderly": 74146.0},
    ),
    "actual": Preset(
        "Facts, low R0",
        "Only 15% are infected if nobody is vaccinated (Fig 2 of the paper). Real flu is harder to stop.",
        {"misperception": 0.0},
    ),
    "beliefs-meet-reality": Preset(
        "Beliefs, low R0",
        "People act on their beliefs, but flu spreads as in “Facts, low R0”. Real flu is harder to stop.",
        {"judged_by": "actual"},
    ),
}
