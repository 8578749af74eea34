"""The store and the job queue read one address alike, and neither waits on Redis without limit."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from kombu.exceptions import OperationalError

from models.core import ParameterError
from services import settings
from services.cache import redis_store
from services.cache.stores import job_store
from services.jobs import control, remote
from services.jobs.work import JobState
from tests.deployment.redis_server import RedisServer
from tests.deployment.waiting import short_job

pytestmark = pytest.mark.xdist_group("redis")
REQUEST = {"id": 1, "scenario": short_job()}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with RedisServer(tmp_path_factory.mktemp("redis")) as server:
        yield server.start()


@pytest.fixture
def use(server, monkeypatch):
    """Points this process at an address of the emptied Redis."""
    server.client.flushall()
    monkeypatch.setattr(redis_store, "_resting_until", {}, raising=False)
    remote.celery_app.cache_clear()
    yield lambda url: monkeypatch.setenv("HERDWISE_REDIS_URL", url)
    remote.celery_app.cache_clear()


def start():
    return control.start("callbacks.reply", REQUEST)


@pytest.mark.parametrize(
    "options",
    ["?socket_timeout=5", "?health_check_interval=9&client_name=web", "?decode_responses=1", "?db=3", "tls"],
)
def test_a_job_is_queued_beside_its_state_whatever_the_options(server, use, options):
    use(server.tls_url if options == "tls" else server.url + options)
    settings.check()
    assert control.outcome(start()) is None
    assert job_store().client.llen(remote.QUEUE) == 1


@pytest.mark.parametrize(
    ("url", "words"),
    [
        ("redis://:secret@127.0.0.1/0?socket_timeot=5", "option socket_timeot is not valid"),
        ("redis://:secret@127.0.0.1/0?socket_timeout=soon", "option socket_timeout is not valid"),
        ("redis://:secret@127.0.0.1/0?socket_timeout=inf", "socket_timeout must be over 0"),
        ("rediss://:secret@127.0.0.1/0?ssl_cert_reqs=always", "one of its options"),
        ("redis://:secret/@127.0.0.1/0", "its port"),
    ],
)
def test_a_bad_address_is_refused_at_the_start_without_its_password(monkeypatch, url, words):
    monkeypatch.setenv("HERDWISE_REDIS_URL", url)
    with pytest.raises(ParameterError, match=words) as refusal:
        settings.check()
    assert "secret" not in str(refusal.value)


@pytest.mark.parametrize("fault", ["unknown issuer", "another name"])
def test_neither_the_store_nor_the_queue_takes_a_bad_certificate(server, use, caplog, fault):
    renamed = server.tls_url.replace("@127.0.0.1", "@localhost")
    use(server.untrusted_url if fault == "unknown issuer" else renamed)
    queue = remote.celery_app().connection_for_write()
    with queue, pytest.raises(OperationalError, match="certificate verify failed"):
        queue.ensure_connection(max_retries=0)
    assert "cannot be reached" in control.outcome(start())["failure"]
    assert "certificate verify failed" in caplog.text


def test_redis_frozen_just_as_a_job_is_published(server, use, monkeypatch):
    use(server.url)
    app = remote.celery_app()
    with monkeypatch.context() as patch, ThreadPoolExecutor(1) as pool, server.thawed_afterwards():
        patch.setattr(remote, "celery_app", lambda: server.freeze() or app)
        ticket = pool.submit(start).result(timeout=20)
    assert "cannot be reached" in control.outcome(ticket)["failure"]


def test_an_unforeseen_fault_in_starting_becomes_a_message(server, use, caplog):
    use(server.url)
    ticket = control.start("callbacks.reply", {"id": 1, "no JSON": object()})
    assert "could not start" in control.outcome(ticket)["failure"]
    assert "EncodeError" in caplog.text


def test_a_worker_does_not_drop_a_job_while_its_store_rests(server, use, monkeypatch):
    use(server.url)
    for module in (redis_store, remote):
        monkeypatch.setattr(module, "REST_SECONDS", 0.3, raising=False)
    job_state = JobState(start().rstrip("_"))
    server.client.lpush("herdwise:job:list", 1)
    assert job_store().get("list") is None  # Redis answers with an error, so the store rests.
    monkeypatch.setattr(remote.work, "run", lambda job_state, task, request: job_state.write("result", "ran"))
    remote.supervise(job_state.key, "callbacks.reply", REQUEST)
    assert job_state.read("result") == "ran"
