"""Released pieces of English sentences, which pages have replaced by whole messages."""

from components.wording import rounded
from models.uptake.examples import FRANCE, THREE_AGES

LOG_SCALE = " (log scale)"
UPTAKE_PLACES = {FRANCE: " in France", THREE_AGES: " in this invented example"}


def pluralise(count: int, noun: str) -> str:
    """Return a count with its noun, as "1 run" or "2,000 runs"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def sick_contacts(count: int) -> str:
    """Return "one sick contact", "2 sick contacts" and so on."""
    return "one sick contact" if count == 1 else pluralise(count, "sick contact")


def format_onset(cohort: int) -> str:
    """Return when a cohort is born, as in "after 3 years", or "from the start" for cohort 0."""
    return f"after {pluralise(cohort, 'year')}" if cohort else "from the start"


def counted(value: float, noun: str, plural: str = "") -> str:
    """Format a number with its noun in the singular or plural: 1 year, 2.5 years."""
    text = rounded(value)
    return f"{text} {noun if text == '1' else plural or noun + 's'}"
