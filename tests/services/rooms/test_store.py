"""Rooms are kept whole, in either store, until they end."""

import os
import shutil
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from herdwise import main
from services import settings
from services.rooms import store
from services.rooms.sqlite_backend import SqliteBackend
from services.web import request_lock

FORMAT_1 = Path(__file__).with_name("format_1.json").read_bytes()


def test_choices_that_race_each_other_and_the_reveal_count_if_acknowledged(backend, start, call, monkeypatch):
    room = start(60)
    room.as_host("rounds")
    # Each request gets a connection of its own, as it would in another process.
    monkeypatch.setattr(store, "_backend_at", store._backend_at.__wrapped__)

    def act(seat):
        return room.as_host("reveal") if seat == 45 else room.choose(seat, seat % 2 == 0)

    with ThreadPoolExecutor(4) as pool:
        statuses = {
            seat: reply.status_code for seat, reply in enumerate(pool.map(act, range(60))) if seat != 45
        }
    counted = [seat for seat, status in statuses.items() if status == 200]
    assert set(statuses.values()) <= {200, 409} and len(counted) > 30
    (outcome,) = call(room.path).json["history"]
    assert (outcome["players"], outcome["vaccinated"]) == (
        len(counted),
        sum(seat % 2 == 0 for seat in counted),
    )


def play(room):
    room.as_host("rounds")
    room.choose(0, True)
    return room


def wait_minutes(monkeypatch, minutes):
    clock = time.time
    monkeypatch.setattr("time.time", lambda: clock() + 60 * minutes)


def test_played_rooms_are_limited_until_one_is_deleted_or_expires(backend, start, call, monkeypatch):
    monkeypatch.setattr(store, "MOST_ROOMS", 2)
    first, second = play(start(1)), play(start(1))
    wait_minutes(monkeypatch, 60)
    refused = call("", {})
    assert (refused.status_code, refused.json["reason"]) == (429, "too-many-rooms")
    call(first.path, token=first.host, method="DELETE")
    third = play(start(1))
    wait_minutes(monkeypatch, 23.5 * 60)
    assert [call(room.path).status_code for room in (first, second, third)] == [404, 404, 200]
    assert call("", {}).status_code == 200 and store._backend().get(second.code) is None


def test_a_flood_of_empty_rooms_displaces_only_itself(backend, start, call, monkeypatch):
    monkeypatch.setattr(store, "MOST_ROOMS", 6)
    played, finished, prepared = play(start(1)), play(start(1)), start(1)
    finished.as_host("finish")
    wait_minutes(monkeypatch, 60)
    on_projector, filling = start(), start(1)
    call(on_projector.path, token=on_projector.host)
    flood = [start() for _ in range(8)]
    kept = {one.code for one in (played, finished, prepared, on_projector, filling)}
    assert store.list_rooms().keys() == kept | {flood[-1].code}
    for displaced in (flood[-1], prepared, finished):
        assert displaced.code in store.list_rooms()
        start(1)
        assert displaced.code not in store.list_rooms()
    assert call("", {}).status_code == 429


def test_a_room_that_is_joined_as_it_gives_way_is_kept(backend, start, call):
    room = start()
    before = store._backend().get(room.code)
    call(f"{room.path}/players", {})
    store._backend().delete(room.code, only_if=before)
    assert call(room.path).json["players"] == 1


def test_the_command_lists_and_clears_rooms(backend, start, capsys):
    def run(*words):
        return main(["rooms", *words]), "".join(capsys.readouterr())

    assert ": 0 of 200" in run()[1] and not settings.data_folder().exists()
    played, filling, empty = play(start(1)), start(2), start()
    store._backend().add("BCDFG", b"?", 2**40, 9)
    listed = run("list")[1]
    assert f"{played.code}  The town: round 1; players: 1; played, in use; kept until" in listed
    assert f"{empty.code}  The town: not started; players: 0; unplayed; kept" in listed
    assert "BCDFG  This room is damaged" in listed
    assert run("clear") == (0, "Rooms deleted: 1. Rooms left: 3.\n")
    status, message = run("clear", filling.code, empty.code)
    assert status == 2 and f'no room "{empty.code}"' in message
    assert run("clear", filling.code.lower())[0] == 0 and store.list_rooms().keys() == {played.code, "BCDFG"}
    assert run("clear", "--all")[0] == 0 and store.list_rooms() == {}


@pytest.mark.parametrize("whole_folder", [True, False])
def test_workers_agree_after_the_rooms_are_deleted(tmp_path, whole_folder):
    path = tmp_path / "data" / "rooms.sqlite"
    first, second = SqliteBackend(path), SqliteBackend(path)
    first.add("OLD", b"old", 2**40, 9)
    assert first.get("OLD") == second.get("OLD") == b"old"
    shutil.rmtree(path.parent) if whole_folder else path.unlink()
    second.add("NEW", b"new", 2**40, 9)
    first.add("NEWER", b"newer", 2**40, 9)
    assert first.get_all() == second.get_all() == {"NEW": b"new", "NEWER": b"newer"}


def test_redis_has_no_key_of_a_room_that_it_may_evict(redis_server, start, monkeypatch):
    monkeypatch.setenv("HERDWISE_REDIS_URL", redis_server.url)
    start(1).as_host("rounds")
    assert {redis_server.client.ttl(key) for key in redis_server.client.keys("herdwise:room*")} == {-1}


def test_a_room_stored_in_format_1_plays_on(backend, call):
    store._backend().add("BCDFG", FORMAT_1, 2**40, 9)
    you = call("/BCDFG", token="a" * 32).json["you"]
    assert (you["alias"], you["lost"], you["choice"]) == ("Panda 1", 40, False)
    assert call("/BCDFG/reveal", {}, "f" * 32).json["history"] == [
        {"players": 2, "vaccinated": 1, "nash": 1, "optimum": 1},
        {"players": 1, "vaccinated": 0, "nash": 1, "optimum": 1},
    ]
    assert store.read("BCDFG").rounds[0].seated == 0, "nobody is charged for having sat out its rounds"
    assert b'"herdwise_room":2' in store._backend().get("BCDFG")


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (FORMAT_1.replace(b'"herdwise_room": 1', b'"herdwise_room": 3'), "later-format"),
        (FORMAT_1[:90], "damaged"),
    ],
)
def test_a_room_that_cannot_be_read_is_refused_and_left_as_it_is(content, reason, call):
    store._backend().add("BCDFG", content, 2**40, 9)
    assert call("/BCDFG/players", {}).json["reason"] == reason
    assert store._backend().get("BCDFG") == content


def test_a_choice_that_cannot_be_saved_is_not_acknowledged(start, call, monkeypatch):
    monkeypatch.setattr("services.rooms.sqlite_backend.WAIT_SECONDS", 0.05)
    room = start(1)
    room.as_host("rounds")
    other = sqlite3.connect(settings.data_folder() / "rooms.sqlite")
    other.execute("BEGIN IMMEDIATE")
    assert room.choose(0, True).status_code == 503
    other.close()
    assert call(room.path).json["chosen"] == 0
    assert room.choose(0, True).json["chosen"] == 1


def test_a_fork_inherits_no_open_database(start, call):
    room = start()
    connections = (store._backend().reader, store._backend().writer)
    assert call(room.path).status_code == 200 and all(one.open for one in connections)
    if not (child := os.fork()):
        os._exit(any(one.open for one in connections))
    assert os.waitpid(child, 0)[1] == 0
    assert call(room.path).status_code == 200


def test_a_room_is_served_while_a_solve_holds_the_lock(start):
    from app import server

    room = start()
    with ThreadPoolExecutor(1) as pool, request_lock._lock:
        asked = [
            pool.submit(server.test_client().get, path) for path in (f"/api/v1/rooms{room.path}", "/play")
        ]
        assert [one.result(60).status_code for one in asked] == [200, 200]
