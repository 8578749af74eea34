"""A released helper of the file reader that nothing here needs any longer."""

from services.reading.formats.source import Source
from services.reading.questions import ImportQuestions
from services.reading.tables.headings import describe_first_row


def first_row(source: Source, interview: ImportQuestions) -> str:
    """Return a sentence that quotes the file's first row."""
    return describe_first_row(source.grids(interview)[0])


vars(first_row)["replaced_by"] = "services.reading.tables.headings.describe_first_row"
