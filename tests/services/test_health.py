"""What /healthz says of storage that cannot be written, or that is on a network share."""

import os
from types import SimpleNamespace

import pytest
from flask import Flask

from benchmarks.site import free_port
from services import settings
from services.cache.stores import result_store
from services.commands.server import options
from services.web.api import api


@pytest.fixture
def health(tmp_path, monkeypatch):
    monkeypatch.setenv("HERDWISE_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.setenv("HERDWISE_CACHE_DIR", str(tmp_path / "cache"))
    (app := Flask(__name__)).register_blueprint(api)

    def ask():
        reply = app.test_client().get("/healthz")
        assert str(tmp_path) not in reply.text
        return reply.status_code, reply.json["status"], " ".join(reply.json.get("problems", []))

    return ask


@pytest.mark.parametrize(
    ("spoilt", "code", "status", "named"),
    [
        ("data", 503, "failing", "HERDWISE_DATA_DIR"),
        ("data/rooms.sqlite", 503, "failing", "HERDWISE_DATA_DIR"),
        ("temporary", 503, "failing", "TMPDIR"),
        ("cache", 200, "degraded", "HERDWISE_CACHE_DIR"),
    ],
)
def test_storage_that_cannot_be_written_is_named(health, tmp_path, monkeypatch, spoilt, code, status, named):
    monkeypatch.setattr(settings, "runtime_folder", lambda: tmp_path / "temporary")
    (tmp_path / spoilt).parent.mkdir(exist_ok=True)
    (tmp_path / spoilt).write_text("Neither a folder nor a database. " * 40)
    found = health()
    assert found[:2] == (code, status) and named in found[2] and found[2].count("cannot be written") == 1
    (tmp_path / spoilt).unlink()
    assert health() == (200, "ok", "")


def test_without_redis_a_server_still_counts_as_up(health, monkeypatch):
    monkeypatch.setenv("HERDWISE_REDIS_URL", f"redis://127.0.0.1:{free_port()}/0")
    assert health()[:2] == (200, "degraded") and "Redis cannot be written" in health()[2]


@pytest.mark.parametrize(("kind", "warned"), [("nfs4", True), ("fuse.sshfs", True), ("ext4", False)])
def test_a_data_folder_on_a_network_share_is_warned_of(health, tmp_path, monkeypatch, capsys, kind, warned):
    mounts = {"/": "cifs", str(tmp_path): kind, str(tmp_path / "dat"): "nfs"}
    listed = [SimpleNamespace(mountpoint=path, fstype=one, opts="rw") for path, one in mounts.items()]
    monkeypatch.setattr("psutil.disk_partitions", lambda all: listed)
    monkeypatch.setenv("HERDWISE_WARM_PRESETS", "0")
    options()["when_ready"](None)
    assert ("network share" in capsys.readouterr().err) == ("network share" in health()[2]) == warned
    assert health()[0] == 200


def test_a_cache_that_another_user_id_left_is_passed_by(health, tmp_path, monkeypatch):
    result_store().set("key", b"theirs")
    other = os.geteuid() + 1
    monkeypatch.setattr(os, "geteuid", lambda: other)
    assert settings.results_folder() == tmp_path / "cache" / f"results-{other}"
