"""What a worker holds on to after reading an upload."""

import gzip
import io
import json
from importlib import import_module
from pkgutil import walk_packages
from types import SimpleNamespace

import pytest
from flask import Flask

from callbacks import places, upload
from services import reading
from services.reading import upload_cache
from services.web import heap, request_lock, upload_memory, upload_queue

TOKEN = "0123456789abcdef" * 2
TABLE = b"year,MCV1 coverage\n2001,92\n2002,88\n2003,80\n2004,85"
ROUTES = (f"/{upload.ROUTE}/scare/data", f"/{places.ROUTE}/read")


@pytest.fixture
def post(monkeypatch):
    monkeypatch.setattr(upload_cache, "SMALLEST_BYTES", 0)
    upload_queue.install(server := Flask(__name__))
    request_lock.install(server)
    for module in (upload, places):
        module.register(SimpleNamespace(server=server))

    def send(route, content=None):
        form = {"request": json.dumps({"tokens": {"data": TOKEN}})}
        files = {"data": (io.BytesIO(content), "mine")} if content else {}
        return server.test_client().post(route, data=form | files).json

    yield send
    upload_cache._kept.clear()


@pytest.mark.parametrize("content", [TABLE, gzip.compress(TABLE)], ids=["text", "archive"])
def test_a_heavy_file_is_kept_unparsed_and_need_not_be_sent_again(post, monkeypatch, content):
    first = post(ROUTES[0], content)
    assert first["value"] and upload_cache.find(TOKEN).held()
    monkeypatch.setattr(upload_memory, "MOST_PARSED_BYTES", 100)
    assert post(ROUTES[0], content) == first and not upload_cache.find(TOKEN).held()
    assert post(ROUTES[0]) == first


@pytest.mark.parametrize("route", ROUTES)
def test_no_cells_are_remembered_after_a_turn_even_without_glibc(post, monkeypatch, route):
    monkeypatch.setattr(heap, "_GLIBC", None)
    assert post(route, TABLE)["value"]
    assert not any(memo.cache_info().currsize for memo in upload_memory._MEMOS)


def test_every_memo_of_the_reader_is_known():
    modules = [import_module(one.name) for one in walk_packages(reading.__path__, "services.reading.")]
    memos = {one for module in modules for one in vars(module).values() if hasattr(one, "cache_clear")}
    assert {one for one in memos if one.__module__.startswith("services.reading")} == {*upload_memory._MEMOS}
