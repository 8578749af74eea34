import os
import tempfile

from hypothesis import settings

# A run has a new cache, which its parallel workers share. The folder goes when the interpreter exits.
if "PYTEST_XDIST_WORKER" not in os.environ:
    _cache = tempfile.TemporaryDirectory(prefix="herdwise-tests-", ignore_cleanup_errors=True)
    os.environ["HERDWISE_CACHE_DIR"] = _cache.name
# No test sees the user's stored figures, or can reach UNICEF: one that downloads starts a mock and names it.
_data = tempfile.TemporaryDirectory(prefix="herdwise-data-", ignore_cleanup_errors=True)
os.environ.update(HERDWISE_DATA_DIR=_data.name, HERDWISE_OFFLINE="1")
for _name in ("HERDWISE_REDIS_URL", "HERDWISE_BASE_PATH", "HERDWISE_SDMX_URL"):
    os.environ.pop(_name, None)

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")
