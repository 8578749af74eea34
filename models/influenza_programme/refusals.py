"""What a programme's parameters say about a figure that is missing or unusable."""

from ..language import Message

# Each pair is for the uptake and then the income.
MISSING_FIGURES = (
    Message("give the share vaccinated against flu today in each age group for {country}"),
    Message("give the GDP per person for {country}, in US dollars"),
)
AMERICAN_FIGURES = (
    Message(
        "this figure is American; give the share vaccinated against flu today in each age group for {country}"
    ),
    Message("this figure is American; give the GDP per person for {country}, in US dollars"),
)
MISSING_RATE = Message("give the exchange rate: how many {currency} one US dollar buys")
# By the share that is vaccinated today.
IMPOSSIBLE_UPTAKE = {
    0: Message(
        "measures multiply the odds of being vaccinated, so none can raise 0% at ages {span}; give the small "
        "share who do get a dose, such as 0.5%"
    ),
    1: Message(
        "at 100% nobody aged {span} is left to persuade, and the odds of being vaccinated are infinite; give "
        "a share under 100%, such as 99%"
    ),
}
TOO_MANY_ILL = Message(
    "with an R of {r:.3g}, at most {most:g}% of people can fall ill, even if nobody has immunity from "
    "earlier seasons; lower the share who fall ill, or raise R"
)
