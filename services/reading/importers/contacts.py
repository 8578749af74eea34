"""An edge list as a `ContactList`."""

from collections.abc import Mapping
from typing import Any

from models.language import Message
from models.network.contacts import MOST_EDGES
from services.reading.formats.source import Source
from services.reading.importers.edges import read_edges
from services.reading.questions import ImportQuestions, ReadError


def read_contacts(sources: Mapping[str, Source], questions: ImportQuestions) -> dict[str, Any]:
    """Return the fields of a `ContactList`, read from the edge list in the slot "data"."""
    edges = read_edges(sources["data"], questions)
    if len(edges.source) > MOST_EDGES:
        raise ReadError(
            Message(
                "There are {count:,} contacts, over the limit of {limit:,}. Use part of the "
                "network or, if it has weights, raise the lowest weight to keep (threshold).",
                count=len(edges.source),
                limit=MOST_EDGES,
            )
        )
    return {
        "name": sources["data"].title,
        "people": len(edges.people),
        "edges": list(zip(edges.source.tolist(), edges.target.tolist(), strict=True)),
        "self_loops": edges.self_loops,
        "repeated_edges": edges.repeats,
    }
