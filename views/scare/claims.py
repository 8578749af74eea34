"""What the paper says of its behaviour-incidence model. Its claims about fits belong to `scare-fit`."""

import numpy as np

from components.claims import Claim, Finding, Solve, graded
from components.wording import percent, rounded
from models.scare.presets import PRESETS


def _fall_and_recovery(solve: Solve) -> Finding:
    summaries = {preset.label: solve(preset=name).summary for name, preset in PRESETS.items()}
    ours = "; ".join(
        f"{label}: lowest coverage {percent(summary.lowest_coverage)} (reported: "
        f"{percent(summary.reported_lowest_coverage)}), typical error "
        f"{rounded(100 * summary.typical_miss)} points"
        for label, summary in summaries.items()
    )
    same_pattern = all(
        run.years_to_recover and abs(run.lowest_year - run.reported_lowest_year) <= 2
        for run in summaries.values()
    )
    close = all(
        max(run.typical_miss, abs(run.lowest_coverage - run.reported_lowest_coverage))
        < (run.reported_coverage_before - run.reported_lowest_coverage) / 4
        for run in summaries.values()
    )
    reason = (
        "The pattern is the same if both presets are lowest within two years of the reported figures, and "
        "then recover. The claim is reproduced if the typical error and the error in the lowest coverage are "
        "also under a quarter of the reported fall. Both presets are fitted to these figures."
    )
    return Finding(ours, graded(same_pattern and close, same_pattern), reason)


def _outbreak_years(solve: Solve) -> Finding:
    yearly = solve(preset="england-pertussis").tables["yearly"]
    known = np.isfinite(yearly["reported_cases"])
    reported, modelled = yearly["reported_cases"][known], yearly["infections"][known]
    correlation = np.corrcoef(reported, modelled)[0, 1]
    return Finding(
        f"Yearly correlation with notified cases: {rounded(correlation)}",
        graded(correlation >= 0.6, correlation >= 0.3),
        "The claim is reproduced if the correlation is 0.6 or more, and the pattern is the same from 0.3. "
        "The preset is fitted only to 13 coverage figures, but the paper also fits cases.",
    )


CLAIMS = (
    Claim(
        "Social learning and feedback from cases turn a passing scare into the fall and recovery seen in "
        "England.",
        "Equations 13 and 14; supporting figures 4 and 5",
        "Fitted for whooping cough and MMR",
        _fall_and_recovery,
    ),
    Claim(
        "The same model gives the whooping cough cases that followed the scare.",
        "Equations 17 to 19; supporting figures 18 and 19",
        "Cases are fitted and predicted together with coverage",
        _outbreak_years,
    ),
)
