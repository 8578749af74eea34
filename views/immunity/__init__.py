"""The words and charts of the measles planner: a place's unprotected children, and a plan for them."""

from pathlib import Path

from components.lessons import Lesson
from components.topics import Topic
from components.view import Tab, View
from models.immunity import MODEL
from models.language import Message
from views.immunity import ages, bands, coverage, details, games, gap, least_plan, offers, words, worth
from views.immunity.surveys import record

_PLAN_TABS = (
    Tab(
        "bands",
        Message("Which ages to catch up"),
        bands.bands_chart,
        ("bands",),
        bands.buttons,
        sentence=bands.sentence,
    ),
    Tab(
        "worth",
        Message("What the plan is worth"),
        worth.worth_chart,
        extra=worth.buttons,
        relevant=lambda result: worth.protects_anyone(result) and bool(result.params.infected_share),
        sentence=worth.sentence,
        headlines=worth.headlines,
    ),
    Tab(
        "least",
        Message("The smallest plan that works"),
        least_plan.least_plan_chart,
        ("least_plan",),
        least_plan.buttons,
        sentence=least_plan.sentence,
    ),
)
VIEW = View(
    model=MODEL,
    name=Message("Measles planner"),
    disease=Message("Measles"),
    topic=Topic.PLAN,
    question=Message("How many children are not protected against measles?"),
    sentence=words.sentence,
    headlines=words.headlines,
    tabs=(
        Tab("ages", Message("Unprotected by age"), ages.protection_chart, extra=games.links),
        Tab("gap", Message("The next five years"), gap.gap_chart, sentence=gap.sentence),
        *map(offers.needing_recent_figures, _PLAN_TABS),
        Tab(
            "coverage",
            Message("Coverage by year"),
            coverage.coverage_chart,
            ("pooled_outlook",),
            games.links,
            sentence=coverage.sentence,
        ),
    ),
    method=Path(__file__).with_name("method.md").read_text(encoding="utf-8"),
    citation=Message(
        "Based on Li, Goodson and Perry (2024), Vaccines 12: 937, as described in the R package mipR."
    ),
    outputs=("unprotected_1_to_14", "gap_in_cohorts", "mean_gap_with_plan", "plan_protected", "plan_cost"),
    curve="gap",
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=words.subject,
    data_source=words.data_source,
    brief=("ages", "worth", "gap"),
    record=record,
    limits=(
        Message("The count leaves out immunity from infection, and totals hide local areas of low coverage."),
        gap.NO_FORECAST,
        Message(
            "The outlook is based on national figures and never predicts a steeper fall. Quote its range too."
        ),
    ),
    limit_codes={"figures-filled-in", worth.LEFT_OUT.code},
    details=details.details,
    place=words.place_label,
    opening=offers.opening,
    offers=offers.offers,
)
