"""What the benchmarks share: where instances lie, and how tables are printed."""

import os
import platform
from collections.abc import Iterable, Sequence
from pathlib import Path

from isa.solvers.run import core_count

ROOT = Path(__file__).resolve().parent.parent
CHECK_DATA = Path(os.environ.get("ISA_CHECK_DATA", ROOT.parent / "shared" / "data"))
TSPLIB = Path(os.environ.get("ISA_TSPLIB_DIR", CHECK_DATA / "tsplib"))
OUT = ROOT / "benchmarks" / "out"


def tsplib_path(name: str) -> Path:
    for suffix in (".tsp", ".atsp"):
        if (path := TSPLIB / f"{name}{suffix}").exists():
            return path
    raise SystemExit(f"{name} is not in {TSPLIB}. Set ISA_TSPLIB_DIR to a folder of TSPLIB files.")


def machine() -> str:
    return f"{core_count()} cores, {platform.machine()}, {platform.system()}, Python {platform.python_version()}"


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)
