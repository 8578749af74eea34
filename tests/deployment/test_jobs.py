"""Jobs on a real server with two workers and one slot."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection

import orjson
import psutil
import pytest

from benchmarks.client import Client
from benchmarks.site import serving
from tests.deployment.waiting import jobs_of, long_job, says, short_job, until

pytestmark = pytest.mark.xdist_group("jobs")


@pytest.fixture(scope="module")
def running():
    with serving(HERDWISE_JOB_SLOTS="1", HERDWISE_ABANDON_SECONDS="4") as server:
        yield server
        assert "Traceback" not in server.log(), server.log()


@pytest.fixture
def server(running):
    yield running
    until(lambda: jobs_of(running.process) == [])


def test_heavy_work_becomes_a_job_and_is_then_cached(server):
    client = Client(server.port)
    waiting = client.ask(short_job())
    assert waiting["pending"] and waiting["sentence"]
    assert client.finish(client.start(short_job())) == client.ask(short_job())


def test_a_second_job_queues_until_the_first_is_cancelled(server):
    first, second = Client(server.port), Client(server.port)
    slow = first.start(long_job())
    says(first, slow, "Run ")
    quick = second.start(short_job(3))
    says(second, quick, "Queued")
    second.cancel(slow)
    assert first.poll(slow) is None, "another visitor's cancel must do nothing"
    first.cancel(slow)
    assert second.finish(quick)["chart"]


def test_a_killed_job_gives_a_message_and_frees_its_slot(server):
    client = Client(server.port)
    job = client.start(long_job())
    says(client, job, "Run ")
    (process,) = jobs_of(server.process)
    process.kill()
    assert client.finish(job) == {
        "id": 1,
        "failure": "The calculation stopped unexpectedly. Your settings are kept.",
    }
    assert client.finish(client.start(short_job(4)))["chart"]


def test_a_job_whose_tab_has_closed_stops(server):
    client = Client(server.port)
    job = client.start(long_job())
    says(client, job, "Run ")
    until(lambda: jobs_of(server.process) == [])
    assert "did not contact the server" in client.finish(job)["failure"]


def test_heavy_api_requests_get_429_while_the_slots_are_full_and_sliders_go_on(server):
    client, path = Client(server.port), "/api/v1/solve/timing?format=html"
    job = client.start(long_job())
    says(client, job, "Run ")
    status, headers, content = client.fetch(path, short_job(5))
    assert (status, headers["Retry-After"]) == (429, "10")
    assert "Try again" in orjson.loads(content)["error"]
    assert client.fetch("/api/v1/solve/timing", {"params": {"r0": 6}})[0] == 200
    client.cancel(job)
    until(lambda: jobs_of(server.process) == [])
    status, _, content = client.fetch(path, short_job(5))
    assert (status, b"How sure" in content) == (200, True)


def test_an_api_job_stops_when_its_caller_hangs_up(server):
    caller = HTTPConnection("127.0.0.1", server.port)
    caller.request("POST", "/api/v1/solve/timing?format=html", orjson.dumps(long_job(2.5)))
    (process,) = until(lambda: jobs_of(server.process))
    process.suspend()  # So it cannot end by finishing, nor by noticing that nobody polls it.
    caller.close()
    until(lambda: jobs_of(server.process) == [])
    assert Client(server.port).fetch("/api/v1/solve/timing?format=html", short_job(5.5))[0] == 200


def test_many_jobs_at_once_all_finish_among_slider_requests(server):
    def visit(number):
        client = Client(server.port)
        job = client.start(short_job(7 + number / 10))
        return client.ask({"model": "timing", "params": {"r0": 1 + number}})["chart"], client.finish(job)[
            "chart"
        ]

    with ThreadPoolExecutor(8) as pool:
        assert all(all(charts) for charts in pool.map(visit, range(8)))


def test_the_last_poll_can_be_repeated(server):
    client = Client(server.port)
    job = client.start(short_job(8))
    reply = client.finish(job)
    assert reply["chart"] and [client.poll(job), client.poll(job)] == [reply, reply]


def test_a_poll_that_the_server_cannot_verify_is_refused(server):
    client = Client(server.port)
    job = client.start(short_job(8))
    with pytest.raises(OSError, match="HTTP 409"):
        Client(server.port).poll(job)


def test_a_job_outlives_every_web_worker(server):
    client = Client(server.port)
    earlier = client.start(short_job(8))
    client.finish(earlier)
    with ThreadPoolExecutor(8) as pool:  # Several threads of each worker use the store before the fork.
        list(pool.map(client.poll, [earlier] * 48))
    job = client.start(long_job(9))
    says(client, job, "Run ")
    (process,) = jobs_of(server.process)
    try:
        workers = server.process.children()
        for worker in workers:
            worker.kill()
        psutil.wait_procs(workers)
        reports = set()

        def goes_on():
            assert client.poll(job) is None
            reports.add(job.progress["message"])
            return len(reports) > 3

        until(goes_on)
    finally:
        process.kill()


def test_jobs_work_after_the_temporary_folder_is_cleaned(server):
    client = Client(server.port)
    assert client.finish(client.start(short_job(10)))["chart"]
    (folder,) = server.folder.glob("herdwise-*")
    shutil.rmtree(folder)
    for r0 in (11, 12):
        assert client.finish(client.start(short_job(r0)))["chart"]
    assert folder.stat().st_mode & 0o777 == 0o700


def test_a_job_stops_at_the_time_limit():
    with serving(HERDWISE_JOB_SECONDS="1") as server:
        client = Client(server.port)
        assert "time limit of 1 seconds" in client.finish(client.start(long_job()))["failure"]
        until(lambda: jobs_of(server.process) == [])
