"""Where the shipped data lies: inside the package when installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_INSTALLED = (_PACKAGE / "data").is_dir()

DATA = _PACKAGE / "data" if _INSTALLED else _PACKAGE.parent / "data"
STREAMLIT_CONFIG = DATA / "streamlit.toml" if _INSTALLED else _PACKAGE.parent / ".streamlit" / "config.toml"
