"""Behind a real nginx under a sub-path, configured as docs/deployment.md says; and the security headers."""

import re
import shutil
import socket
from contextlib import suppress
from pathlib import Path

import pytest
from playwright.sync_api import expect

from benchmarks.client import Client
from benchmarks.site import free_port, running, serving
from tests.deployment.waiting import until

MANUAL = Path(__file__).parents[2] / "docs/deployment.md"


def listening(port):
    with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
        return True


@pytest.fixture
def proxied(tmp_path):
    nginx = shutil.which("nginx") or shutil.which("/usr/sbin/nginx") or pytest.skip("nginx is not installed")
    location, port = re.search(r"```nginx\n(.*?)```", MANUAL.read_text(), re.DOTALL)[1], free_port()
    with serving(HERDWISE_BASE_PATH="/tools/herdwise") as server:
        folders = "".join(
            f"{kind}_temp_path {tmp_path};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        )
        (tmp_path / "nginx.conf").write_text(
            f"daemon off; master_process off; pid {tmp_path}/pid; events {{}}"
            f"http {{ access_log off; {folders}"
            f"server {{ listen 127.0.0.1:{port}; {location.replace('8050', str(server.port))} }} }}"
        )
        with running([nginx, "-e", "stderr", "-c", str(tmp_path / "nginx.conf")], tmp_path / "nginx.log", {}):
            until(lambda: listening(port))
            yield f"http://127.0.0.1:{port}/tools/herdwise"


def test_everything_works_under_a_sub_path(proxied, visitors, tmp_path):
    visitor = visitors(proxied).go("timing?tool=sure&range.r0=2,3&samples_n=8")
    assert "nine of ten" in visitor.sentence
    visitor.click("[data-tool=sure]").type("r0", "3").expect_link("r0", "3")
    assert visitor.written().url.startswith(f"{proxied}/timing?")
    assert f'href="{proxied}/timing?v=2&amp;r0=3' in visitor.download("html").read_text()
    visitor.page.click("#method > summary")
    visitor.page.locator("mjx-container").first.wait_for()
    (tmp_path / "scare.json").write_text('{"model": "scare"}')
    visitor.open_scenario(tmp_path / "scare.json")
    expect(visitor.page).to_have_url(re.compile(re.escape(f"{proxied}/scare")))
    visitor.settle().navigate("influenza")
    expect(visitor.page).to_have_url(f"{proxied}/influenza")
    assert visitor.settle().state == "ready"
    assert [url for url in visitor.requests if url.startswith("http") and not url.startswith(proxied)] == []


def test_headers_are_set_and_static_files_are_compressed_and_kept(site):
    client = Client(site.port)
    _, headers, content = client.fetch("/influenza")
    scripts = re.search(r"script-src ([^;]*)", headers["Content-Security-Policy"])[1].split()
    assert scripts[0] == "'self'" and all(source.startswith("'sha256-") for source in scripts[1:])
    for path in ("/", "/healthz", "/api/v1/models"):
        assert client.fetch(path)[1]["X-Content-Type-Options"] == "nosniff"
    for address in re.findall(r'"(/[^"]*(?:plotly-|dash_renderer|controls\.)[^"]*)"', content.decode()):
        found = client.fetch(address)[1]
        assert (found["Content-Encoding"], "max-age=31536000" in found["Cache-Control"]) == ("gzip", True)


def test_the_browser_refuses_an_inline_script(visit):
    visitor = visit("timing")
    visitor.page.evaluate("() => document.body.append(herdwise.element('script', {}, 'window.ran = true'))")
    assert visitor.page.evaluate("() => window.ran") is None
    assert ["Content Security Policy" in fault for fault in visitor.faults] == [True]
    visitor.faults.clear()
