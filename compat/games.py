"""Released names of the childhood, timing and uptake models that Herdwise itself no longer uses."""

from models.timing import TimingParameters
from models.uptake import UptakeSummary, cautions

# The rows of the childhood game's trajectory, in a run of the default 100 years.
SAMPLES = 1200


def incentive_name(params: TimingParameters) -> str:
    """Return "subsidy" for a positive payment, and "fee" otherwise."""
    return "subsidy" if params.subsidy > 0 else "fee"


def epidemic_was_to_come(summary: UptakeSummary) -> bool:
    """Return whether the campaign missed the epidemic by ending too early."""
    return cautions.campaign_missed_epidemic(summary) and not cautions.epidemic_was_over(summary)
