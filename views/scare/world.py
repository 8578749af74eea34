"""England's two scares, compared with figures published about them."""

from functools import partial

from components.claims import Solve
from components.wording import percent, rounded
from components.world import Comparison, WorldCheck, agreement
from models.scare.cautions import describe_ratio, reason_for_gap

MMR, PERTUSSIS = "england-mmr", "england-pertussis"
UNVACCINATED_IN_2013 = 330_000


def _missed_mmr(solve: Solve) -> Comparison:
    children = solve(preset=MMR).summary.reported_missed_children
    return Comparison(
        f"{rounded(children)} more than usual missed the first dose by age two",
        agreement(children, UNVACCINATED_IN_2013),
        "This checks only the rough size. We count doses not given on time during the whole fall, and ignore "
        "catch-up. The published figure counts seven birth cohorts some years later, and includes children "
        "who would have missed the vaccine anyway.",
    )


def _lowest(preset: str, reported: float, solve: Solve) -> Comparison:
    lowest = solve(preset=preset).summary.lowest_coverage
    if (verdict := agreement(lowest, reported)) == "agrees":
        return Comparison(percent(lowest), "input", "The preset is fitted to a series with this figure.")
    reason = "The preset is fitted to this series but misses its lowest value, so the page gives that first."
    return Comparison(percent(lowest), verdict, reason)


def _infections(preset: str, solve: Solve) -> Comparison:
    result = solve(preset=preset)
    ratio = result.summary.infections_per_case
    return Comparison(
        f"{describe_ratio(ratio)} as many infections",
        agreement(ratio, 1.0),
        f"{reason_for_gap(result.params, result.summary)} The headlines leave out infections.",
    )


CHECKS = (
    WorldCheck(
        (MMR,),
        "Children in England who missed MMR",
        f"About {UNVACCINATED_IN_2013:,} aged 10 to 16 were unvaccinated in 2013",
        "Public Health England, in Iacobucci 2013, BMJ 346: f2696",
        _missed_mmr,
    ),
    WorldCheck(
        (MMR,),
        "Lowest MMR coverage in England",
        "79.9% in 2003–04",
        "Health and Social Care Information Centre 2012",
        partial(_lowest, MMR, 0.799),
    ),
    WorldCheck(
        (MMR,),
        "Measles in England and Wales, 1996–2021",
        "About 14,000 confirmed cases, each causing 0.47 to 0.82 others in the early years",
        "UKHSA; Jansen and others 2003, Science 301: 804",
        partial(_infections, MMR),
    ),
    WorldCheck(
        (PERTUSSIS,),
        "Lowest whooping cough coverage in England and Wales",
        "30% in 1978",
        "CDC, MMWR 1982",
        partial(_lowest, PERTUSSIS, 0.30),
    ),
    WorldCheck(
        (PERTUSSIS,),
        "Whooping cough in England and Wales, 1967–94",
        "About 440,000 notifications in the 26 years counted; one diagnosis in five was notified in 1982",
        "Hansard; White and others 1996; Jenkinson 1983, BMJ 287: 185",
        partial(_infections, PERTUSSIS),
    ),
)
