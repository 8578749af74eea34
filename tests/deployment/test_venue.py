"""A real server with no proxy, among phones that vanish, a flood of rooms and a deleted data folder."""

import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import psutil
import pytest

from benchmarks.client import Client
from benchmarks.room_client import RoomClient
from benchmarks.site import LAUNCHER, free_port, serving
from benchmarks.stalled import KINDS, stall
from services.rooms.room import MOST_ROOMS
from services.web.gunicorn_worker import KEPT_THREADS
from tests.deployment.waiting import until

pytestmark = pytest.mark.xdist_group("venue")
ROOT = Path(__file__).parents[2]
# Starts the server as the image does, with no --port. It drops a client after SILENCE seconds.
START = f"""
import os, runpy, sys
sys.path.insert(0, {str(ROOT)!r})
from services.web import connection
connection.SILENT_SECONDS = float(os.environ["SILENCE"])
os.environ["PORT"] = sys.argv[-1]
sys.argv = [{LAUNCHER[1]!r}, "serve"]
runpy.run_path(sys.argv[0], run_name="__main__")
"""


def venue(silence):
    return serving(launcher=(sys.executable, "-c", START), SILENCE=str(silence), HERDWISE_WORKERS="2")


@pytest.fixture(scope="module")
def server():
    with venue(silence=600) as running:
        yield running


def play_a_round(port):
    host = RoomClient.host(port)
    players = [host.new_player() for _ in range(8)]
    host.ask("/rounds", {})
    for player in players:
        player.ask("/choice", {"round": 1, "vaccinate": True})
    assert host.ask("/reveal", {})["history"][0]["vaccinated"] == 8
    return host


@pytest.mark.parametrize("kind", KINDS)
def test_a_room_and_a_slider_work_beside_stalled_connections(server, kind):
    with ExitStack() as clients:
        for _ in range(100):
            clients.enter_context(stall(server.port, kind))
        play_a_round(server.port)
        assert Client(server.port).ask({"model": "timing", "params": {"r0": 3}})["chart"]


def test_stalled_connections_are_dropped_quietly_and_no_worker_dies():
    def held():
        found = (one for worker in workers for one in worker.net_connections("tcp"))
        return sum(one.status != psutil.CONN_LISTEN for one in found)

    with venue(silence=1) as server, ExitStack() as clients:
        workers = until(lambda: len(found := server.process.children()) == 2 and found)
        for kind in [*KINDS] * 20:
            clients.enter_context(stall(server.port, kind))
        until(lambda: held() > 20)
        until(lambda: held() == 0)
        until(lambda: max(worker.num_threads() for worker in workers) <= KEPT_THREADS)
        play_a_round(server.port)
        assert server.process.children() == workers and len(server.log().splitlines()) == 1, server.log()


def test_a_flood_of_empty_rooms_blocks_no_workshop(server):
    earlier, flooder = play_a_round(server.port), RoomClient(server.port)
    for _ in range(MOST_ROOMS + 20):
        flooder.ask("", {})
    play_a_round(server.port)
    assert earlier.ask()["round"] == 1


def test_every_worker_sees_the_same_rooms_after_the_data_folder_is_deleted(server):
    def statuses(host):
        return {RoomClient(server.port, host.code).send()[0] for _ in range(60)}

    old = play_a_round(server.port)
    assert statuses(old) == {200}
    shutil.rmtree(server.folder / "data")
    assert (statuses(play_a_round(server.port)), statuses(old)) == ({200}, {404})


def test_the_images_check_follows_the_port_and_fails_with_the_storage(server):
    def check(port):
        command = json.loads(re.search(r"HEALTHCHECK.*\n +CMD (.*)", (ROOT / "Dockerfile").read_text())[1])
        environment = os.environ | {"PORT": str(port)}
        return subprocess.run([sys.executable, *command[1:]], env=environment, capture_output=True).returncode

    assert (check(server.port), check(free_port())) == (0, 1)
    shutil.rmtree(data := server.folder / "data")
    data.touch()  # Even root cannot write under a file.
    assert check(server.port) == 1
    data.unlink()
    assert check(server.port) == 0
