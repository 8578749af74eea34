"""The network game's answer as a sentence and as headline numbers."""

from components.view import Headline
from components.wording import percent, rounded
from models.network import NetworkParameters, NetworkResult
from models.network.contacts import ContactList
from models.network.parameters import POLICIES
from models.network.smallpox import has_smallpox_vaccine, is_smallpox
from views.network.world import R0_RANGE

INSTANT = "This assumes instant protection."


def format_count(count: float | None) -> str:
    """Format a mean count to three significant digits at most, as 12.4 or 4,900."""
    return rounded(count and round(count, 1 if count >= 1 else 2), 3)


def pluralise(count: int, noun: str) -> str:
    """Return a count with its noun, as "1 run" or "2,000 runs"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def sick_contacts(count: int) -> str:
    """Return "one sick contact", "2 sick contacts" and so on."""
    return "one sick contact" if count == 1 else pluralise(count, "sick contact")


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
    summary, delay = result.summary, result.params.vaccine_delay_days
    advice = f"{summary.best_policy} would save {format_count(summary.avoidable_qalys)} healthy years."
    premise = f"A dose takes {pluralise(delay, 'day')} to protect." if delay else INSTANT
    return join_sentences(_outcome(result), advice if beats_free_choice(result) else "", premise)


def subject(result: NetworkResult) -> str:
    """Return the disease, and the user's network or else the size of the simulated one."""
    params = result.params
    where = params.network.name if isinstance(params.network, ContactList) else ""
    where = where or f"{params.people:,} simulated people"
    if not is_smallpox(params):
        return f"An invented disease, {where}"
    return f"Smallpox{'' if has_smallpox_vaccine(params) else ' with an invented vaccine'}, {where}"


def data_source(result: NetworkResult) -> str:
    """Return where the network and the disease's values come from."""
    network = "Your contact list" if isinstance(result.params.network, ContactList) else "Simulated contacts"
    return f"{network}; default values from the paper's Table 2"


def record(result: NetworkResult) -> str:
    """Return how the model compares with published figures for smallpox."""
    return join_sentences(
        f"R0 is {rounded(result.summary.r0)} here, and {R0_RANGE} in published estimates for smallpox.",
        "Real smallpox spreads earlier in the illness, which leaves less time to vaccinate.",
        unreachable_threshold_note(result),
    )


def _outcome(result: NetworkResult) -> str:
    params, summary = result.params, result.summary
    trigger, contained = summary.contacts_to_vaccinate, summary.probability_contained
    infected = f"On average {format_count(summary.mean_infected)} of {params.people:,} fall ill"
    if summary.no_vaccination_infected <= params.most_contained:
        doses = format_count(summary.mean_vaccinated)
        return f"This outbreak would die out even without a vaccine. {infected}, and {doses} take a dose."
    if trigger is None:
        return f"A dose never seems worth its risk, so nobody vaccinates. {infected}."
    if trigger == 0:
        return f"Everyone vaccinates before any contact is ill. {infected}."
    choice = f"People vaccinate after {sick_contacts(trigger)}."
    if contained < 0.5:
        return f"{choice} This fails to stop {percent(1 - contained)} of outbreaks. {infected}."
    return (
        f"{choice} This stops {percent(contained)} of simulated outbreaks. "
        f"{infected}, instead of {format_count(summary.no_vaccination_infected)}."
    )


def headlines(result: NetworkResult) -> list[Headline]:
    """Return the headline numbers: infections, doses, containment and avoidable QALYs."""
    summary = result.summary
    low, high = percent(summary.probability_contained_low), percent(summary.probability_contained_high)
    contained = f"95% interval {low} to {high}"
    detail = f"by {summary.best_policy.lower()}" if beats_free_choice(result) else "this could be chance"
    if summary.best_policy == POLICIES["voluntary"]:
        detail = "no other policy does better"
    infected = _interval(summary.mean_infected_low, summary.mean_infected_high)
    vaccinated = _interval(summary.mean_vaccinated_low, summary.mean_vaccinated_high)
    return [
        Headline("Infected under free choice", format_count(summary.mean_infected), infected, "nash"),
        Headline("Vaccinated by free choice", format_count(summary.mean_vaccinated), vaccinated, "nash"),
        Headline("Outbreaks contained", percent(summary.probability_contained), contained),
        Headline("Healthy years to be saved", format_count(summary.avoidable_qalys), detail, "gap"),
    ]


def _interval(low: float | None, high: float | None) -> str:
    if low is None or high is None:
        return "in a single run"
    if low == high:
        return "in every run"
    # Four digits where three would make the two ends look the same.
    if format_count(low) == format_count(high):
        return f"95% interval {rounded(low, 4)} to {rounded(high, 4)}"
    return f"95% interval {format_count(low)} to {format_count(high)}"


def containment_rule(params: NetworkParameters) -> str:
    """Return the sentence that defines a contained outbreak."""
    further = pluralise(params.most_contained - params.initial_cases, "case")
    return f"Contained means at most {further} beyond the first {params.initial_cases:,}."


def own_network_note(params: NetworkParameters) -> str:
    """Return a sentence on what was read and dropped from the user's network; empty for any other."""
    if not isinstance(contacts := params.network, ContactList):
        return ""
    loops = pluralise(contacts.self_loops, "self-loop")
    repeats = pluralise(contacts.repeated_edges, "repeated edge")
    size = f"{contacts.people:,} people and {pluralise(len(contacts.edges), 'contact')}"
    return f"{contacts.name} has {size}, after dropping {loops} and {repeats}."


def unreachable_threshold_note(result: NetworkResult) -> str:
    """Return a note if the critical mean degree is no less than the population; otherwise nothing."""
    critical, population = result.summary.critical_degree, result.params.people
    if critical is None or critical < population:
        return ""
    return (
        f"This vaccine is so safe that people would hesitate only with {rounded(critical)} contacts each, "
        f"among {population:,} people. Compare the preset “The rings fail”."
    )


def join_sentences(*sentences: str) -> str:
    """Join sentences with spaces, leaving out the empty ones."""
    return " ".join(filter(None, sentences))
