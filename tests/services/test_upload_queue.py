"""Uploads take turns, on a real server on loopback whose readings end when the test says so."""

import errno
import io
import json
import threading
import time
from http.client import HTTPConnection
from queue import Queue

import pytest
from flask import Flask, request
from werkzeug import formparser
from werkzeug.datastructures import FileStorage
from werkzeug.serving import make_server
from werkzeug.test import encode_multipart

from services import settings
from services.commands.server import options
from services.reading import limits
from services.web import request_lock, upload_memory, upload_queue

PATIENCE, ROOM, SIZE = 20, 3, 2**22


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def reply(client):
    response = client.getresponse()
    return json.loads(response.read()) | {"status": response.status}


class Site:
    def __init__(self, queue):
        self.queue, self.begun, self.may_end, self.clients = queue, Queue(), threading.Event(), []
        self.app = Flask(__name__)
        upload_queue.install(self.app)
        request_lock.install(self.app)
        self.app.add_url_rule("/page", "page", lambda: {})

        @self.app.post("/read")
        @upload_queue.takes_turns
        def read():
            self.begun.put(name := request.files["data"].filename)
            while not self.may_end.is_set():
                request_lock.sleep_unlocked(0.002)
            if name == "faulty":
                raise RuntimeError
            return {"size": len(request.files["data"].read()), "buffered": len(request.get_data())}

        self.server = make_server("127.0.0.1", 0, self.app, threaded=True)

    def connect(self):
        self.clients.append(HTTPConnection("127.0.0.1", self.server.port, timeout=PATIENCE))
        return self.clients[-1]

    def send(self, name, only=None):
        boundary, body = encode_multipart({"data": FileStorage(io.BytesIO(b"x" * SIZE), name)})
        headers = {"Content-Type": f"multipart/form-data; boundary={boundary}", "Content-Length": len(body)}
        (client := self.connect()).request("POST", "/read", body[:only], headers)
        return client

    def line_up(self, *names):
        clients = []
        for name in names:
            length = len(self.queue._waiting)
            clients.append(self.send(name))
            self.holds(in_line=length + 1)
        return clients

    def holds(self, in_line, arriving=0):
        wanted = (in_line, ROOM - in_line - arriving)
        until(lambda: (len(self.queue._waiting), self.queue._free_places._value) == wanted)

    def page_answers(self):
        (client := self.connect()).request("GET", "/page")
        return reply(client) == {"status": 200}


@pytest.fixture
def site(monkeypatch):
    monkeypatch.setattr(upload_queue, "MOST_UPLOADS", ROOM)
    monkeypatch.setattr(upload_memory, "release", lambda: None)
    queue = upload_queue._Queue()
    monkeypatch.setattr(upload_queue, "_Queue", lambda: queue)
    site = Site(queue)
    threading.Thread(target=site.server.serve_forever, args=(0.01,)).start()
    yield site
    site.may_end.set()
    for client in site.clients:
        client.close()
    site.server.shutdown()
    site.holds(in_line=0)


def test_uploads_are_read_in_order_and_pages_answer_meanwhile(site, monkeypatch):
    monkeypatch.setattr(upload_memory, "release", lambda: site.begun.put("memory"))
    clients = site.line_up("a", "b", "c")
    assert site.begun.get(timeout=PATIENCE) == "a"
    assert site.page_answers() and site.begun.empty()
    site.may_end.set()
    assert [reply(client) for client in clients] == [{"size": SIZE, "buffered": 0, "status": 200}] * 3
    assert list(site.begun.queue) == ["memory", "b", "memory", "c", "memory"]


def test_a_slow_sender_holds_neither_the_turn_nor_the_lock(site):
    site.may_end.set()
    site.send("slow", only=SIZE // 2)
    site.holds(in_line=0, arriving=1)
    assert site.page_answers() and reply(site.send("quick"))["size"] == SIZE


def test_one_too_many_is_turned_away_and_may_come_again(site, monkeypatch):
    monkeypatch.setattr(upload_queue, "GRACE_SECONDS", 0)
    site.line_up("a", "b", "c")
    assert reply(site.send("d")) == {"problem": upload_queue.BUSY, "status": 429}
    site.may_end.set()
    site.holds(in_line=0)
    assert reply(site.send("d"))["size"] == SIZE


def test_a_burst_that_soon_clears_turns_nobody_away(site, monkeypatch):
    monkeypatch.setattr(upload_queue, "GRACE_SECONDS", PATIENCE)
    site.line_up("a", "b", "c")
    late = site.send("d", only=0)
    until(lambda: site.queue._free_places._cond._waiters)
    site.may_end.set()
    site.holds(in_line=0, arriving=1)
    late.close()


def test_one_that_leaves_the_line_is_never_read(site):
    _, leaver, last = site.line_up("a", "b", "c")
    leaver.close()
    site.holds(in_line=2)
    site.may_end.set()
    assert reply(last)["size"] == SIZE and list(site.begun.queue) == ["a", "c"]


def test_one_that_leaves_while_sending_frees_its_place(site):
    client = site.send("a", only=SIZE // 2)
    site.holds(in_line=0, arriving=1)
    client.close()
    site.holds(in_line=0)
    assert site.begun.empty()


def test_one_that_falls_silent_is_dropped(site, monkeypatch):
    monkeypatch.setattr(upload_queue, "SILENT_SECONDS", 0.05)
    assert reply(site.send("a", only=100)) == {"problem": upload_queue.CUT_SHORT, "status": 400}


@pytest.mark.parametrize("first", ["faulty", "abandoned"])
def test_a_reading_that_ends_badly_passes_the_turn_on(site, first):
    client, following = site.line_up(first, "b")
    assert site.begun.get(timeout=PATIENCE) == first
    client.close()
    site.may_end.set()
    assert reply(following)["size"] == SIZE


def test_a_full_disk_and_too_long_a_body_are_explained(site, monkeypatch):
    def full(*args, **kwargs):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(formparser, "SpooledTemporaryFile", full)
    assert reply(site.send("a")) == {"problem": upload_queue.NO_ROOM, "status": 507}
    site.app.config["MAX_CONTENT_LENGTH"] = 1000
    assert reply(site.send("a", only=0)) == {"problem": limits.TOO_LARGE, "status": 413}


def test_a_file_waits_on_disk_and_is_emptied_even_if_a_job_has_it_open(site, monkeypatch, tmp_path):
    monkeypatch.setattr(formparser, "SpooledTemporaryFile", lambda **_: (tmp_path / "spool").open("wb+"))
    (client,) = site.line_up("a")
    assert (tmp_path / "spool").stat().st_size == SIZE
    site.may_end.set()
    assert reply(client)["size"] == SIZE and (tmp_path / "spool").stat().st_size == 0


def test_uploads_and_jobs_leave_threads_for_others():
    assert options()["threads"] - settings.MOST_UPLOADS - settings.job_slots() >= 8
