"""The programme's presets beside published figures on burden, on what vaccination averts, and from trials."""

from collections.abc import Callable

from components.claims import Solve
from components.wording import amount, percent, rounded
from components.world import Comparison, WorldCheck, agreement
from models.countries import countries_with_contacts
from models.influenza_programme import MODEL, ProgrammeParameters
from models.influenza_programme.effects import SAVED
from models.influenza_programme.parameters import UPTAKES
from models.influenza_programme.presets import PRESETS
from models.influenza_programme.programme import Programme
from models.influenza_programme.published import US_DEATHS, WORLD_DEATH_RATES
from models.influenza_programme.trials import arms

Check = Callable[[Solve], Comparison]

ALL, TODAY = tuple(PRESETS), ("no-plan",)
PAID, REMINDED = ("modest", "pay-elderly", "pay-everyone"), ("modest", "remind-everyone")
CDC_BURDEN = "CDC, Past seasons' estimated influenza disease burden"
CDC_AVERTED = "CDC, Flu burden prevented by vaccination, 2023–24"
IULIANO = "Iuliano and others 2018, The Lancet 391:1285"
# That season's illnesses as a share of Americans, and the vaccine's efficacy.
SEASON_OF_2023 = {"ill_share": 40 / 337, "efficacy": 0.42}
# We have no uptake for other countries. It hardly changes their deaths, as the share who fall ill is fixed.
ASSUMED_UPTAKE = 0.05


def _deaths_today(solve: Solve) -> Comparison:
    ours = solve(preset=TODAY[0]).summary.deaths_today
    reason = "Illness and severity are from the CDC too, so this tests only the ages of the ill."
    return Comparison(amount(ours), agreement(ours, *US_DEATHS), reason)


def _averted_by_todays_doses(saved: str, outside: float, remark: str = "") -> Check:
    def check(solve: Solve) -> Comparison:
        programme = Programme.of(solve(preset=TODAY[0], **SEASON_OF_2023).params)
        today = programme.today
        ours = float(programme.harms[SAVED.index(saved)] @ (today.uptake * today.risk_averted(today.hazard)))
        reason = "At that season's illness and efficacy. Both count direct protection alone."
        return Comparison(amount(ours), agreement(ours, outside), f"{reason} {remark}".strip())

    return check


def _doses_for_a_life(solve: Solve) -> Comparison:
    summary = solve(preset="pay-everyone").summary
    ours = summary.extra_doses / summary.deaths_averted
    reason = "This is the only check on the protection of others, which is most of a plan's effect."
    return Comparison(rounded(ours), agreement(ours, 4065), reason)


def _trial(study: str, reason: str, fitted: bool = False) -> Check:
    """Return the check of the model's rise in uptake against a study's, as a mean over its arms."""

    def check(solve: Solve) -> Comparison:
        study_arms = [arm for arm in arms() if arm.study == study]
        strengths = solve(preset=TODAY[0]).params.strengths
        ours = sum(arm.predicted_effect(getattr(strengths, arm.lever)) for arm in study_arms) / len(
            study_arms
        )
        seen = sum(arm.effect for arm in study_arms) / len(study_arms)
        return Comparison(f"{100 * ours:.1f} points", "input" if fitted else agreement(ours, seen), reason)

    return check


def _abroad(country: str) -> ProgrammeParameters:
    return MODEL.params(country=country, income=10_000, **dict.fromkeys(UPTAKES, ASSUMED_UPTAKE))


def _death_rate(countries: tuple[str, ...], outside: tuple[float, float], reason: str) -> Check:
    def check(solve: Solve) -> Comparison:
        programmes = [Programme.of(_abroad(country)) for country in countries]
        deaths = sum(programme.harm_today("deaths_averted") for programme in programmes)
        ours = float(1e5 * deaths / sum(programme.today.mixing.people.sum() for programme in programmes))
        method = f"We assume an uptake of {percent(ASSUMED_UPTAKE)}, and American illness and severity."
        return Comparison(f"{ours:.1f} per 100,000", agreement(ours, *outside), f"{method} {reason}")

    return check


CHECKS = (
    WorldCheck(
        ALL,
        "US flu deaths in a season with no plan",
        f"{amount(US_DEATHS[0])} to {amount(US_DEATHS[1])} in the ten seasons to 2019–20",
        CDC_BURDEN,
        _deaths_today,
    ),
    WorldCheck(
        TODAY,
        "US illnesses that vaccination averted in 2023–24",
        "9.8 million",
        CDC_AVERTED,
        _averted_by_todays_doses("illnesses_averted", 9.8e6),
    ),
    WorldCheck(
        TODAY,
        "US deaths that vaccination averted in 2023–24",
        "7,900",
        CDC_AVERTED,
        _averted_by_todays_doses(
            "deaths_averted", 7900, "Our deaths per illness are those of 2018–19, which were a third higher."
        ),
    ),
    WorldCheck(
        ALL[1:],
        "Extra doses at all ages for each US death averted",
        "4,065, from a natural experiment",
        "White 2021, Journal of Human Resources 56:749",
        _doses_for_a_life,
    ),
    WorldCheck(
        PAID,
        "Rise in uptake from SEK 200 for a COVID-19 booster, in Sweden",
        "13 points, from 32%",
        "Campos-Mercade and others 2024, CESifo Working Paper 11379",
        _trial("Campos-Mercade 2024", "This trial had no part in the model."),
    ),
    WorldCheck(
        PAID,
        "Rise in flu uptake from SGD 10 or 20 more, from 65 in Singapore",
        "3.0 and 4.7 points, from 4.5%",
        "Yue and others 2020, Value in Health 23:200",
        _trial("Yue 2020", "This trial had no part in the model. We grade the mean of its two arms."),
    ),
    WorldCheck(
        PAID,
        "Rise in flu uptake from a subsidy of JPY 1,000, from 65 in Japan",
        "1 point, from about 50%",
        "Ibuka and Bessho 2015, Japan and the World Economy 36:56",
        _trial(
            "Ibuka and Bessho 2015",
            "Large schemes in rich countries have had little effect. For a national one, use the low end of "
            "the range, or lower the strength of a payment.",
        ),
    ),
    WorldCheck(
        REMINDED,
        "Rise in flu uptake from text reminders, among US pharmacy customers",
        "2.0 points, from 29%",
        "Milkman and others 2022, PNAS 119:e2115126119",
        _trial("Milkman 2022", "The default strength is the median of studies that include this one.", True),
    ),
    WorldCheck(
        ("school-clinics",),
        "Rise in flu uptake from school clinics in New York State",
        "6.7 points, from 47%",
        "Szilagyi and others 2016, Pediatrics 138:e20161746",
        _trial("Szilagyi 2016", "The default strength is the median of studies that include this one.", True),
    ),
    WorldCheck(
        TODAY,
        "Flu deaths in all 187 countries together",
        f"{WORLD_DEATH_RATES[0]} to {WORLD_DEATH_RATES[1]} respiratory deaths per 100,000",
        IULIANO,
        _death_rate(tuple(countries_with_contacts()), WORLD_DEATH_RATES, "Countries differ only by age."),
    ),
    WorldCheck(
        TODAY,
        "Flu deaths in Kenya and Nigeria",
        "2.8 to 16.5 respiratory deaths per 100,000 in sub-Saharan Africa",
        IULIANO,
        _death_rate(
            ("KEN", "NGA"),
            (2.8, 16.5),
            "Where care is scarce, flu is more deadly than this, so set your own severity.",
        ),
    ),
)
