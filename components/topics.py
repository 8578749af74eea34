"""The ways into the site, by which the navigation bar and the home page group the pages."""

from enum import Enum

from models.language import Message


class Topic(Enum):
    """What a visitor has come to do. The bar lists the topics in this order."""

    PLAN = Message("Plan")
    UNDERSTAND = Message("Understand")
    TEACH = Message("Teach")
    TRUST = Message("Can I trust it?")
