"""The ways into the site, by which the navigation bar and the home page group the pages."""

from enum import Enum


class Topic(Enum):
    """What a visitor has come to do. The bar lists the topics in this order."""

    PLAN = "Plan"
    UNDERSTAND = "Understand"
    TEACH = "Teach"
    TRUST = "Can I trust it?"
