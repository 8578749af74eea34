"""Technical terms, explained wherever a page uses them."""

from typing import NamedTuple


class Term(NamedTuple):
    """A term and its meaning. `pattern` finds it in text, in Python and JavaScript alike, ignoring case."""

    name: str
    pattern: str
    meaning: str


TERMS = (
    Term(
        "Nash equilibrium",
        r"Nash(?: equilibri(?:um|a))?|free choice",
        "The outcome when everyone chooses for themselves, and nobody can gain by changing their choice.",
    ),
    Term(
        "Utilitarian optimum",
        r"utilitarian(?: optimum)?|best for all",
        "The coverage that gives the lowest total cost of vaccination and disease for society.",
    ),
    Term("R0", r"R0|reproduction number", "How many people one case infects when nobody is immune."),
    Term(
        "Price of anarchy",
        r"price of anarchy|cost of free choice",
        "Society's cost under free choice, divided by the lowest possible cost. A value of 1 means no loss.",
    ),
    Term(
        "Regret",
        r"regret",
        "The most that anyone could gain by changing their choice, as a share of the vaccine's cost. "
        "A value near 0 means that the equilibrium is accurate.",
    ),
    Term(
        "Herd immunity",
        r"herd immunity|elimination threshold",
        "So many people are immune that each case infects fewer than one other, and the disease dies out.",
    ),
    Term(
        "Free-riding",
        r"free-rid(?:ing|ers?|es?)",
        "Staying unvaccinated, and relying on other people's vaccination for protection.",
    ),
    Term("Attack rate", r"attack rate", "The share of people who catch the disease in a season or outbreak."),
    Term("Efficacy", r"efficacy", "How much a vaccine lowers the chance of being infected."),
    Term(
        "AICc",
        r"AICc",
        "A score for comparing fitted models. A closer fit lowers it, and each extra parameter raises it. "
        "Lower is better, and a difference under 2 is too small to matter.",
    ),
    Term("R²", r"R²|R-squared", "The share of the variation in the data that a fitted model explains."),
    Term(
        "Bootstrap",
        r"bootstrap",
        "Fitting the model to many resampled copies of the data, to see how much the answer could vary.",
    ),
    Term("Residual", r"residuals?", "An observed value minus the model's value."),
    Term("QALY", r"QALYs?", "A quality-adjusted life year: one year lived in full health."),
    Term(
        "Ring vaccination",
        r"ring vaccination|mandated rings",
        "Vaccinating the contacts of each case, so that a ring of immune people surrounds it.",
    ),
    Term("Birth cohort", r"(?:birth )?cohorts?", "All the children born in the same year."),
    Term(
        "Immunity gap",
        r"immunity gap",
        "The number of children aged 1 to 4 not protected by a vaccine, divided by one year's births.",
    ),
    Term(
        "Mixed strategy",
        r"mixed strategy",
        "A choice made by chance, such as vaccinating with a probability of 40%.",
    ),
    Term(
        "Sobol index",
        r"Sobol ind(?:ex|ices)",
        "The share of a result's variance that one input causes. The first-order index counts the input "
        "alone. The total index also counts its effect in combination with other inputs.",
    ),
)
