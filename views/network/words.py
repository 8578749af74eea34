"""The network game's answer as a sentence and as headline numbers."""

from components.view import Headline
from components.wording import percent, rounded, to_digits
from models.language import Message, tr, tr_plural
from models.network import NetworkParameters, NetworkResult
from models.network.contacts import ContactList
from models.network.parameters import POLICIES, PolicyName
from models.network.smallpox import has_smallpox_vaccine, is_smallpox
from views.network.world import PUBLISHED_R0

INSTANT = Message("This assumes instant protection.")
# What follows the healthy years to be saved, for each policy that may be the best.
_SAVED_BY = {
    "voluntary": Message("no other policy does better"),
    "none": Message("by no vaccination"),
    "rings": Message("by mandated rings"),
    "mass": Message("by mass vaccination"),
}


def format_count(count: float | None) -> str:
    """Format a mean count to three significant digits at most, as 12.4 or 4,900."""
    return rounded(count and _as_shown(count), 3)


def _as_shown(count: float) -> float:
    """Return the number that `format_count` shows, which decides a plural."""
    return to_digits(round(count, 1 if count >= 1 else 2), 3)


def format_cases(count: int) -> str:
    """Return "1 case", "2,000 cases" and so on."""
    return tr_plural("{count:,} case", "{count:,} cases", count)


def format_days(count: int) -> str:
    """Return "1 day", "2,000 days" and so on."""
    return tr_plural("{count:,} day", "{count:,} days", count)


def best_policy(result: NetworkResult) -> PolicyName:
    """Return the key of the policy that loses the fewest QALYs. The summary has its English label."""
    return next(name for name, label in POLICIES.items() if label == result.summary.best_policy)


def beats_free_choice(result: NetworkResult) -> bool:
    """Return whether the best policy beats free choice by more than sampling error."""
    summary = result.summary
    return summary.avoidable_qalys > 0 and (
        summary.avoidable_qalys_low is None or summary.avoidable_qalys_low > 0
    )


def sentence(result: NetworkResult) -> str:
    """Return the page's opening answer: what free choice leads to, and what a better policy would save.

    It ends with the time that a dose takes to protect, on which both of those depend.
    """
    saved, delay = result.summary.avoidable_qalys, result.params.vaccine_delay_days
    advice = tr_plural(
        "{policy} would save {years} healthy year.",
        "{policy} would save {years} healthy years.",
        _as_shown(saved),
        policy=POLICIES[best_policy(result)],
        years=format_count(saved),
    )
    premise = tr("A dose takes {days} to protect.", days=format_days(delay)) if delay else INSTANT
    return join_sentences(_outcome(result), advice if beats_free_choice(result) else "", premise)


def subject(result: NetworkResult) -> str:
    """Return the disease, and the user's network or else the size of the simulated one."""
    params = result.params
    where = params.network.name if isinstance(params.network, ContactList) else ""
    where = where or tr("{people:,} simulated people", people=params.people)
    if not is_smallpox(params):
        return tr("An invented disease, {network}", network=where)
    if has_smallpox_vaccine(params):
        return tr("Smallpox, {network}", network=where)
    return tr("Smallpox with an invented vaccine, {network}", network=where)


def data_source(result: NetworkResult) -> str:
    """Return where the network and the disease's values come from."""
    if isinstance(result.params.network, ContactList):
        return tr("Your contact list; default values from the paper's Table 2")
    return tr("Simulated contacts; default values from the paper's Table 2")


def record(result: NetworkResult) -> str:
    """Return how the model compares with published figures for smallpox."""
    low, high = PUBLISHED_R0
    return join_sentences(
        tr(
            "R0 is {r0} here, and {low:g} to {high:g} in published estimates for smallpox.",
            r0=rounded(result.summary.r0),
            low=low,
            high=high,
        ),
        tr("Real smallpox spreads earlier in the illness, which leaves less time to vaccinate."),
        unreachable_threshold_note(result),
    )


def _outcome(result: NetworkResult) -> str:
    params, summary = result.params, result.summary
    trigger, contained = summary.contacts_to_vaccinate, summary.probability_contained
    counts = {"infected": format_count(summary.mean_infected), "people": params.people}
    # Other languages' verbs agree with the number who fall ill, although the English does not.
    shown = _as_shown(summary.mean_infected)
    average = tr_plural(
        "On average {infected} of {people:,} fall ill.",
        "On average {infected} of {people:,} fall ill.",
        shown,
        **counts,
    )
    if summary.no_vaccination_infected <= params.most_contained:
        outcome = tr_plural(
            "On average {infected} of {people:,} fall ill, and {vaccinated} take a dose.",
            "On average {infected} of {people:,} fall ill, and {vaccinated} take a dose.",
            shown,
            **counts,
            vaccinated=format_count(summary.mean_vaccinated),
        )
        return join_sentences(tr("This outbreak would die out even without a vaccine."), outcome)
    if trigger is None:
        return join_sentences(tr("A dose never seems worth its risk, so nobody vaccinates."), average)
    if trigger == 0:
        return join_sentences(tr("Everyone vaccinates before any contact is ill."), average)
    choice = tr_plural(
        "People vaccinate after one sick contact.", "People vaccinate after {count:,} sick contacts.", trigger
    )
    if contained < 0.5:
        failure = tr("This fails to stop {share} of outbreaks.", share=percent(1 - contained))
        return join_sentences(choice, failure, average)
    success = tr("This stops {share} of simulated outbreaks.", share=percent(contained))
    outcome = tr_plural(
        "On average {infected} of {people:,} fall ill, instead of {without_vaccine}.",
        "On average {infected} of {people:,} fall ill, instead of {without_vaccine}.",
        shown,
        **counts,
        without_vaccine=format_count(summary.no_vaccination_infected),
    )
    return join_sentences(choice, success, outcome)


def headlines(result: NetworkResult) -> list[Headline]:
    """Return the headline numbers: infections, doses, containment and avoidable QALYs."""
    summary = result.summary
    low, high = percent(summary.probability_contained_low), percent(summary.probability_contained_high)
    contained, best = _between(low, high), best_policy(result)
    is_clear = best == "voluntary" or beats_free_choice(result)
    detail = _SAVED_BY[best] if is_clear else tr("this could be chance")
    infected = _interval(summary.mean_infected_low, summary.mean_infected_high)
    vaccinated = _interval(summary.mean_vaccinated_low, summary.mean_vaccinated_high)
    return [
        Headline(tr("Infected under free choice"), format_count(summary.mean_infected), infected, "nash"),
        Headline(tr("Vaccinated by free choice"), format_count(summary.mean_vaccinated), vaccinated, "nash"),
        Headline(tr("Outbreaks contained"), percent(summary.probability_contained), contained),
        Headline(tr("Healthy years to be saved"), format_count(summary.avoidable_qalys), detail, "gap"),
    ]


def _interval(low: float | None, high: float | None) -> str:
    if low is None or high is None:
        return tr("in a single run")
    if low == high:
        return tr("in every run")
    # Four digits where three would make the two ends look the same.
    if format_count(low) == format_count(high):
        return _between(rounded(low, 4), rounded(high, 4))
    return _between(format_count(low), format_count(high))


def _between(low: str, high: str) -> str:
    return tr("95% interval {low} to {high}", low=low, high=high)


def containment_rule(params: NetworkParameters) -> str:
    """Return the sentence that defines a contained outbreak."""
    further = format_cases(params.most_contained - params.initial_cases)
    return tr_plural(
        "Contained means at most {cases} beyond the first {count:,}.",
        "Contained means at most {cases} beyond the first {count:,}.",
        params.initial_cases,
        cases=further,
    )


def own_network_note(params: NetworkParameters) -> str:
    """Return a sentence on what was read and dropped from the user's network; empty for any other."""
    if not isinstance(contacts := params.network, ContactList):
        return ""
    return tr(
        "{name} has {people:,} people and {contacts}, after dropping {loops} and {repeats}.",
        name=contacts.name,
        people=contacts.people,
        contacts=tr_plural("{count:,} contact", "{count:,} contacts", len(contacts.edges)),
        loops=tr_plural("{count:,} self-loop", "{count:,} self-loops", contacts.self_loops),
        repeats=tr_plural("{count:,} repeated edge", "{count:,} repeated edges", contacts.repeated_edges),
    )


def unreachable_threshold_note(result: NetworkResult) -> str:
    """Return a note if the critical mean degree is no less than the population; otherwise nothing."""
    critical, population = result.summary.critical_degree, result.params.people
    if critical is None or critical < population:
        return ""
    return tr(
        "This vaccine is so safe that people would hesitate only with {contacts} contacts each, among "
        "{people:,} people. Compare the preset “The rings fail”.",
        contacts=rounded(critical),
        people=population,
    )


def join_sentences(*sentences: str) -> str:
    """Join sentences with spaces, leaving out the empty ones."""
    return " ".join(map(str, filter(None, sentences)))
