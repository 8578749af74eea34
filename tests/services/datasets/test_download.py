import gzip
from concurrent.futures import ThreadPoolExecutor

import pytest

from services.datasets import download, ranking, store
from tests.services.datasets.sdmx import OK, REPLY, whole

FETCH, HELD = "/_herdwise/places/fetch", "/_herdwise/places/held"


def test_a_fetch_holds_both_doses(unicef, herdwise):
    assert herdwise("data", "fetch").status == 0
    assert unicef.paths == ["/rest/data/UNICEF,IMMUNISATION,1.0/.IM_MCV1+IM_MCV2..?format=csv&labels=both"]
    found = {p.country: (p.first_dose["coverage"], p.second_dose["coverage"]) for p in store.held().places}
    assert found == dict.fromkeys(("ROU", "MMR", "other"), ([0.9, 0.89], [0.7, 0.69]))


def zipped(packed):
    return whole(packed).replace(b"\r\n", b"\r\nContent-Encoding: gzip\r\n", 1)


def test_gzip_is_asked_for_and_unpacked(unicef, herdwise):
    unicef.reply = zipped(gzip.compress(REPLY))
    assert herdwise("data", "fetch").status == 0
    assert unicef.headers["Accept-Encoding"] == "gzip" and len(store.held().places) == 3


@pytest.mark.parametrize(
    ("statuses", "tries", "succeeds"),
    [((429, 503), 3, True), ((500,), 2, True), ((502, 502, 502), 3, False), ((404,), 1, False)],
)
def test_a_busy_or_failing_service_is_tried_three_times(unicef, herdwise, statuses, tries, succeeds):
    unicef.first = [whole(b"", status) for status in statuses]
    assert (herdwise("data", "fetch").status == 0, len(unicef.paths)) == (succeeds, tries)


def test_each_country_s_codes_of_age_are_settled_and_regions_kept_apart(unicef, herdwise):
    second = {
        "ROU,Romania": [
            ("M60T71", 2019, 71),
            ("M60T71", 2020, 72),
            ("M72T83", 2020, 11),
            ("M72T83", 2021, 73),
            ("M60T71", 2018, 70),
        ],
        "KEN,Kenya": [("M72T83", 2020, 51), ("M24T35", 2020, 12), ("M72T83", 2021, 52)],
        "UNSDG_MICRONESIA,Micronesia": [("_T", 2020, 60)],
    }
    rows = [
        f"{area},IM_MCV1,M12T23,{year},{level}"
        for area in second
        for year, level in ((2020, 90), (2021, 50 if "UN" in area else 89))
    ]
    rows += [
        f"{area},IM_MCV2,{age},{year},{level}" for area, own in second.items() for age, year, level in own
    ]
    unicef.reply = whole(
        "\n".join(["REF_AREA,Geographic area,INDICATOR,AGE,TIME_PERIOD,OBS_VALUE", *rows]).encode()
    )
    assert herdwise("data", "fetch").err == ""
    romania, kenya, region = store.held().places
    assert romania.second_dose["coverage"] == [0.7, 0.71, 0.72, 0.73] and kenya.second_dose["coverage"] == [
        0.51,
        0.52,
    ]
    assert (region.country, region.region, kenya.region) == ("other", True, False)
    assert ranking.rank(store.held(), {})["rows"][-1]["name"] == "Micronesia"


FAULTS = {
    "gzip cut short": (zipped(gzip.compress(REPLY)[:-30]), b"", "cut short"),
    "not gzip": (zipped(REPLY), b"", "damaged"),
    "large once unpacked": (zipped(gzip.compress(b"a" * 2**20)), b"", "over the limit"),
    "429": (whole(b"", 429), b"", "HTTP 429"),
    "slow body": (OK + b"\r\n", b"a", "too slow"),
    "slow headers": (OK + b"X-Note: ", b"a", "too slow"),
    "short of its length": (whole(REPLY)[:-200], b"", "cut short"),
    "no last chunk": (
        OK + b"Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n" % (len(REPLY), REPLY),
        b"",
        "cut short",
    ),
    "within a row": (OK + b"\r\n" + REPLY[:-20], b"", "cut short"),
    "hung up": (b"", b"", "cut short"),
    "empty": (whole(b""), b"", "was empty"),
    "only headings": (whole(REPLY.splitlines()[0]), b"", "was empty"),
    "said to be large": (OK + b"Content-Length: 99999999999\r\n\r\n", b"", "over the limit"),
    "endless": (OK + b"\r\n", b"a" * 2**17, "over the limit"),
    "a page": (whole(b"<html>Sign in</html>"), b"", "not the CSV"),
    "no measles": (whole(b"\n".join(REPLY.splitlines()[:5])), b"", "could not be used"),
    "404": (whole(b"", 404), b"", "HTTP 404"),
    "503": (whole(b"", 503), b"", "HTTP 503"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named_and_leaves_held_figures_whole(unicef, herdwise, folder, monkeypatch, fault):
    herdwise("data", "fetch")
    before = (folder / "unicef.json").read_bytes()
    unicef.reply, unicef.trickle, cause = FAULTS[fault]
    monkeypatch.setattr(download, "DEADLINE_SECONDS", 0.2 if cause == "too slow" else 60)
    monkeypatch.setattr(download, "MOST_BYTES", 2**16)
    failed = herdwise("data", "fetch")
    assert failed.status == 2 and cause in failed.err
    assert (folder / "unicef.json").read_bytes() == before


def test_a_download_blocks_nobody_and_runs_once(unicef, site):
    assert site().get(HELD).json == {"collection": None, "can_fetch": True}
    unicef.go.clear()
    with ThreadPoolExecutor() as pool:
        first = pool.submit(site().post, FETCH, json={"url": "ignored"})
        assert unicef.asked.wait(30)
        assert site().get("/healthz").status_code == 200
        assert "being downloaded already" in site().post(FETCH, json={}).json["error"]
        assert not first.done()
        unicef.go.set()
    reply = first.result().json
    assert reply == site().get(HELD).json and len(reply["collection"]["places"]) == 3
    assert not reply["can_fetch"] and "stored already" in site().post(FETCH, json={}).json["error"]
    assert len(unicef.paths) == 1


def test_the_route_passes_on_a_fault_and_can_be_tried_again(unicef, site):
    unicef.reply = whole(b"", 500)
    assert "HTTP 500" in site().post(FETCH, json={}).json["error"] and store.names() == []
    unicef.reply = whole(REPLY)
    assert site().post(FETCH, json={}).json["collection"]


def test_nothing_is_requested_for_another_site_or_offline(unicef, site, herdwise, monkeypatch):
    for kind in ("application/x-www-form-urlencoded", "multipart/form-data", "text/plain", None):
        assert site().post(FETCH, data="{}", content_type=kind).status_code == 403
    assert site().post(FETCH, json={}, headers={"Sec-Fetch-Site": "cross-site"}).status_code == 403
    monkeypatch.setenv("HERDWISE_OFFLINE", "1")
    assert "HERDWISE_OFFLINE" in site().post(FETCH, json={}).json["error"]
    assert "HERDWISE_OFFLINE" in herdwise("data", "fetch").err
    assert not site().get(HELD).json["can_fetch"] and unicef.paths == []
