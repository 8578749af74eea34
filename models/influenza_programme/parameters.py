"""The inputs of a flu programme: the plan, the place as it is today, prices, and how people respond."""

from collections.abc import Mapping
from math import floor
from typing import ClassVar, Literal

from pydantic import field_validator

from ..core import ASSUMPTION, CURRENCY, NOT_GIVEN, Parameters, choice, flag, integer, number, place
from ..core.fields import UNLIMITED
from ..countries import code_with_contacts, countries_with_contacts
from ..influenza_by_age.ages import BAND_KEYS, BAND_LABELS
from ..influenza_by_age.currencies import CURRENCIES, Currency
from ..influenza_by_age.declarations import MOST_MONEY, PAPER, severity_field
from ..influenza_by_age.mixing import mixing_in
from ..influenza_by_age.parameters import DEATHS, InfluenzaByAgeParameters
from ..language import Message, currency_label
from . import refusals
from .calibration import Today, fit_season
from .declarations import BANDS, PLAN_GROUP, ages_field, price_field, strength_field, uptake_field
from .trials import PAYMENT, REMINDER, SCHOOL, Strengths, multiple_for_size, payment_size, tested_sizes

# The one country whose figures come with Herdwise.
USA = "USA"
UPTAKES = tuple(f"uptake_{band}" for band in BAND_KEYS)
# In US dollars.
AMERICAN_PRICES = {"dose_price": 34.0, "reminder_price": 0.5, "school_price": 7.0}
PLAN = ("payment", "payment_ages", "reminder_ages", "school_clinics")
_AMERICAN_DEATHS = {name: InfluenzaByAgeParameters.model_fields[name].default for name in DEATHS}


class ProgrammeParameters(Parameters):
    """Holds a plan, and the country in which it is tried. Money is in `currency`, apart from `income`.

    The defaults of the uptake and the income are American, and any other country must give its own.
    """

    BELONGINGS: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "country": ("currency", *UPTAKES, "income", "budget", *AMERICAN_PRICES, "ill_share", *DEATHS),
        "currency": ("exchange_rate", "payment", "budget", *AMERICAN_PRICES),
    }

    country: str = place(
        USA,
        "Country",
        options=countries_with_contacts(),
        help="Sets the population, its contacts and its life expectancy. You enter its uptake and income.",
        source="UN World Population Prospects 2024; Prem and others 2017 and 2021",
        group="Place",
    )

    payment: float = number(
        0.0,
        "Payment or price cut",
        unit=CURRENCY,
        bounds=(0, MOST_MONEY),
        help="Paid for each dose, even to people who would have vaccinated anyway. A price cut counts the "
        "same. The slider ends at the largest payment in any trial, scaled to this country's income.",
        source="your plan",
        group=PLAN_GROUP,
    )
    payment_ages: tuple[str, ...] = ages_field(
        BANDS, Message("Ages paid"), Message("The ages that get the payment.")
    )
    reminder_ages: tuple[str, ...] = ages_field(
        (),
        Message("Ages reminded"),
        Message("Everyone of these ages, or a parent, gets a text, a call or a letter."),
    )
    school_clinics: bool = flag(
        False,
        "School clinics",
        help="The vaccine is offered at school to everyone aged 5 to 19.",
        source="your plan",
        group=PLAN_GROUP,
    )
    budget: float | None = number(
        None,
        "Budget",
        unit=CURRENCY,
        bounds=(1, 1e6 * MOST_MONEY),
        scale="log",
        null=UNLIMITED,
        help="What you can spend in a season, extra doses included. The tab “For a budget” looks for the "
        "package of measures that saves most within it.",
        source="your plan",
        group=PLAN_GROUP,
    )

    uptake_0_4: float | None = uptake_field(0.64, "0–4")
    uptake_5_19: float | None = uptake_field(0.50, "5–19")
    uptake_20_49: float | None = uptake_field(0.32, "20–49")
    uptake_50_64: float | None = uptake_field(0.46, "50–64")
    uptake_65_plus: float | None = uptake_field(0.69, "65+")
    income: float | None = number(
        80_000.0,
        "GDP per person",
        unit="US$",
        bounds=(100, 300_000),
        scale="log",
        null=NOT_GIVEN,
        help="In US dollars a year, whatever your currency. A payment has more effect where incomes are low.",
        source="For the United States, the World Bank's figure, rounded",
        group="Place",
    )

    currency: Currency = choice(
        "USD",
        "Currency",
        options=CURRENCIES,
        help="The payment, the budget, the prices and all results are in this currency.",
        source="ISO 4217",
        group="Money",
    )
    exchange_rate: float | None = number(
        1.0,
        "One US dollar is",
        unit=CURRENCY,
        bounds=(0.01, 1e7),
        scale="log",
        null=NOT_GIVEN,
        help="The exchange rate. It converts the trials' payments, and any price that is still American.",
        source="your own figure",
        group="Money",
    )
    dose_price: float | None = price_field(
        Message("Cost of an extra dose"),
        Message("The vaccine, and giving it."),
        AMERICAN_PRICES["dose_price"],
        PAPER,
    )
    reminder_price: float | None = price_field(
        Message("Cost of a reminder"),
        Message("For each person of the ages reminded."),
        AMERICAN_PRICES["reminder_price"],
        Message("Szilagyi and others 2020, for automated calls"),
    )
    school_price: float | None = price_field(
        Message("Cost of clinics per pupil"),
        Message("For each person aged 5 to 19, without the vaccine."),
        AMERICAN_PRICES["school_price"],
        Message("Yoo and others 2019, raised for inflation"),
    )
    objective: Literal["life-years", "deaths"] = choice(
        "life-years",
        "Judge value by",
        options={"life-years": "Years of life saved", "deaths": "Deaths averted"},
        help="What counts as the benefit when doses, measures and packages are compared.",
        source=ASSUMPTION,
        group="Money",
    )

    ill_share: float = number(
        0.09,
        "Fall ill in a season",
        unit="%",
        bounds=(0.005, 0.4),
        help="The share of all people who fall ill with flu, with today's uptake. The default is American.",
        source="CDC burden estimates: the median of the ten seasons from 2010 is about 30 million illnesses",
        group="The season",
    )
    efficacy: float = number(
        0.4,
        "Efficacy",
        unit="%",
        bounds=(0.05, 0.95),
        help="How much a dose lowers the rate of infection, at every age.",
        source="CDC: from 19% to 60% in the ten seasons from 2010",
        group="The season",
    )
    r_seen: float = number(
        1.28,
        "R with today's uptake",
        unit="",
        bounds=(1, 2.5),
        help="How many people a case infects at the start of a season. The lower it is, the more a dose does "
        "for other people.",
        source="Biggerstaff and others 2014: the median over seasons, with quartiles of 1.19 and 1.37",
        group="The season",
    )
    deaths_0_4: float = severity_field(_AMERICAN_DEATHS["deaths_0_4"], "Deaths", "0–4")
    deaths_5_17: float = severity_field(_AMERICAN_DEATHS["deaths_5_17"], "Deaths", "5–17")
    deaths_18_49: float = severity_field(_AMERICAN_DEATHS["deaths_18_49"], "Deaths", "18–49")
    deaths_50_64: float = severity_field(_AMERICAN_DEATHS["deaths_50_64"], "Deaths", "50–64")
    deaths_65_plus: float = severity_field(_AMERICAN_DEATHS["deaths_65_plus"], "Deaths", "65+")

    payment_strength: float = strength_field(
        PAYMENT,
        Message("Strength of a payment"),
        Message("The rise in the log-odds of being vaccinated from $30 where GDP per person is $50,000."),
    )
    reminder_strength: float = strength_field(
        REMINDER,
        Message("Strength of a reminder"),
        Message("The rise in the log-odds of being vaccinated from a reminder."),
    )
    school_strength: float = strength_field(
        SCHOOL,
        Message("Strength of school clinics"),
        Message("The rise in the log-odds of being vaccinated from school clinics."),
    )
    risk_response: float = number(
        0.1,
        "Response to less flu",
        unit="",
        bounds=(0, 1),
        help="How far the log-odds of being vaccinated would fall if flu disappeared (free-riding).",
        source=ASSUMPTION,
        group="How people respond",
    )
    seed: int = integer(
        1,
        "Random seed",
        unit="",
        bounds=(0, 9999),
        help="Fixes which trials are drawn to test the package for a budget.",
        source=ASSUMPTION,
        group="How people respond",
    )

    @field_validator("country")
    @classmethod
    def _code_of_country(cls, text: str) -> str:
        return code_with_contacts(text, Message("choose a similar country"))

    @property
    def country_name(self) -> str:
        """The country's name."""
        return countries_with_contacts()[self.country]

    @property
    def uptake(self) -> tuple[float, ...]:
        """The share vaccinated today in each band."""
        return tuple(getattr(self, name) for name in UPTAKES)

    @property
    def has_american_severity(self) -> bool:
        """Whether the deaths among the ill are still American at any age."""
        return bool(self.at_defaults(DEATHS))

    @property
    def has_american_prices(self) -> bool:
        """Whether any of the prices is still American."""
        return bool(self.at_defaults(tuple(AMERICAN_PRICES)))

    @property
    def strengths(self) -> Strengths:
        """The strength of each lever."""
        return Strengths(self.payment_strength, self.reminder_strength, self.school_strength)

    @property
    def has_plan(self) -> bool:
        """Whether any lever is in use."""
        return bool((self.payment and self.payment_ages) or self.reminder_ages or self.school_clinics)

    @property
    def per_dollar(self) -> float:
        """How much of the currency one US dollar buys."""
        return 1.0 if self.currency == "USD" else _given(self.exchange_rate)

    @property
    def unit_payment(self) -> float:
        """The payment of size 1 here. Any other payment's size is the square root of its ratio to this."""
        return self.per_dollar / float(multiple_for_size(payment_size(1, _given(self.income))))

    def tested_payments(self) -> tuple[float, float]:
        """Return the least and the most that trials have paid, for this income and in this currency."""
        least, most = (float(f"{self.unit_payment * multiple_for_size(size):.2g}") for size in tested_sizes())
        return least, most

    def prices(self) -> dict[str, float]:
        """Return each of `AMERICAN_PRICES` in the currency, or the user's own price where there is one."""
        return {name: getattr(self, name) or usd * self.per_dollar for name, usd in AMERICAN_PRICES.items()}

    def today(self) -> Today:
        """Return the season with no plan."""
        return fit_season(self.country, self.uptake, self.efficacy, self.r_seen)

    def conflicts(self) -> Mapping[str, str]:
        """Return a message for each figure that is missing or unusable, or for an impossible season."""
        if problems := self._missing_figures() | self._impossible_uptake():
            return problems
        if self.ill_share <= (most := self.today().max_ill_share):
            return {}
        return {"ill_share": refusals.TOO_MANY_ILL.filled(r=self.r_seen, most=floor(1000 * most) / 10)}

    def _missing_figures(self) -> dict[str, str]:
        figures = (*UPTAKES, "income")
        # A scenario file in which only the country was edited still holds all of the American figures.
        copied = self.country != USA and len(self.at_defaults(figures)) == len(figures)
        uptake, income = refusals.AMERICAN_FIGURES if copied else refusals.MISSING_FIGURES
        messages: dict[str, str] = dict.fromkeys(UPTAKES, uptake.filled(country=self.country_name))
        messages["income"] = income.filled(country=self.country_name)
        if copied:
            return messages
        if self.currency != "USD":
            messages["exchange_rate"] = refusals.MISSING_RATE.filled(currency=currency_label(self.currency))
        return {name: message for name, message in messages.items() if getattr(self, name) is None}

    def _impossible_uptake(self) -> dict[str, str]:
        reasons = refusals.IMPOSSIBLE_UPTAKE
        return {
            name: reasons[getattr(self, name)].filled(span=ages)
            for name, ages in zip(UPTAKES, BAND_LABELS, strict=True)
            if getattr(self, name) in reasons
        }

    def inactive(self) -> Mapping[str, str]:
        """Return the parameters that have no effect in this scenario, each with the reason."""
        reasons = {} if self.payment else {"payment_ages": Message("Nobody is paid until you set a payment.")}
        if self.currency == "USD":
            reasons["exchange_rate"] = Message("Needed only for another currency.")
        return reasons

    def slider_spans(self) -> Mapping[str, tuple[float, float]]:
        """Return spans for the sums of money that suit the country and the currency."""
        specs, people = self.specs(), float(mixing_in(self.country).people.sum())
        prices = {name: usd * self.per_dollar for name, usd in AMERICAN_PRICES.items()}
        spans = {name: (price / 100, price * 10) for name, price in prices.items()}
        spans["budget"] = (people * self.per_dollar / 100, people * self.per_dollar * 30)
        rounded = {
            name: (max(float(f"{low:.1g}"), specs[name].low), min(float(f"{high:.1g}"), specs[name].high))
            for name, (low, high) in spans.items()
        }
        return rounded | {"payment": (0.0, self.tested_payments()[1])}


def _given(figure: float | None) -> float:
    """Return a required figure. Parameters that lack one are refused before anything asks for it."""
    assert figure is not None
    return figure
