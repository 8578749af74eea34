"""Released pieces of English sentences on flu by age. The page now writes each sentence whole."""

from components.wording import percent
from models.core import Array
from models.influenza_by_age import InfluenzaByAgeResult
from models.influenza_by_age.ages import BAND_LABELS
from views.influenza_by_age.labels import CLOSE, leading_spans
from views.influenza_by_age.sources import setting


def leading_ages(coverage: Array) -> str:
    """Return the bands with the highest coverage, as in "0–4 and 65+", or else "All ages" or "Nobody"."""
    return " and ".join(leading_spans(coverage)) or ("All ages" if coverage.max() >= 1e-6 else "Nobody")


def allocation(coverage: Array, people: Array) -> str:
    """Return where a plan sends most of its doses, and which band it covers best if that is another."""
    doses = coverage * people / (coverage @ people)
    share = "all" if doses.max() > 1 - CLOSE else f"{percent(doses.max())} of"
    text = f"gives {share} its doses to ages {BAND_LABELS[int(doses.argmax())]}"
    if coverage[doses.argmax()] >= coverage.max() * (1 - 2 * CLOSE):
        return text
    return f"has its highest coverage at ages {leading_ages(coverage)}, but {text}"


def opening(result: InfluenzaByAgeResult) -> str:
    """Return the words that begin every sentence: the place, that this is a model, and any incentive."""
    return f"{setting(result)}:"
