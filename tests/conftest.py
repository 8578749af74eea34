import os
import tempfile

import pytest
from hypothesis import settings

# A run has a new cache, which its parallel workers share. The folder goes when the interpreter exits.
if "PYTEST_XDIST_WORKER" not in os.environ:
    _cache = tempfile.TemporaryDirectory(prefix="herdwise-tests-", ignore_cleanup_errors=True)
    os.environ["HERDWISE_CACHE_DIR"] = _cache.name
# No test sees the user's stored figures, or can reach UNICEF: one that downloads starts a mock and names it.
_data = tempfile.TemporaryDirectory(prefix="herdwise-data-", ignore_cleanup_errors=True)
os.environ.update(HERDWISE_DATA_DIR=_data.name, HERDWISE_OFFLINE="1")
for _name in ("HERDWISE_REDIS_URL", "HERDWISE_BASE_PATH", "HERDWISE_LOCALE_DIR", "HERDWISE_SDMX_URL"):
    os.environ.pop(_name, None)

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture
def added_languages(monkeypatch):
    """Adds the catalogues in a folder to this process's languages, until the test ends."""
    from models.language import catalogues

    def forget():
        catalogues._catalogues.cache_clear()
        catalogues.translations.cache_clear()

    def add(folder):
        monkeypatch.setenv("HERDWISE_LOCALE_DIR", str(folder))
        forget()

    yield add
    forget()


@pytest.fixture(scope="session")
def pseudo_catalogues(tmp_path_factory):
    """A folder that holds the pseudo-language."""
    from tests.pseudo import write_catalogues

    write_catalogues(folder := tmp_path_factory.mktemp("locales"))
    return folder
