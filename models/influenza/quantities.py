"""The quantities that have both an actual and a perceived value."""

from ..language import Message
from .declarations import ELDERLY_EFFICACY_HELP, YOUNG_EFFICACY_HELP, BeliefField

ATTACK_RATE = BeliefField(
    Message("Attack rate"),
    "%",
    (0.01, 0.9),
    Message("The share of all people infected in a year"),
    perceived_label=Message("Perceived attack rate"),
)
YOUNG_EFFICACY = BeliefField(
    Message("Efficacy, young"),
    "%",
    (0.01, 0.99),
    YOUNG_EFFICACY_HELP,
    perceived_label=Message("Perceived efficacy, young"),
)
ELDERLY_EFFICACY = BeliefField(
    Message("Efficacy, elderly"),
    "%",
    (0.01, 0.99),
    ELDERLY_EFFICACY_HELP,
    perceived_label=Message("Perceived efficacy, elderly"),
)
LATENT_PERIOD = BeliefField(
    Message("Latent period"),
    Message("days"),
    (0.5, 10),
    Message("The time from infection to being infectious"),
    perceived_label=Message("Perceived latent period"),
)
INFECTIOUS_PERIOD = BeliefField(
    Message("Infectious period"),
    Message("days"),
    (1, 14),
    Message("How long a case is infectious"),
    perceived_label=Message("Perceived infectious period"),
)
VACCINE_RISK = BeliefField(
    Message("Vaccine risk"),
    "×",
    (0.1, 1000),
    Message("Side effects, as a multiple of $3.26 a dose"),
    "log",
    perceived_label=Message("Perceived vaccine risk"),
)
