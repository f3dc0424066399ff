"""Starts the server in this process, so that the kernels compile while it comes up."""

from isa.shipped import APP_SCRIPT
from isa.solvers import warm_up


def launch(host: str, port: int | None, open_browser: bool) -> None:
    """Streamlit reads `.streamlit/config.toml` beside the script, wherever it is started from."""
    # Importing the pages here would load streamlit-folium too early, and its map would never be served.
    from streamlit.web.cli import main

    warm_up.start()
    options = [f"--server.address={host}", *([f"--server.port={port}"] if port else [])]
    if not open_browser:
        options.append("--server.headless=true")
    if host in ("0.0.0.0", "::"):  # Or Streamlit asks an outside service for this machine's address.
        options.append("--browser.serverAddress=localhost")
    main(["run", str(APP_SCRIPT), *options], prog_name="streamlit")
