"""Sets up the process and builds the Dash app. `gunicorn app:server` and `python app.py` both serve it."""

import sys

from flask import Flask

import callbacks
from callbacks.first_paint import DashWithFirstPaint
from components import shell
from models.language import per_locale
from models.registry import NAMES
from services import settings
from services.commands import warmup
from services.web import heap, language, mime_types, request_lock, rooms, transport, upload_queue
from services.web.api import api
from services.web.job_manager import JobManager
from views import get_view

settings.check()
# During a solve, a phone's thread waits this long each time that it needs the GIL. The default is 5 ms.
sys.setswitchinterval(0.0005)
warmup.kernels()
heap.share_one_heap()
mime_types.register()
server = Flask(__name__, static_folder=None)
language.install(server)
upload_queue.install(server)
request_lock.install(server)
server.register_blueprint(api)
jobs = JobManager()
jobs.share_secret(server)
app = DashWithFirstPaint(
    __name__,
    server=server,  # type: ignore[arg-type]
    use_pages=True,
    pages_folder=str(settings.ROOT / "pages"),
    assets_folder=str(settings.ROOT / "assets"),
    requests_pathname_prefix=settings.base_path(),
    routes_pathname_prefix="/",
    index_string=shell.index_page(settings.base_path(), transport.PLOTLY_LINK),
    title="Herdwise",
    update_title=None,
    suppress_callback_exceptions=True,
    background_callback_manager=jobs,
    shared_storage=None,
    enable_mcp=False,
)
app.layout = per_locale(lambda: shell.layout([get_view(name) for name in NAMES]))
callbacks.register(app)
rooms.install(server)
transport.install(app)

if __name__ == "__main__":
    warmup.start_presets()
    app.run(dev_tools_disable_version_check=True)
