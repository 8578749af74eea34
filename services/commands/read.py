"""`herdwise read`: the series in a file, as JSON. The reader is imported only when the command runs."""

import argparse
import json
import sys

# The template for each kind of reading.
_TEMPLATES = {"yearly": "coverage", "dated": "incidence", "edges": "network"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `herdwise read`."""
    formats = "CSV, TSV, XLSX, XLS or ODS, also in ZIP or gzip; - for standard input"
    parser.add_argument("file", metavar="FILE", help=formats)
    parser.add_argument("--sheet", metavar="S", help="a workbook's sheet, or a part of a Herdwise download")
    parser.add_argument(
        "--select",
        metavar="TEXT",
        nargs="+",
        action="extend",
        default=[],
        help="keep the rows or columns with this label, such as a country or a vaccine",
    )
    parser.add_argument(
        "--kind",
        choices=_TEMPLATES,
        default="yearly",
        help="one value a year (the default), values by date, or a network's edge list",
    )
    parser.add_argument(
        "--answer",
        metavar="KEY=VALUE",
        action="append",
        default=[],
        help="answer a question, or correct a guess: role:C=ROLE for a column, headings=ROW for the headings",
    )


def run(args: argparse.Namespace) -> int:
    """Print the values as written, and on standard error the mapping and notes. Return 2 on failure."""
    from services.reading import terminal
    from services.reading.questions import ImportQuestions, ReadError

    questions = ImportQuestions()
    try:
        questions = ImportQuestions(terminal.parse_answers(args.answer))
        document = terminal.read(args.file, args.kind, args.sheet, args.select, questions)
    except ReadError as error:
        print(terminal.format_error(error, questions, template=_TEMPLATES[args.kind]), file=sys.stderr)
        return 2
    print(terminal.format_reading(questions), file=sys.stderr)
    print(json.dumps(document))
    return 0
