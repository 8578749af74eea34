"""Colours that have the same meaning on every tab. Orange and blue are reserved for the games."""

from components.palette import GREEN, GREY, INK, PURPLE, Style

NOTHING_DONE = Style(INK, width=2.5)
PLAN = Style(GREEN, "dash")
PLAN_AT_BEST = Style(GREEN, "dot", 2.0)
SECOND_DOSE = Style(PURPLE, width=2.5)
THRESHOLD_LINE = Style(GREY, "dashdot", 1.5)
DOSE_FAILED = "#f0dcb0"
PLAN_FILL = "#b5dccf"
