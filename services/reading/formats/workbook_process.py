"""A script that reads a workbook from standard input, and prints a line of JSON for each sheet and row.

Calamine allocates memory for the whole rectangle around a sheet's cells, up to gigabytes, and aborts if it
cannot. One stray cell far from the rest would crash the web server, so workbooks are opened in a separate
process. The script's arguments are the limits on cells and on bytes of memory.
"""

import io
import sys
from contextlib import suppress
from math import isfinite

OVER_LIMIT, PASSWORD, UNREADABLE = 3, 4, 5


def _cell(value: object) -> str | float:
    if isinstance(value, int | float) and not isinstance(value, bool) and isfinite(value):
        return float(value)
    return str(value)


def main(most_cells: int, memory: int) -> int:
    """Convert the workbook within `most_cells` cells and `memory` bytes, and return the exit status."""
    import orjson
    from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum

    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    write = sys.stdout.buffer.write
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        for metadata in book.sheets_metadata:
            if metadata.typ != SheetTypeEnum.WorkSheet:
                continue
            sheet = book.get_sheet_by_name(metadata.name)
            if sheet.start is None or sheet.end is None:
                continue
            most_cells -= (sheet.end[0] + 1) * sheet.width
            if most_cells < 0:
                return OVER_LIMIT
            head = {"name": metadata.name, "left": sheet.start[1]}
            write(orjson.dumps(head) + b"\n")
            for row in sheet.iter_rows():
                write(orjson.dumps(list(map(_cell, row[-sheet.width :]))) + b"\n")
    except PasswordError:
        return PASSWORD
    except MemoryError:
        return OVER_LIMIT
    except CalamineError as error:
        # Calamine has no class or code for this error, only its message.
        return OVER_LIMIT if "limit exceeded" in str(error).lower() else UNREADABLE
    return 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), int(sys.argv[2])))
