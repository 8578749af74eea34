"""Settings from the environment, and the private folders that the server writes to."""

import getpass
import hashlib
import os
import re
import tempfile
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path, user_data_path

from models.core import ParameterError
from models.core.parameters import quoted

ROOT = Path(__file__).parents[1]
UPLOAD_BYTES = 20 * 2**20
# How many uploads a web worker has in hand at once: arriving, waiting or being read.
MOST_UPLOADS = 12
MOST_PLACES = 5000
UNICEF_SDMX_URL = "https://sdmx.data.unicef.org/ws/public/sdmxapi/rest"


def _whole_number(name: str, default: int) -> int:
    text = os.environ.get(name, "").strip() or str(default)
    if not text.isdecimal() or int(text) < 1:
        raise ParameterError({name: f"{quoted(text)} is not allowed; use a whole number from 1 up"})
    return int(text)


def cores() -> int:
    """Return how many processor cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def workers() -> int:
    """Return the number of web workers: HERDWISE_WORKERS, or one a core from 2 to 4."""
    return _whole_number("HERDWISE_WORKERS", max(2, min(cores(), 4)))


def port() -> int:
    """Return the port to listen on: PORT, which hosting platforms set, or else 8050."""
    return _whole_number("PORT", 8050)


def cache_bytes() -> int:
    """Return the size cap of the cache on disk, from HERDWISE_CACHE_MB."""
    return _whole_number("HERDWISE_CACHE_MB", 512) * 2**20


def job_slots() -> int:
    """Return how many jobs may run at once: HERDWISE_JOB_SLOTS, or one a core up to 4."""
    return _whole_number("HERDWISE_JOB_SLOTS", min(cores(), 4))


def job_seconds() -> int:
    """Return a job's time limit, from HERDWISE_JOB_SECONDS."""
    return _whole_number("HERDWISE_JOB_SECONDS", 600)


def abandon_seconds() -> int:
    """Return how long a job goes on after its page has stopped asking for it."""
    return _whole_number("HERDWISE_ABANDON_SECONDS", 20)


def redis_url() -> str:
    """Return HERDWISE_REDIS_URL, or an empty string where Redis is not used."""
    url = os.environ.get("HERDWISE_REDIS_URL", "").strip()
    if url and not url.startswith(("redis://", "rediss://")):
        # The value is left out, since it may hold a password.
        raise ParameterError({"HERDWISE_REDIS_URL": "use an address such as redis://host:6379/0"})
    return url


def redis_options(url: str) -> dict[str, Any]:
    """Return redis-py's connection arguments for `url`, with time limits and, for TLS, verification.

    The stores and the job queue all connect by these, since their libraries read an address differently.
    """
    from redis import ConnectionPool
    from redis.connection import parse_url
    from redis.exceptions import RedisError

    limits = {"socket_timeout": 2, "socket_connect_timeout": 1}
    verified = {"ssl_cert_reqs": "required", "ssl_check_hostname": True} if url.startswith("rediss:") else {}
    try:
        options: dict[str, Any] = limits | verified | parse_url(url) | {"decode_responses": False}
        ConnectionPool(**options).make_connection()  # This checks the options, and opens nothing.
    except (TypeError, ValueError, RedisError) as error:
        # Only these words are quoted, since others may be part of a password.
        unknown = re.search(r"keyword argument '(\w+)'|Invalid value for '(\w+)'", str(error))
        what = f"its option {unknown[1] or unknown[2]}" if unknown else "its port or one of its options"
        raise ParameterError({"HERDWISE_REDIS_URL": f"{what} is not valid; correct or remove it"}) from None
    for name in limits:
        if not 0 < options[name] <= 3600:
            raise ParameterError({"HERDWISE_REDIS_URL": f"its {name} must be over 0 and at most 3600"})
    return options


def warm_presets() -> bool:
    """Return whether to cache the presets after start-up, from HERDWISE_WARM_PRESETS."""
    return os.environ.get("HERDWISE_WARM_PRESETS", "").strip().lower() not in ("0", "no", "false", "off")


def base_path() -> str:
    """Return the path under which a reverse proxy shows the site, with a slash at each end."""
    return "/".join(["", *filter(None, os.environ.get("HERDWISE_BASE_PATH", "").split("/")), ""])


def cache_folder() -> Path:
    """Return HERDWISE_CACHE_DIR, or else the user's own cache folder."""
    return Path(os.environ.get("HERDWISE_CACHE_DIR") or user_cache_path("herdwise", appauthor=False))


def results_folder() -> Path:
    """Return this user's folder of cached results. A container's volume may outlive its user id."""
    usual = cache_folder() / "results"
    with suppress(OSError, AttributeError):
        if usual.lstat().st_uid != os.geteuid():
            return usual.with_name(f"results-{os.geteuid()}")
    return usual


def data_folder() -> Path:
    """Return the folder of held figures and rooms: HERDWISE_DATA_DIR, or else one in the user's own."""
    chosen = os.environ.get("HERDWISE_DATA_DIR")
    return Path(chosen) if chosen else user_data_path("herdwise", appauthor=False) / "data"


def offline() -> bool:
    """Return whether HERDWISE_OFFLINE forbids downloads."""
    return os.environ.get("HERDWISE_OFFLINE", "").strip().lower() not in ("", "0", "no", "false", "off")


def sdmx_url() -> str:
    """Return the base address of the SDMX service: HERDWISE_SDMX_URL, or else UNICEF's."""
    url = os.environ.get("HERDWISE_SDMX_URL", "").strip() or UNICEF_SDMX_URL
    if not url.startswith(("http://", "https://")):
        raise ParameterError({"HERDWISE_SDMX_URL": "use an address that begins with https:// or http://"})
    return url.rstrip("/")


def kernel_folder() -> Path:
    """Return the folder for what the first start builds: NUMBA_CACHE_DIR, or else one beside the models."""
    return Path(os.environ.get("NUMBA_CACHE_DIR") or ROOT / "models" / "__pycache__")


def private_folder(path: Path) -> Path:
    """Make a folder that only this user can enter; refuse one that is somebody else's."""
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    if hasattr(os, "geteuid"):
        status = path.lstat()
        if path.is_symlink() or status.st_uid != os.geteuid():
            raise PermissionError(f"{path} is a link or belongs to another user")
        if status.st_mode & 0o077:
            path.chmod(0o700)
    return path


def runtime_folder() -> Path:
    """Return the folder for locks and job state, kept apart so that jobs outlive the cache's faults.

    Each call makes sure of it, since systems clean their temporary directory while a server runs.
    """
    user = os.geteuid() if hasattr(os, "geteuid") else getpass.getuser()
    name = hashlib.sha256(os.fsencode(cache_folder().absolute())).hexdigest()[:12]
    try:
        return private_folder(private_folder(Path(tempfile.gettempdir(), f"herdwise-{user}")) / name)
    except OSError:
        return private_folder(_spare_folder(name))


@cache
def _spare_folder(name: str) -> Path:
    return Path(tempfile.mkdtemp(prefix=f"herdwise-{name}-"))


def check() -> None:
    """Refuse a bad setting at the start, not when a visitor first needs it."""
    for read in (workers, cache_bytes, job_slots, job_seconds, abandon_seconds, sdmx_url):
        read()
    if url := redis_url():
        import_module("celery")
        redis_options(url)
