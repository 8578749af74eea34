"""The words and charts of the birth-cohort game."""

from pathlib import Path

from components.charts import Chart
from components.lessons import Lesson
from components.view import Tab, View
from models.cohorts import MODEL, CohortsParameters
from models.cohorts.measles import UNLIKE_MEASLES
from models.cohorts.presets import SCENARIOS
from models.core import Tables
from models.language import Message
from views.cohorts import coverage, epidemic, risks
from views.cohorts.words import LIMITS, data_source, headlines, record, sentence, subject

SWEEP_IN_PROGRESS = Message("Still calculating: the curves fill in one point at a time")


def _preview(params: CohortsParameters, partial: Tables) -> Chart | None:
    if "risk_sweep" in partial:
        return Chart(SWEEP_IN_PROGRESS, risks.sweep_panels(params, partial["risk_sweep"]))
    # Plotly cannot place a panel that has no points yet.
    if "scenarios" in partial and len(partial["scenarios"]["scenario"]) >= len(SCENARIOS):
        return Chart(SWEEP_IN_PROGRESS, risks.scenario_panels(params, partial["scenarios"]))
    if "equilibrium" in partial:
        return coverage.first_equilibrium_chart(partial["equilibrium"])
    return coverage.search_progress_chart(partial) if "search" in partial else None


VIEW = View(
    model=MODEL,
    name=Message("New measles programme"),
    question=Message("In a new programme, how soon do some parents stop vaccinating?"),
    sentence=sentence,
    headlines=headlines,
    tabs=(
        Tab("coverage", Message("Coverage"), coverage.by_cohort),
        Tab("incidence", Message("Cases"), epidemic.incidence, ("incidence",)),
        Tab("tolerance", Message("Acceptable risk"), coverage.tolerated_risk_chart),
        Tab("vaccine-risk", Message("By vaccine risk"), risks.by_vaccine_risk, ("risk_sweep",)),
        Tab("scenarios", Message("Eight scenarios"), risks.eight_scenarios, ("scenarios",)),
        Tab("contacts", Message("Contacts"), epidemic.contacts, ("contacts",)),
    ),
    method=Path(__file__).with_name("method.md").read_text(encoding="utf-8"),
    citation=Message(
        "Bauch CT, Bhattacharyya S, Ball RF (2010). Rapid emergence of free-riding behavior in new pediatric "
        "immunization programs. PLoS ONE 5(9): e12594, and its supporting information."
    ),
    preview=_preview,
    outputs=("mean_coverage", "first_free_riding_cohort", "lowest_coverage", "optimum_coverage"),
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=subject,
    data_source=data_source,
    brief=("coverage",),
    limits=LIMITS,
    limit_codes=(UNLIKE_MEASLES, epidemic.CASES_FAR_OFF),
    record=record,
    disease=Message("Measles"),
)
