"""Which methods a heading or a sheet's name speaks of."""

import re
from functools import lru_cache

from ....files.text import unaccented
from ....reference.methods import METHODS

_LONGEST = 300


@lru_cache(maxsize=4096)
def methods_named(text: str) -> frozenset[str]:
    if not re.search(r"[^\W\d]{2}", text[:_LONGEST]):
        return frozenset()
    plain = unaccented(text[:_LONGEST].casefold())
    return frozenset(
        name
        for name, method in METHODS.items()
        if method.keywords
        and re.search(rf"(?<![a-zа-я])(?:{'|'.join(method.keywords.split())})", plain)
    )
