"""What the paper's supporting text states. It gives conditions and patterns, but no simulated figures."""

from components.claims import Claim, Finding, Solve, graded
from components.wording import rounded
from models.network import NetworkResult
from views.network.words import format_count

RUNS = 100


def _no_case_no_dose(solve: Solve) -> Finding:
    payoffs = solve(preset="risky-vaccine").tables["payoffs"]
    waiting, vaccinating = payoffs["waiting"][0], payoffs["vaccinating"][0]
    return Finding(
        f"{vaccinating:.2f} QALYs with a dose, and {waiting:.2f} without",
        graded(vaccinating < waiting),
        "Reproduced if waiting is better, with simple payoffs and a vaccine that kills one in 1,000.",
    )


def _one_case(solve: Solve) -> Finding:
    result = solve(preset="risky-vaccine")
    params, payoffs = result.params, result.tables["payoffs"]
    life, danger = params.qalys_if_immune, params.beta_perceived * params.disease_death_risk
    paper = life * (1 - params.vaccine_death_risk) * (1 - (1 - params.efficacy) * danger), life * (1 - danger)
    ours = payoffs["vaccinating"][1], payoffs["waiting"][1]
    gap = max(abs(mine - theirs) for mine, theirs in zip(ours, paper, strict=True))
    return Finding(
        f"{ours[0]:.5f} and {ours[1]:.5f} QALYs, against their {paper[0]:.5f} and {paper[1]:.5f}",
        graded(gap < 1e-9, gap < 1e-4),
        "Reproduced if equal, and the same pattern within 0.0001. We use equation 16, which leaves out the "
        "vaccine's risk for someone infected that same day; equation 18 counts it.",
    )


def _control_condition(solve: Solve) -> Finding:
    result = solve(preset="risky-vaccine")
    params, ours = result.params, result.summary.risk_threshold
    risk, efficacy = params.vaccine_death_risk, params.efficacy
    paper = risk / (params.disease_death_risk * (efficacy + (1 - efficacy) * risk))
    return Finding(
        f"{rounded(100 * ours, 4)}% a day, where the equation gives {rounded(100 * paper, 4)}%",
        graded(abs(ours / paper - 1) < 1e-3),
        "Reproduced if the two agree to one part in 1,000, for a vaccine that kills one in 1,000.",
    )


def _smallpox_is_contained(solve: Solve) -> Finding:
    summary = solve(runs=RUNS).summary
    return Finding(
        f"{format_count(summary.mean_infected)} infected and {format_count(summary.mean_vaccinated)} "
        f"vaccinated, against {format_count(summary.no_vaccination_infected)} infected with no vaccine",
        graded(False, summary.probability_contained_low > 0.9),
        "The same pattern if over 90% of outbreaks are contained, with instant protection. We have no figure "
        "of the paper's to match.",
    )


def _at_degree(solve: Solve, preset: str, contact: float, degree: int) -> NetworkResult:
    beta = contact / degree
    return solve(preset=preset, runs=RUNS, mean_degree=degree, beta=beta, beta_perceived=beta)


def _wide_circles_fail(solve: Solve) -> Finding:
    below, above = (_at_degree(solve, "risky-vaccine", 0.2, degree).summary for degree in (50, 60))
    return Finding(
        f"{format_count(below.mean_infected)} infected at 50 contacts and "
        f"{format_count(above.mean_infected)} at 60; the threshold is {rounded(below.critical_degree)}",
        graded(False, below.probability_contained > 0.9 and above.probability_contained < 0.1),
        "The same pattern if containment falls from over 90% to under 10%. The vaccine's risk is assumed: "
        "with Table 2's, the threshold is larger than the whole population.",
    )


CLAIMS = (
    Claim(
        "Someone with no infectious contact does not vaccinate.",
        "Equation 17",
        "A dose has a lower payoff than waiting",
        _no_case_no_dose,
    ),
    Claim(
        "With one infectious contact, the payoffs of a dose and of waiting take a closed form.",
        "Equations 18 and 19",
        "L(1 − d_vac)[1 − (1 − ε)β d_inf] and L(1 − β d_inf)",
        _one_case,
    ),
    Claim(
        "One infectious contact justifies a dose only above a threshold of perceived transmission.",
        "Equation 20",
        "d_vac / (d_inf [ε + (1 − ε) d_vac])",
        _control_condition,
    ),
    Claim(
        "Where that condition holds, voluntary vaccination controls a smallpox outbreak.",
        "Control condition, with Table 2",
        "Control",
        _smallpox_is_contained,
    ),
    Claim(
        "If the same contact is spread over enough people, infection escapes the rings.",
        "Control condition, with simple payoffs",
        "Control is lost past the threshold",
        _wide_circles_fail,
    ),
)
