"""Technical terms, explained wherever a page uses them."""

import re
from typing import NamedTuple

from models.language import Message, message_in


class Term(NamedTuple):
    """A term and its meaning. `pattern` finds it in text, in Python and JavaScript alike, ignoring case."""

    name: str
    pattern: str
    meaning: str


# Each term's name, the spellings to mark in a page's text with semicolons between them, and its meaning.
_GLOSSARY = (
    (
        Message("Nash equilibrium"),
        message_in("spellings of a term", "Nash equilibrium; Nash equilibria; Nash; free choice"),
        Message(
            "The outcome when everyone chooses for themselves, and nobody can gain by changing their choice."
        ),
    ),
    (
        Message("Utilitarian optimum"),
        message_in("spellings of a term", "utilitarian optimum; utilitarian; best for all"),
        Message("The coverage that gives the lowest total cost of vaccination and disease for society."),
    ),
    (
        Message("R0"),
        message_in("spellings of a term", "R0; reproduction number"),
        Message("How many people one case infects when nobody is immune."),
    ),
    (
        Message("Price of anarchy"),
        message_in("spellings of a term", "price of anarchy; cost of free choice"),
        Message(
            "Society's cost under free choice, divided by the lowest possible cost. A value of 1 means no "
            "loss."
        ),
    ),
    (
        Message("Regret"),
        message_in("spellings of a term", "regret"),
        Message(
            "The most that anyone could gain by changing their choice, as a share of the vaccine's cost. A "
            "value near 0 means that the equilibrium is accurate."
        ),
    ),
    (
        Message("Herd immunity"),
        message_in("spellings of a term", "herd immunity; elimination threshold"),
        Message(
            "So many people are immune that each case infects fewer than one other, and the disease dies out."
        ),
    ),
    (
        Message("Free-riding"),
        message_in("spellings of a term", "free-riding; free-rider; free-riders; free-ride; free-rides"),
        Message("Staying unvaccinated, and relying on other people's vaccination for protection."),
    ),
    (
        Message("Attack rate"),
        message_in("spellings of a term", "attack rate"),
        Message("The share of people who catch the disease in a season or outbreak."),
    ),
    (
        Message("Efficacy"),
        message_in("spellings of a term", "efficacy"),
        Message("How much a vaccine lowers the chance of being infected."),
    ),
    (
        Message("AICc"),
        message_in("spellings of a term", "AICc"),
        Message(
            "A score for comparing fitted models. A closer fit lowers it, and each extra parameter raises "
            "it. Lower is better, and a difference under 2 is too small to matter."
        ),
    ),
    (
        Message("R²"),
        message_in("spellings of a term", "R²; R-squared"),
        Message("The share of the variation in the data that a fitted model explains."),
    ),
    (
        Message("Bootstrap"),
        message_in("spellings of a term", "bootstrap"),
        Message(
            "Fitting the model to many resampled copies of the data, to see how much the answer could vary."
        ),
    ),
    (
        Message("Residual"),
        message_in("spellings of a term", "residual; residuals"),
        Message("An observed value minus the model's value."),
    ),
    (
        Message("QALY"),
        message_in("spellings of a term", "QALY; QALYs"),
        Message("A quality-adjusted life year: one year lived in full health."),
    ),
    (
        Message("Ring vaccination"),
        message_in("spellings of a term", "ring vaccination; mandated rings"),
        Message("Vaccinating the contacts of each case, so that a ring of immune people surrounds it."),
    ),
    (
        Message("Birth cohort"),
        message_in("spellings of a term", "birth cohort; birth cohorts; cohort; cohorts"),
        Message("All the children born in the same year."),
    ),
    (
        Message("Immunity gap"),
        message_in("spellings of a term", "immunity gap"),
        Message(
            "The number of children aged 1 to 4 not protected by a vaccine, divided by one year's births."
        ),
    ),
    (
        Message("Mixed strategy"),
        message_in("spellings of a term", "mixed strategy"),
        Message("A choice made by chance, such as vaccinating with a probability of 40%."),
    ),
    (
        Message("Sobol index"),
        message_in("spellings of a term", "Sobol index; Sobol indices"),
        Message(
            "The share of a result's variance that one input causes. The first-order index counts the input"
            " alone. The total index also counts its effect in combination with other inputs."
        ),
    ),
)


def _pattern(spellings: str) -> str:
    longest_first = sorted((word.strip() for word in spellings.split(";")), key=len, reverse=True)
    # `re.escape` also escapes spaces and hyphens, which JavaScript's Unicode patterns do not allow.
    return "|".join(re.sub(r"[][\\^$.*+?(){}|/]", r"\\\g<0>", word) for word in longest_first if word)


def terms() -> list[Term]:
    """Return the glossary in the reader's language."""
    return [Term(str(name), _pattern(str(spellings)), str(meaning)) for name, spellings, meaning in _GLOSSARY]
