"""The network game's inputs."""

from collections.abc import Mapping
from typing import Any, Literal

from ..core import ASSUMPTION, choice, dataset, integer, number
from ..language import Message
from .contacts import ContactList
from .payoff_fields import OF_DISEASE, OF_VACCINE, TABLE_2, PayoffParameters

# People × contacts limits the memory, and people × contacts × runs limits the time.
MOST_CONTACTS = 20_000_000
MOST_WORK = 2_000_000_000
HIGHEST_DEGREE = 200
PolicyName = Literal["voluntary", "none", "rings", "mass"]
POLICIES: Mapping[PolicyName, str] = {
    "voluntary": Message("Free choice"),
    "none": Message("No vaccination"),
    "rings": Message("Mandated rings"),
    "mass": Message("Mass vaccination"),
}


def _daily_risk(label: str, help: str) -> Any:
    return number(
        0.027,
        label,
        unit="% a day",
        bounds=(0, 1),
        scale="log",
        floor=1e-5,
        help=help,
        source=TABLE_2,
        group="Disease",
    )


def _period(default: float, label: str, help: str) -> Any:
    return number(default, label, unit="days", bounds=(1, 60), help=help, source=TABLE_2, group="Disease")


def _variance(label: str, help: str) -> Any:
    return number(4.0, label, unit="days²", bounds=(0, 100), help=help, source=TABLE_2, group="Disease")


def _coverage(default: float, label: str, help: str) -> Any:
    return number(
        default, label, unit="%", bounds=(0, 1), help=help, source=ASSUMPTION, group="Other policies"
    )


class NetworkParameters(PayoffParameters):
    network: Literal["random", "small-world", "scale-free"] | ContactList = dataset(
        "random",
        "Contact network",
        options={"random": "Random", "small-world": "Small world", "scale-free": "Scale-free"},
        help="People meet at random, in close groups (small world), or through a few people with many "
        "contacts (scale-free). You can also load your own list of contacts.",
        source=ASSUMPTION,
        group="Network",
    )
    population: int = integer(
        5000,
        "Population",
        unit="people",
        bounds=(50, 1_000_000),
        scale="log",
        help="How many people the network holds.",
        source=TABLE_2,
        group="Network",
    )
    mean_degree: float = number(
        10.0,
        "Contacts per person",
        unit="contacts",
        bounds=(1, HIGHEST_DEGREE),
        scale="log",
        help="How many people a person is in daily contact with, on average (the mean degree).",
        source=TABLE_2,
        group="Network",
    )
    rewiring: float = number(
        0.1,
        "Contacts outside the group",
        unit="%",
        bounds=(0, 1),
        help="In a small world, the share of contacts that join strangers rather than near neighbours.",
        source=ASSUMPTION,
        group="Network",
    )
    beta: float = _daily_risk(
        Message("Actual transmission"), Message("The daily chance that a case infects a given contact.")
    )
    beta_perceived: float = _daily_risk(
        Message("Perceived transmission"),
        Message("The daily chance as people believe it to be. Only this affects their choice."),
    )
    initial_cases: int = integer(
        10,
        "First cases",
        unit="people",
        bounds=(1, 1000),
        scale="log",
        help="How many people, picked at random, are infected on day 0.",
        source=TABLE_2,
        group="Disease",
    )
    latent_days: float = _period(
        12.0, Message("Latent period"), Message("The mean time from infection to being infectious.")
    )
    latent_variance: float = _variance(
        Message("Variance of latent period"),
        Message("How much the latent period differs between cases. At 0 it is the same for all."),
    )
    infectious_days: float = _period(
        19.0, Message("Infectious period"), Message("How long a case is infectious, on average.")
    )
    infectious_variance: float = _variance(
        Message("Variance of infectious period"),
        Message("How much the infectious period differs between cases. At 0 it is the same for all."),
    )
    vaccine_delay_days: int = integer(
        0,
        "Delay before protection",
        unit="days",
        bounds=(0, 60),
        help="How long a dose takes to work. People do not allow for it when they choose.",
        source=ASSUMPTION,
        group="Vaccine",
    )
    ring_coverage: float = _coverage(
        1.0,
        Message("Reach of mandated rings"),
        Message("The share of people who are found and vaccinated if a contact falls ill."),
    )
    mass_coverage: float = _coverage(
        0.9,
        Message("Mass vaccination coverage"),
        Message("The share of people vaccinated in good time before the outbreak."),
    )
    containment_limit: float = number(
        0.01,
        "Containment limit",
        unit="% of people",
        bounds=(0, 0.5),
        scale="log",
        floor=1e-5,
        help="An outbreak is contained if it infects at most this share beyond the first cases, or at most "
        "doubles them.",
        source=ASSUMPTION,
        group="Simulation",
    )
    runs: int = integer(
        30,
        "Simulated outbreaks",
        unit="runs",
        bounds=(1, 10_000),
        scale="log",
        help="More runs give narrower intervals but take longer. They do not change the earlier runs.",
        source=ASSUMPTION,
        group="Simulation",
    )
    seed: int = integer(
        1,
        "Random seed",
        unit="",
        bounds=(0, 2**32 - 1),
        help="The same seed gives the same outbreaks.",
        source=ASSUMPTION,
        group="Simulation",
    )
    shown_run: int = integer(
        1,
        "Outbreak to play",
        unit="",
        bounds=(1, 10_000),
        scale="log",
        help="The number of the run that is drawn day by day.",
        source=ASSUMPTION,
        group="Simulation",
    )
    shown_policy: PolicyName = choice(
        "voluntary",
        "Policy to play",
        options={str(name): label for name, label in POLICIES.items()},
        help="The policy for that run. Every policy has the same network and the same chance events.",
        source=ASSUMPTION,
        group="Simulation",
    )

    @property
    def people(self) -> int:
        """Return the size of the network, whether generated or the user's own."""
        return self.network.people if isinstance(self.network, ContactList) else self.population

    @property
    def degree(self) -> float:
        """Return the mean degree of the network, whether generated or the user's own."""
        if isinstance(self.network, ContactList):
            return 2 * len(self.network.edges) / self.network.people
        return self.mean_degree

    @property
    def work(self) -> float:
        """Return the cost of all runs, as people × contacts × runs."""
        return run_work(self.people, self.degree) * self.runs

    @property
    def most_contained(self) -> int:
        """Return the most cases, the first ones included, in an outbreak that counts as contained."""
        return self.initial_cases + max(self.initial_cases, int(self.containment_limit * self.people + 1e-9))

    def conflicts(self) -> Mapping[str, str]:
        problems = self._size_conflicts()
        if self.initial_cases >= self.people:
            problems["initial_cases"] = Message(
                "{cases:,} first cases leave nobody to infect among {people:,} people; use at most {most:,}",
                cases=self.initial_cases,
                people=self.people,
                most=self.people - 1,
            )
        risks = {f"{name}_risk": getattr(self, f"{name}_risk") for name in OF_DISEASE}
        if self.complications and (total := sum(risks.values())) > 1 + 1e-9:
            message = Message(
                "the disease's complications add up to {percent:.10g}%; use at most 100% in all",
                percent=100 * total,
            )
            problems |= dict.fromkeys(risks, message)
        return problems

    def _size_conflicts(self) -> dict[str, str]:
        sizes = () if isinstance(self.network, ContactList) else ("population", "mean_degree")
        blanks = {"people": self.people, "contacts": self.degree}
        if sizes and self.degree > self.people / 2:
            message = Message(
                "{contacts:.10g} contacts each is over half of {people:,} people; "
                "use at most {most:g} contacts, or more people"
            )
            return dict.fromkeys(sizes, message.filled(**blanks, most=self.people / 2))
        if self.people * self.degree > MOST_CONTACTS:
            message = Message(
                "{people:,} people × {contacts:.4g} contacts is past the limit of {limit:,} for one network; "
                "lower one of them"
            )
            return dict.fromkeys(sizes, message.filled(**blanks, limit=MOST_CONTACTS))
        if self.work <= MOST_WORK:
            return {}
        if self.degree < 10:
            message = Message(
                "{people:,} people × {contacts:.4g} contacts (counted as 10) × {runs:,} runs is past the "
                "work limit of {limit:,}; use at most {most:,} runs"
            )
        else:
            message = Message(
                "{people:,} people × {contacts:.4g} contacts × {runs:,} runs is past the work limit of "
                "{limit:,}; use at most {most:,} runs"
            )
        most = int(MOST_WORK / run_work(self.people, self.degree))
        message = message.filled(**blanks, runs=self.runs, limit=MOST_WORK, most=most)
        return dict.fromkeys(("runs", *sizes), message)

    def inactive(self) -> Mapping[str, str]:
        reasons: dict[str, str] = {}
        if self.network != "small-world":
            reasons["rewiring"] = Message("Only a small-world network has close groups.")
        if isinstance(self.network, ContactList):
            reasons["population"] = Message("Your network has {people:,} people.", people=self.people)
            reasons["mean_degree"] = Message(
                "In your network people have {contacts:.3g} contacts on average.", contacts=self.degree
            )
        if not self.complications:
            names = (f"{name}_{part}" for name in OF_DISEASE + OF_VACCINE for part in ("risk", "utility"))
            reasons |= dict.fromkeys(names, Message("Lasting complications are not being counted."))
        return reasons


def run_work(people: int, degree: float) -> float:
    """Return the cost of one run, as people × contacts.

    In a sparse network the people cost more than their contacts, so at least 10 each are counted.
    """
    return people * max(degree, 10)
