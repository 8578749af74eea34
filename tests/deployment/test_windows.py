"""What Windows does differently, played on this system."""

import errno
import io
import os
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from herdwise import main
from services.commands import cli, sweep
from services.reading import limits
from services.reading.formats import workbooks
from services.reading.questions import ReadError
from tests.services.reading.files import xlsx

WINDOWS = SimpleNamespace(platform="win32", stdout=sys.stdout, stderr=sys.stderr)


class BrokenPipe(io.FileIO):
    def write(self, content):
        raise OSError(errno.EINVAL, "Invalid argument")


def test_a_sweep_on_more_cores_than_a_pool_may_have(monkeypatch, tmp_path):
    def pool(workers):
        with monkeypatch.context() as patch:
            patch.setattr("concurrent.futures.process.sys", WINDOWS)
            ProcessPoolExecutor(workers).shutdown()  # Python's own check of the number.
        return ThreadPoolExecutor(1)

    monkeypatch.setattr(sweep, "sys", WINDOWS)
    monkeypatch.setattr(sweep, "ProcessPoolExecutor", pool)
    monkeypatch.setattr(sweep.settings, "cores", lambda: 64)
    assert main(["sweep", "timing", "--grid", "r0=2,3", "--out", str(tmp_path / "out.csv")]) == 0
    assert len((tmp_path / "out.csv").read_text().splitlines()) == 3


def test_a_command_whose_reader_has_gone_ends_quietly(monkeypatch):
    with io.TextIOWrapper(BrokenPipe(os.devnull, "w")) as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        with pytest.raises(OSError):
            main(["solve", "timing"])
        patch.setattr(cli, "sys", SimpleNamespace(platform="win32", stdout=pipe))
        assert main(["solve", "timing"]) == 1


def test_a_workbook_whose_reader_was_stopped_gets_its_message(monkeypatch):
    class Popen(subprocess.Popen):
        def __enter__(self):
            self.stdin.close()
            self.stdin = BrokenPipe(os.devnull, "w")
            return self

    monkeypatch.setattr(subprocess, "Popen", Popen)
    monkeypatch.setattr(limits, "WORKBOOK_SECONDS", 0)
    with pytest.raises(ReadError, match="over the limit of 0 s"):
        workbooks.grids(xlsx(figures=[["year"], [2020]]))


def test_a_worker_says_that_it_needs_fork(monkeypatch, capsys):
    monkeypatch.setenv("HERDWISE_REDIS_URL", "redis://127.0.0.1/0")
    monkeypatch.setattr("services.jobs.remote.run_worker", lambda slots, tasks: None)
    monkeypatch.delattr(os, "fork")
    assert main(["worker"]) == 2
    assert "cannot run on Windows" in capsys.readouterr().err
