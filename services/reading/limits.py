"""Limits on the size of a file. Each error message names its limit."""

from models.language import Message
from services.reading import ReadError
from services.settings import UPLOAD_BYTES

# An ordinary workbook unpacks to about twenty times its size.
UNPACKED_BYTES = 400 * 2**20
MOST_MEMBERS = 10_000
MOST_CELLS = 5_000_000
MOST_COLUMNS = 16_384
WORKBOOK_SECONDS = 20
WORKBOOK_MEMORY = 1024 * 2**20

TOO_LARGE = Message(
    "The file is over the limit of {limit} MB. Keep only the rows that you need.", limit=UPLOAD_BYTES // 2**20
)
TOO_MANY_CELLS = Message(
    "The file is over the limit of {limit:,} cells, counting empty ones between its first "
    "and last. Keep only the rows, columns and sheets that you need.",
    limit=MOST_CELLS,
)


def check_size(size: int) -> None:
    """Refuse a file of `size` bytes if that is over the limit."""
    if size > UPLOAD_BYTES:
        raise ReadError(TOO_LARGE)


def check_shape(rows: int, columns: int) -> None:
    """Refuse a sheet with too many columns or cells."""
    if columns > MOST_COLUMNS:
        raise ReadError(
            Message(
                "The file has {columns:,} columns, over the limit of {limit:,}. Check the "
                "separator, or keep only the columns that you need.",
                columns=columns,
                limit=MOST_COLUMNS,
            )
        )
    if rows * columns > MOST_CELLS:
        raise ReadError(TOO_MANY_CELLS)
