"""`herdwise rooms`: list and clear the rooms of the room game."""

import argparse
import sys
from datetime import UTC, datetime

from models.core import ParameterError
from models.core.parameters import quoted
from services import settings
from services.rooms import status, store
from services.rooms.room import IN_USE_MINUTES, MOST_ROOMS, Room, RoomError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the two actions of `herdwise rooms`. With neither, it lists."""
    parser.set_defaults(action=_list)
    actions = parser.add_subparsers(title="actions", metavar="ACTION")
    actions.add_parser("list", help="show the rooms, oldest first (the default)")
    about = f"delete the unplayed rooms that nobody has had open for {IN_USE_MINUTES} minutes"
    clear = actions.add_parser("clear", help=about, description=f"By default, {about}.")
    clear.add_argument("codes", nargs="*", metavar="CODE", help="delete these rooms instead")
    clear.add_argument("--all", action="store_true", help="delete every room, even in the middle of a game")
    clear.set_defaults(action=_clear)


def _describe(room: Room | None) -> str:
    if room is None:
        return "This room is damaged, or in a later format."
    labels = ["played" if room.is_played else "unplayed", *(["in use"] if room.is_in_use else [])]
    expires = datetime.fromtimestamp(room.expires, UTC)
    return f"{status.summary(room)}; {', '.join(labels)}; kept until {expires:%Y-%m-%d %H:%M} UTC"


def _list(args: argparse.Namespace) -> None:
    rooms = store.list_rooms()
    where = "Redis" if settings.redis_url() else settings.data_folder()
    print(f"Rooms in {where}: {len(rooms)} of {MOST_ROOMS}")
    for code, room in sorted(rooms.items(), key=lambda pair: pair[1].started if pair[1] else 0):
        print(f"{code}  {_describe(room)}")


def _clear(args: argparse.Namespace) -> None:
    before, codes = store.list_rooms(), [code.upper() for code in args.codes]
    if unknown := [code for code in codes if code not in before]:
        raise ParameterError({"CODE": f"there is no room {quoted(unknown[0])}; `herdwise rooms` lists them"})
    if codes and args.all:
        raise ParameterError({"--all": "it deletes every room; give either --all or room codes"})
    for code in before if args.all else codes:
        store.delete(code)
    if not (codes or args.all):
        store.clear_unplayed()
    after = store.list_rooms()
    print(f"Rooms deleted: {len(before.keys() - after.keys())}. Rooms left: {len(after)}.")


def run(args: argparse.Namespace) -> int:
    """Carry out the action. Return 2, with a message on standard error, if the store cannot be used."""
    settings.check()
    try:
        args.action(args)
    except RoomError as error:
        print(f"herdwise: {error}", file=sys.stderr)
        return 2
    return 0
