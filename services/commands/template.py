"""`herdwise template`: a small file of one kind of data, to copy your own figures into."""

import argparse

from components.upload_form import TEMPLATES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the argument of `herdwise template`."""
    parser.add_argument("kind", metavar="KIND", choices=TEMPLATES, help=f"one of {', '.join(TEMPLATES)}")


def run(args: argparse.Namespace) -> int:
    """Print the template, as CSV."""
    print(TEMPLATES[args.kind].read_text(encoding="utf-8"), end="")
    return 0
