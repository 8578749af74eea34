"""Long work within a request gives way to the requests that wait behind it."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

from flask import Flask

from services.web import request_lock


def test_a_waiting_request_is_served_in_the_middle_of_a_long_one():
    request_lock.install(server := Flask(__name__))
    begun, served = threading.Event(), threading.Event()

    @server.get("/long")
    def long():
        pause, deadline = request_lock.make_pause(), time.monotonic() + 20
        begun.set()
        while not served.is_set() and time.monotonic() < deadline:
            pause()
        return {"gave_way": served.is_set()}

    @server.get("/short")
    def short():
        served.set()
        return {}

    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(server.test_client().get, "/long")
        assert begun.wait(20)
        server.test_client().get("/short")
        assert first.result().json == {"gave_way": True}
