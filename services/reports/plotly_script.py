"""Plotly's JavaScript, which the server sends to pages and which reports carry inside them.

Three quarters of the script draws maps, 3D scenes and other charts that Herdwise does not have. Plotly
publishes partial bundles without them, but not in its Python package. So we cut the installed script down.
"""

import re
from functools import cache
from importlib.resources import files

# The kinds of trace that components/charts/marks.py draws.
TRACES = ("scatter", "bar", "heatmap", "contour")
# The bundle's last module, which registers a list of `entries`, one for each kind of trace. N is any name.
_INDEX = r"var N=N\(\(N,N\)=>\{var N=N\(\);N\.register\(\[(?P<entries>[^\]]+)\]\);N\.exports=N\}\);return "
# The end of the list of a locale's symbols that Plotly passes to d3, which also knows "percent".
_SYMBOLS = b'"thousands","grouping","currency"'


def partial_bundle(script: bytes) -> bytes:
    """Return Plotly's script without the traces that come after `TRACES`, or any other script unchanged.

    The bundle defines each module after all those that it uses. So everything between the entry of our last
    trace and the index is needed only by later traces. The notices of copyright and licences stay.
    The cut script also lets a locale give its own per cent sign.
    """
    text = script.decode()
    traces = [text.find(f'moduleType:"trace",name:"{name}"') for name in TRACES]
    if min(traces) < 0 or not (index := re.search(_INDEX.replace("N", r"[\w$]+"), text)):
        return script
    entries = index["entries"].split(",")
    for count, entry in enumerate(entries, 1):
        if (start := text.find(f";var {entry.removesuffix('()')}=", max(traces))) > 0:
            end = text.index("});", start) + len("});")
            kept = index[0].replace(index["entries"], ",".join(entries[:count]))
            cut = (text[:end] + kept + text[index.end() :]).encode()
            return cut.replace(_SYMBOLS + b"]", _SYMBOLS + b',"percent"]')
    return script


@cache
def plotly_script() -> bytes:
    """Return the part of the installed package's plotly.min.js that Herdwise uses."""
    return partial_bundle(files("plotly").joinpath("package_data/plotly.min.js").read_bytes())
