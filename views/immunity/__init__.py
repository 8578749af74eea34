"""A place's unprotected children, and a plan for them, told in words and charts."""

from pathlib import Path

from components.lessons import Lesson
from components.topics import Topic
from components.view import Tab, View
from models.immunity import MODEL
from views.immunity import (
    ages,
    bands,
    coverage,
    details,
    games,
    gap,
    least_plan,
    offers,
    surveys,
    words,
    worth,
)
from views.immunity.offers import needing_recent_figures

_PLAN_TABS = (
    Tab(
        "bands",
        "Which ages to catch up",
        bands.bands_chart,
        ("bands",),
        bands.buttons,
        sentence=bands.sentence,
    ),
    Tab(
        "least",
        "The smallest plan",
        least_plan.least_plan_chart,
        ("least_plan",),
        least_plan.buttons,
        sentence=least_plan.sentence,
    ),
    Tab(
        "worth",
        "What it is worth",
        worth.worth_chart,
        extra=worth.buttons,
        relevant=lambda result: worth.protects_anyone(result) and bool(result.params.infected_share),
        sentence=worth.sentence,
        headlines=worth.headlines,
    ),
)
VIEW = View(
    model=MODEL,
    name="Your country",
    topic=Topic.PLAN,
    question="How many children are not protected against measles?",
    sentence=words.sentence,
    headlines=words.headlines,
    tabs=(
        Tab("ages", "Protection by age", ages.protection_chart, extra=games.links),
        Tab(
            "coverage",
            "Coverage",
            coverage.coverage_chart,
            ("pooled_outlook",),
            games.links,
            sentence=coverage.sentence,
        ),
        Tab("gap", "Five years on", gap.gap_chart, sentence=gap.sentence),
        *map(needing_recent_figures, _PLAN_TABS),
    ),
    method=Path(__file__).with_name("method.md").read_text(encoding="utf-8"),
    citation="After Li, Goodson and Perry (2024), Vaccines 12: 937, as the R package mipR describes it.",
    outputs=("unprotected_1_to_14", "gap_in_cohorts", "mean_gap_with_plan", "plan_protected", "plan_cost"),
    curve="gap",
    lesson=Lesson.read(Path(__file__).with_name("lesson.toml")),
    subject=words.subject,
    data_source=words.data_source,
    brief=("ages", "worth", "gap"),
    record=surveys.record,
    details=details.details,
    place=words.place_in,
    opening=offers.opening,
    offers=offers.offers,
)
