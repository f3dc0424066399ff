import re

from tests.support import ROOT


def importers(pattern):
    sources = (path for path in (ROOT / "isa").rglob("*.py"))
    imports = re.compile(rf"^\s*(from|import) ({pattern})", re.MULTILINE)
    return {path.relative_to(ROOT).parts[1] for path in sources if imports.search(path.read_text(encoding="utf-8"))}


def test_only_the_ui_imports_streamlit():
    assert importers("streamlit") == {"ui"}


def test_solvers_know_nothing_of_files_trips_or_pages():
    assert not importers(r"isa\.(formats|trips|web|ui|cli)") & {"solvers", "distances"}
