# Any base with Python 3.11 or later and its venv module will do.
ARG BASE=python:3.11-slim-bookworm
# hadolint ignore=DL3006
FROM ${BASE}

ENV PATH=/opt/venv/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    HERDWISE_CACHE_DIR=/var/cache/herdwise \
    HERDWISE_DATA_DIR=/var/lib/herdwise \
    HERDWISE_KERNEL_DIR=/opt/kernels

WORKDIR /opt/herdwise
COPY requirements.txt ./
# The two volumes are open to every user, since OpenShift and `--user` pick an id that no image can know.
RUN python3 -m venv /opt/venv \
    && pip install --no-cache-dir --requirement requirements.txt \
    && useradd --uid 10001 --no-create-home --user-group herdwise \
    && install --directory --owner herdwise --group root --mode 0777 /var/cache/herdwise /var/lib/herdwise

# Kernels are compiled for each target that this machine can run, and the container picks one as it starts.
# CPU=generic, say, builds that one alone, and the container then always uses it.
ARG CPU=""
ENV NUMBA_CPU_NAME=${CPU}
COPY . ./
RUN python -m compileall -q . \
    && pybabel --quiet compile --directory locales --domain "dashboard phone" \
    && targets="${CPU:-$(python -c 'from models.core.processor import runnable_targets as t; print(*t())')}" \
    && for target in $targets; do NUMBA_CPU_NAME="$target" python herdwise.py warm --kernels-only || exit 1; done \
    && chmod -R a+rX /opt/herdwise /opt/kernels

USER 10001
VOLUME /var/cache/herdwise /var/lib/herdwise
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s \
    CMD ["python", "-c", "import http.client as h, os; c = h.HTTPConnection('127.0.0.1', int(os.environ.get('PORT', '').strip() or 8050)); c.request('GET', '/healthz'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["python", "herdwise.py"]
CMD ["serve", "--host", "0.0.0.0"]
