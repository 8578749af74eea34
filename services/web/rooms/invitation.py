"""The address at which phones can reach this server, and its QR code."""

import socket
from contextlib import suppress
from dataclasses import dataclass
from ipaddress import ip_address
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import segno
from flask import Request

from models.core import ParameterError
from models.core.parameters import quoted
from models.language import tr
from services import settings

# Interfaces of containers, virtual machines and tunnels, which phones are least likely to reach.
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "vmware", "tun", "utun", "wg", "tailscale")
LONGEST_SITE = 200


@dataclass(frozen=True)
class Invitation:
    """Where phones join a room.

    Attributes:
        url: The address for phones. If `sites` is empty, it uses the address in the host's browser.
        qr: The QR code of `url`, as an image's data URI.
        sites: This machine's addresses, starting with the one that phones are most likely to reach.
        advice: What the host must do before phones can join, or an empty string.
        host_url: The host's page, for another computer. The host's browser adds the token to it.
    """

    url: str
    qr: str
    sites: list[str]
    advice: str
    host_url: str = ""


def is_own_machine(host: str | None) -> bool:
    """Return whether a host's name or address means only "this machine"."""
    with suppress(ValueError):
        return ip_address(host or "").is_loopback or ip_address(host or "").is_unspecified
    return f".{host}".endswith(".localhost")


def network_addresses() -> list[str]:
    """Return this machine's IPv4 addresses on its networks, the best for phones first."""
    active = {name for name, state in psutil.net_if_stats().items() if state.isup}
    candidates = [
        (name.lower().startswith(_VIRTUAL), ip_address(entry.address))
        for name, addresses in psutil.net_if_addrs().items()
        for entry in addresses
        if name in active and entry.family == socket.AF_INET
    ]
    candidates.sort(key=lambda pair: (pair[0], pair[1].is_link_local, not pair[1].is_private))
    return [str(address) for _, address in candidates if not address.is_loopback]


def in_container() -> bool:
    """Return whether the server runs in a container, whose own addresses phones cannot reach."""
    return any(Path(marker).exists() for marker in ("/.dockerenv", "/run/.containerenv"))


def _typed_site(text: str) -> str:
    with suppress(ValueError):
        parts = urlsplit(text if "://" in text else f"http://{text}")
        is_simple = len(text) <= LONGEST_SITE and not any(char.isspace() or char == "@" for char in text)
        if is_simple and parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            return f"{parts.scheme}://{parts.netloc}"
    problem = tr(
        "{value} is not allowed; use one such as {example}", value=quoted(text), example="192.168.1.20:8050"
    )
    raise ParameterError({"address": problem})


def _sites(request: Request) -> tuple[list[str], str]:
    """Return the addresses to offer, and advice if phones cannot join yet."""
    if not is_own_machine(urlsplit(request.host_url).hostname):
        return [request.host_url.rstrip("/")], ""
    listening, port = request.environ["SERVER_NAME"], request.environ["SERVER_PORT"]
    is_local_only = is_own_machine(listening) and listening not in ("0.0.0.0", "::")
    if not is_local_only and (in_container() or not is_own_machine(request.remote_addr)):
        return [], tr(
            "Herdwise cannot see this computer's network address from inside a container. Find it in your "
            "network settings, and type it below with the port. That port must be published to the network: "
            "with the compose file, set HERDWISE_PUBLISH=0.0.0.0."
        )
    sites = [f"http://{address}:{port}" for address in network_addresses()]
    advice = []
    if not sites:
        advice.append(tr("This computer is not on a network. Join a Wi-Fi network or a phone's hotspot."))
    if is_local_only:
        advice.append(
            tr(
                "Phones cannot join yet, because only this computer can reach Herdwise. Stop it, and start "
                "it with “{command}”. This room will still be here.",
                command=f"./run serve --host 0.0.0.0 --port {port}",
            )
        )
    return sites, " ".join(advice)


def invite(request: Request, code: str) -> Invitation:
    """Return the invitation to a room, for the host who sent this request."""
    sites, advice = _sites(request)
    site = sites[0] if sites else request.host_url.rstrip("/")
    if typed := request.args.get("site", "").strip():
        # If there was no address to offer, the advice was to type one, and the host has now done so.
        site, advice = _typed_site(typed), advice if sites else ""
    url = f"{site}{settings.base_path()}play/{code}"
    working_site = request.host_url.rstrip("/") if advice else site
    host_url = f"{working_site}{settings.base_path()}room?code={code}"
    return Invitation(url, segno.make_qr(url, error="m").svg_data_uri(light="white"), sites, advice, host_url)
