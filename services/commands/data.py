"""`herdwise data`: add, fetch, list and remove the figures that are stored for every visitor."""

import argparse
import sys

from services import settings
from services.datasets import store
from services.datasets.collection import Collection, DataError, parse_collection


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the four actions of `herdwise data`."""
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    add = actions.add_parser("add", help="store a file of places' coverage, schedules or campaigns")
    add.add_argument("file", metavar="FILE", help="a CSV, TSV, XLSX, XLS or ODS file; - for standard input")
    add.add_argument("--name", help="replaces any set of the same name; default: the file's name")
    add.add_argument("--source", metavar="TEXT", default="", help="whom to credit; default: the file's name")
    add.add_argument(
        "--answer",
        metavar="KEY=VALUE",
        action="append",
        default=[],
        help="answer a question or correct a guess: role:C=ROLE for a column, headings=ROW for the headings",
    )
    add.set_defaults(action=_add)
    actions.add_parser("fetch", help="download and store UNICEF's figures").set_defaults(action=_fetch)
    actions.add_parser("list", help="show the stored sets, newest first").set_defaults(action=_list)
    remove = actions.add_parser("remove", help="delete a stored set")
    remove.add_argument("name", metavar="NAME", help="as `list` shows it")
    remove.set_defaults(action=_remove)


def _describe_counts(collection: Collection) -> str:
    places = collection.places
    counts = {
        "places": len(places),
        "countries": sum(place.country != "other" for place in places),
        "with a second dose": sum(bool(place.second_dose) for place in places),
        "with births": sum(bool(place.births) for place in places),
    }
    if_any = {
        "regions": sum(place.region for place in places),
        "with a schedule": sum(bool(place.schedule) for place in places),
        "with campaigns": sum(bool(place.campaigns) for place in places),
    }
    counts |= {label: count for label, count in if_any.items() if count}
    return "; ".join(f"{label}: {count:,}" for label, count in counts.items())


def _hold(name: str, collection: Collection) -> None:
    message = "Replaced {name} ({counts})." if name in store.names() else "Added {name} ({counts})."
    store.hold(name, collection)
    print(message.format(name=name, counts=_describe_counts(collection)))


def _add(args: argparse.Namespace) -> None:
    from services.reading import terminal
    from services.reading.formats.source import Source
    from services.reading.importers.places import read_places
    from services.reading.questions import ImportQuestions, ReadError

    questions = ImportQuestions()
    try:
        questions = ImportQuestions(terminal.parse_answers(args.answer))
        if args.file == "-":
            source = Source(args.name or "", sys.stdin.buffer.read(settings.UPLOAD_BYTES + 1))
        else:
            source = Source.from_path(args.file)
        if not (name := args.name or (source.name and store.name_for(source.title))):
            raise DataError("The set needs a name, such as --name districts.")
        store.check_name(name)
        document = read_places(source, questions, args.source)
        terminal.check_answers(questions)
    except ReadError as error:
        kind = questions.asked.get("kind")
        template = kind.answer if kind and kind.answer in ("schedules", "campaigns") else "places"
        raise DataError(terminal.format_error(error, questions, template=template)) from None
    print(terminal.format_reading(questions), file=sys.stderr)
    _hold(name, parse_collection(document))


def _fetch(args: argparse.Namespace) -> None:
    from services.datasets import download, unicef

    download.check_online()
    with unicef.only_download():
        _hold(unicef.SET_NAME, unicef.fetch())


def _list(args: argparse.Namespace) -> None:
    sets, faults = store.readable()
    folder = settings.data_folder()
    print(f"Figures stored in {folder}" if sets or faults else f"No figures are stored in {folder}")
    winners = store.winners(sets)
    for held_set in sets:
        print(f"\n{held_set.name}\n  Source: {held_set.collection.source}")
        print(f"  Added: {held_set.added:%Y-%m-%d %H:%M} UTC")
        print(f"  {_describe_counts(held_set.collection).capitalize()}")
        with_figures = sum(bool(place.first_dose) for place in held_set.collection.places)
        if replaced := with_figures - sum(winner is held_set for winner, _ in winners):
            print(f"  Places that a newer set supplies instead: {replaced:,}")
    if faults:
        raise DataError("\n".join(faults))


def _remove(args: argparse.Namespace) -> None:
    store.remove(args.name)
    print(f"Removed {args.name}.")


def run(args: argparse.Namespace) -> int:
    """Carry out the action. Return 2, with a message on standard error, if it fails."""
    try:
        args.action(args)
    except DataError as error:
        print(f"herdwise: {error}", file=sys.stderr)
        return 2
    return 0
