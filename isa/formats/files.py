"""Sources and outputs on disk."""

from __future__ import annotations

import os
import secrets
from pathlib import Path

from isa.errors import InputError
from isa.formats.built_in import BUILT_IN
from isa.formats.limits import MAX_BYTES
from isa.formats.registry import Contents, open_contents


def open_path(path: Path) -> Contents:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(
            f'There is no file "{path}", and no built-in set ({", ".join(BUILT_IN)}) of that name.'
        ) from None
    except (OSError, ValueError) as error:
        raise InputError(f'"{path}" cannot be read: {getattr(error, "strerror", error)}.') from None
    return open_contents(data, path.name)


def check_writable(path: Path) -> None:
    """For finding out before a long solve, not after it."""
    if not path.absolute().parent.is_dir():
        raise InputError(f'"{path}" cannot be written: the folder "{path.parent}" does not exist.')
    if path.is_dir():
        raise InputError(f'"{path}" cannot be written: it is a folder.')


def write_whole(path: Path, data: bytes) -> None:
    """The file is either complete or as it was before."""
    target = path.resolve()
    draft = target.with_name(f".isa-{secrets.token_hex(6)}.part")
    try:
        try:
            draft.write_bytes(data)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f'"{path}" cannot be written: {error.strerror}.') from None
