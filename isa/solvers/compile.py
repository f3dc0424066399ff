"""The decorator for numba kernels: cached on disk, and releasing the GIL."""

import hashlib
import inspect
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])

_SOLVERS = Path(__file__).parent
_SHARED_BY_ALL_KERNELS = ("compile.py", "rng.py")


def kernel(function: F) -> F:
    return _compiled(function)


def inner_kernel(function: F) -> F:
    """A kernel for hot loops. It cannot allocate, and in return counts no references to its arrays."""
    return _compiled(function, _nrt=False)


def inline_kernel(function: F) -> F:
    """An inner kernel that LLVM merges into its callers, which spares passing tuples of arrays."""
    return _compiled(function, _nrt=False, forceinline=True)


def _compiled(function: F, **options: Any) -> F:
    options.update(nogil=True, error_model="numpy")
    configured = numba.config.CACHE_DIR
    fingerprint = _fingerprint(Path(inspect.getfile(function)).parent)
    numba.config.CACHE_DIR = str(Path(configured or _SOLVERS / "__pycache__") / f"kernels-{fingerprint}")
    try:
        return cast(F, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # Nowhere to write a cache: compile at every start instead.
        return cast(F, numba.njit(**options)(function))
    finally:
        numba.config.CACHE_DIR = configured


@cache
def _fingerprint(folder: Path) -> str:
    """Numba notices a change to a kernel's own file only, not to the kernels that it calls. Naming the cache
    after all the sources that a kernel may call keeps an update from running old machine code."""
    sources = [_SOLVERS / name for name in _SHARED_BY_ALL_KERNELS]
    if folder != _SOLVERS:
        sources += sorted(folder.glob("*.py"))
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:12]
