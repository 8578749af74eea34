"""The address that the projector offers to phones."""

import socket
from types import SimpleNamespace

import pytest

from services.web.rooms import invitation

ADDRESSES = {"lo": "127.0.0.1", "docker0": "172.17.0.1", "eth0": "10.0.0.9", "wlan0": "192.168.1.20"}


@pytest.fixture
def invite(start, call, monkeypatch):
    addresses = {
        name: [SimpleNamespace(family=socket.AF_INET, address=one)] for name, one in ADDRESSES.items()
    }
    monkeypatch.setattr("psutil.net_if_addrs", lambda: addresses)
    monkeypatch.setattr(
        "psutil.net_if_stats", lambda: {one: SimpleNamespace(isup=one != "eth0") for one in addresses}
    )
    monkeypatch.setattr(invitation, "in_container", lambda: False)
    room = start()

    def ask(listening, browser="http://localhost:8050", site="", key="url"):
        options = {"base_url": browser, "environ_overrides": {"SERVER_NAME": listening}}
        found = call(f"{room.path}/_invitation", token=room.host, query_string={"site": site}, **options).json
        return found.get(key, "").removesuffix(f"play/{room.code}"), found.get("advice", found.get("error"))

    return ask


def test_the_network_address_is_offered_and_loopback_explained(invite):
    assert invite("0.0.0.0") == ("http://192.168.1.20:8050/", "")
    address, advice = invite("127.0.0.1")
    assert address == "http://192.168.1.20:8050/" and "./run serve --host 0.0.0.0 --port 8050" in advice


def test_a_site_with_a_name_of_its_own_keeps_it(invite, monkeypatch):
    monkeypatch.setenv("HERDWISE_BASE_PATH", "/tools")
    assert invite("127.0.0.1", "https://example.org") == ("https://example.org/tools/", "")


def test_a_container_asks_for_the_address_and_takes_a_typed_one(invite, monkeypatch):
    monkeypatch.setattr(invitation, "in_container", lambda: True)
    assert "type it below" in invite("0.0.0.0")[1]
    assert invite("0.0.0.0", site="10.1.1.5:9000") == ("http://10.1.1.5:9000/", "")
    for typed in ("two words", "ftp://10.1.1.5", "10.1.1.5:port"):
        assert "use one such as" in invite("0.0.0.0", site=typed)[1]


def test_a_computer_on_no_network_is_told_so(invite, monkeypatch):
    monkeypatch.setattr("psutil.net_if_stats", dict)
    assert "not on a network" in invite("0.0.0.0")[1]


def test_the_host_link_has_an_address_that_works_and_no_token(invite):
    assert invite("0.0.0.0", key="host_url")[0].startswith("http://192.168.1.20:8050/room?code=")
    assert invite("127.0.0.1", key="host_url")[0][:-5] == "http://localhost:8050/room?code="
