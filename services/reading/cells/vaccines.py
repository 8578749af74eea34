"""Work out from a label which vaccine and dose a series is for, or whether it counts births."""

from typing import NamedTuple

from services.reading.cells import words
from services.reading.cells.numbers import size_named
from services.reading.cells.words import any_of, label_matches, normalise_label

MEASLES = any_of(
    r"mcv\d? mmrv?\d? mr\d? measles imm_meas\d? rougeole ror\d? sarampion srp\d? sarampo triplice_viral "
    r"triple_viral masern* morbillo mazelen bmr\d? rujeol* корь кори кір"
)
OTHER_VACCINE = any_of(
    r"bcg dtp* dpt* dtap* i?dpt td tdap hep[ab]* hepatit* hib* [io]pv\d? pol\d polio* pcv* pneumo* rcv\d? "
    r"rota* yfv yellow_fever (?:pr)?hpv* penta* hexa* men[abc] menacwy menga mening* pertussis "
    r"whooping diphtheria tetanus influenza flu covid* varicel* typhoid cholera malaria"
)
# These name another vaccine unless measles is named too.
GIVEN_WITH_MEASLES = any_of("mumps rubella")
_NAME = "(?:mcv|mmrv?|mr|ror|srp|bmr|meas|measles|d)"
# What stands before a dose's number. In "measles, 1 year" and "MMR 2-5" the number is an age.
_NUMBERED = rf"(?:{_NAME}|(?:dose|dosis)_?|{_NAME}_(?!\d_(?:years?|yrs?|to|\d+)\b))"
_ORDINAL = r"(?:_\w+){0,2}_(?:dose|dosis)"
FIRST = any_of(
    rf"{_NUMBERED}1 (?:first|1st|1re|1ere|1a|premiere|primera|primeira|erste){_ORDINAL} "
    r"1_dos(?:e|is) one_dose ^(?:first|1st)$"
)
SECOND = any_of(
    rf"{_NUMBERED}2 (?:second|2nd|2e|2a|deuxieme|segunda|zweite){_ORDINAL} "
    r"2_dos(?:e[sn]?|is) two_doses booster ^(?:second|2nd)$"
)
# Doses that are neither routine dose.
EXTRA_DOSE = any_of(rf"{_NUMBERED}[03] third 3rd zero campaigns? sia drop_?out (?<!of_)target")
BIRTHS = any_of(
    "births livebirths birth_cohort naissances nacimientos nacidos nascidos nascimentos geburten nati"
)
_NOT_A_COUNT = any_of("rate per crude % percent* share registered attended")
NOT_COVERAGE = any_of(
    "cases? cas casos deaths? incidence unvaccinated unprotected unimmuni[sz]ed missed susceptible* "
    "efficacy effectiveness sero*"
)
# WHO and UNICEF's own estimate, where it stands beside administrative and official figures.
ESTIMATE = any_of("wuenic")
# A label made of these alone could be any vaccine's coverage.
_PLAIN = any_of(
    r"\d+ value obs vaccin* immuni[sz]* rate doses? dosis dose\d first second 1st 2nd of the by at in de "
    "children infants estimated? reported admin* official wuenic routine column [a-z] booster "
    "years? jahr anos? annees? survey dhs mics"
)
# These words say who is counted. They do not change what is measured.
_USUAL = any_of(
    r"ages? aged? months? olds? \d+\w{1,2} one two among for with and total all number n live vivos vivantes "
    "annual expected surviving containing combined mumps rubella dosen impf* vacun* vacin* "
    "imuniz* el la le du des al contre contra taux tasa taxa quote im lebendgeburten numero nombre anzahl"
)
_NEGATION = any_of("not no non without never exempt* refus* gap change drop* sin sans nicht ohne")
_SURELY_COVERAGE = any_of(
    "coverage uptake vaccinated immuni[sz]ed received couverture cobertura* copertura impfquote"
)


class Meaning(NamedTuple):
    """The vaccine and dose that a label names.

    Attributes:
        vaccine: "measles", "other", or an empty string if no vaccine is named.
        dose: 1 or 2; 0 if no dose is named; -1 for any other dose, or if both are named.
    """

    vaccine: str
    dose: int


def meaning_of(text: str) -> Meaning:
    """Return the vaccine and dose that a label names. Measles with another vaccine counts as "other"."""
    measles = label_matches(MEASLES, text)
    other = label_matches(OTHER_VACCINE, text) or (not measles and label_matches(GIVEN_WITH_MEASLES, text))
    first, second = label_matches(FIRST, text), label_matches(SECOND, text)
    dose = -1 if (first and second) or label_matches(EXTRA_DOSE, text) else first + 2 * second
    return Meaning("other" if other else "measles" if measles else "", dose)


def is_births(text: str) -> bool:
    """Return whether a label means a number of births, and not a birth rate."""
    return label_matches(BIRTHS, text) and not label_matches(_NOT_A_COUNT, text)


def is_plain(text: str) -> bool:
    """Return whether a label has only general words for coverage and doses, so it cannot name a vaccine."""
    rest = words.COVERAGE.sub(" ", SECOND.sub(" ", FIRST.sub(" ", normalise_label(text))))
    return all(_PLAIN.fullmatch(word) for word in rest.split())


def is_understood(text: str) -> bool:
    """Return whether the reader knows enough of a label's words to be sure of its meaning.

    An unknown word may change the meaning completely, as in "MMR exemptions" or "preterm births".
    """
    rest = normalise_label(text)
    if _SURELY_COVERAGE.search(rest) and not _NEGATION.search(rest):
        return True
    for known in (FIRST, SECOND, MEASLES, BIRTHS, _USUAL):
        rest = known.sub(" ", rest)
    return is_plain(" ".join(word for word in rest.split() if not size_named(word)))


def may_be_coverage(text: str) -> bool:
    """Return whether a label's values could be coverage, and are not said to be counts, cases or bounds."""
    if is_births(text) or label_matches(NOT_COVERAGE, text) or label_matches(words.BOUND, text):
        return False
    return label_matches(words.SHARE, text) or not is_count(text)


def is_count(text: str) -> bool:
    """Return whether a label means a number of people, doses or cases. "Two doses" does not."""
    rest = any_of("(?:two|2)_doses").sub(" ", normalise_label(text))
    return any(pattern.search(rest) for pattern in (words.COUNT, words.POPULATION, words.CASES))
