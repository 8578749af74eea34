"""Keys that mail services, social sites and advertisers add to a link as it is passed on."""

import re

_TRACKING = re.compile(
    r"""
      _.*                                   # _ga, _gl, _hsenc, __hstc, _kx: none of our keys starts with _
    | (utm|mc|mkt|mtm|pk|piwik|matomo|hsa|ml|oly|vero|fb|gad|sc|at|ck|bsft|sfmc|wt)[_.].*
    | [a-z]*(clid|clkid|braid|clickid)      # fbclid, gclid, msclkid, ttclid, wbraid
    | (elq|hsCta|trk|xtor).*
    | igsh | igshid | mibextid | si | srsltid | lipi | li_fat_id | midToken | midSig | originalSubdomain
    | ref | ref_src | ref_url | s_cid | s_kwcid | cmpid | ocid | ncid | epik | rdt_cid | share_id | usp
    """,
    re.IGNORECASE | re.VERBOSE,
)


def is_tracking_key(key: str) -> bool:
    """Return whether a link's key is a known tracker's, which says nothing about the scenario."""
    return bool(_TRACKING.fullmatch(key))
