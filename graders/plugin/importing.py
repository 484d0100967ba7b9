"""Importing large libraries into pytest's process without slowing the rest of its run."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ...files.collector import uncollected

# A block that imports fewer modules than this leaves too few objects to matter.
_MANY_MODULES = 30


@contextmanager
def frozen_imports() -> Iterator[None]:
    """Keep the garbage collector off what the block imports.

    Modules are never garbage, and searching sympy's again and again is a third of a short run.
    """
    modules = len(sys.modules)
    with uncollected():
        try:
            yield
        finally:
            if len(sys.modules) - modules >= _MANY_MODULES:
                gc.freeze()
