"""Tables as bytes, without pickle: a line of JSON, then the arrays' memory."""

from typing import Any

import numpy as np
import orjson

from models.core import Tables


def encode(metadata: dict[str, Any], tables: Tables) -> bytes:
    """Return `metadata`, which must suit JSON, and `tables` as one string of bytes."""
    columns, buffers = [], []
    for table_name, table in tables.items():
        for name, values in table.items():
            array = np.asarray(values)
            if array.ndim != 1 or array.dtype.kind not in "fiubU":
                raise TypeError(f"{table_name}.{name} must be a 1-D array of numbers, booleans or text")
            columns.append((table_name, name, array.dtype.str, len(array)))
            buffers.append(array.tobytes())
    return b"".join([orjson.dumps([metadata, columns]), b"\n", *buffers])


def decode(data: bytes) -> tuple[dict[str, Any], Tables]:
    """Return the metadata and tables that `encode` was given."""
    offset = data.index(b"\n") + 1
    metadata, columns = orjson.loads(data[:offset])
    tables: dict[str, dict[str, Any]] = {}
    for table_name, name, dtype, count in columns:
        # Copied, since numba would compile again for an array that is read-only or unaligned.
        array = np.frombuffer(data, dtype, count, offset).copy()
        tables.setdefault(table_name, {})[name] = array
        offset += array.nbytes
    return metadata, tables
