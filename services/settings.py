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
# How many uploads a web worker accepts at once: arriving, waiting or being read.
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
    """Return the number of web workers: HERDWISE_WORKERS, or one for each core, from 2 to 4."""
    return _whole_number("HERDWISE_WORKERS", max(2, min(cores(), 4)))


def port() -> int:
    """Return the port to listen on: PORT, which hosting platforms set, or else 8050."""
    return _whole_number("PORT", 8050)


def cache_bytes() -> int:
    """Return the size cap of the cache on disk, from HERDWISE_CACHE_MB."""
    return _whole_number("HERDWISE_CACHE_MB", 512) * 2**20


def job_slots() -> int:
    """Return how many jobs may run at once: HERDWISE_JOB_SLOTS, or one for each core, up to 4."""
    return _whole_number("HERDWISE_JOB_SLOTS", min(cores(), 4))


def job_seconds() -> int:
    """Return a job's time limit, from HERDWISE_JOB_SECONDS."""
    return _whole_number("HERDWISE_JOB_SECONDS", 600)


def abandon_seconds() -> int:
    """Return how long a job keeps running after its page has stopped polling it."""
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

    The stores and the job queue all use these, because their libraries would each read the URL differently.
    """
    from redis import ConnectionPool
    from redis.connection import parse_url
    from redis.exceptions import RedisError

    limits = {"socket_timeout": 2, "socket_connect_timeout": 1}
    verified = {"ssl_cert_reqs": "required", "ssl_check_hostname": True} if url.startswith("rediss:") else {}
    try:
        options: dict[str, Any] = limits | verified | parse_url(url) | {"decode_responses": False}
        ConnectionPool(**options).make_connection()  # This only checks the options. It does not connect.
    except (TypeError, ValueError, RedisError) as error:
        # Quote only the option's name, since the rest of the error may hold part of a password.
        unknown = re.search(r"keyword argument '(\w+)'|Invalid value for '(\w+)'", str(error))
        problem = "its port or one of its options is not valid; correct or remove it"
        if unknown:
            problem = f"its option {unknown[1] or unknown[2]} is not valid; correct or remove it"
        raise ParameterError({"HERDWISE_REDIS_URL": problem}) from None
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
    """Return the folder of cached results.

    If another user owns the usual folder, as when a container's user id changes, this user gets a new one.
    """
    usual = cache_folder() / "results"
    with suppress(OSError, AttributeError):
        if usual.lstat().st_uid != os.geteuid():
            return usual.with_name(f"results-{os.geteuid()}")
    return usual


def data_folder() -> Path:
    """Return the folder of stored figures and rooms: HERDWISE_DATA_DIR, or the user's data folder."""
    return Path(os.environ.get("HERDWISE_DATA_DIR") or user_data_path("herdwise", appauthor=False) / "data")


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
    """Return the folder for compiled kernels and scripts: NUMBA_CACHE_DIR, or one beside the models."""
    return Path(os.environ.get("NUMBA_CACHE_DIR") or ROOT / "models" / "__pycache__")


def private_folder(path: Path) -> Path:
    """Make a folder that only this user can enter. Raise `PermissionError` if another user owns it."""
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    if hasattr(os, "geteuid"):
        status = path.lstat()
        if path.is_symlink() or status.st_uid != os.geteuid():
            raise PermissionError(f"{path} is a link or belongs to another user")
        if status.st_mode & 0o077:
            path.chmod(0o700)
    return path


def runtime_folder() -> Path:
    """Return the folder for locks and job state. It is separate, so that jobs work when the cache fails.

    Each call creates it if needed, because systems clean their temporary directory while a server runs.
    """
    user = os.geteuid() if hasattr(os, "geteuid") else getpass.getuser()
    name = hashlib.sha256(os.fsencode(cache_folder().absolute())).hexdigest()[:12]
    try:
        return private_folder(private_folder(Path(tempfile.gettempdir(), f"herdwise-{user}")) / name)
    except OSError:
        return private_folder(_fallback_folder(name))


@cache
def _fallback_folder(name: str) -> Path:
    return Path(tempfile.mkdtemp(prefix=f"herdwise-{name}-"))


def check() -> None:
    """Raise `ParameterError` for a bad setting at start-up, before a visitor needs that setting."""
    for read in (workers, cache_bytes, job_slots, job_seconds, abandon_seconds, sdmx_url):
        read()
    if url := redis_url():
        import_module("celery")
        redis_options(url)
