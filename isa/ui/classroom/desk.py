"""What the page keeps between runs: its widgets' values, and one job for each part."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from isa.ui.jobs import Job
from isa.ui.progress import QUICK_SECONDS, show_progress, visitor_is_connected
from isa.ui.views import show_message


def kept(widget: Callable[..., Any], label: str, *arguments: Any, **options: Any) -> Any:
    """A widget that holds its value while another part or page is shown."""
    return widget(label, *arguments, key=f"classroom:{label}", persist_state="session", **options)


def result_of(work: Callable[..., None], request: tuple[Any, ...], start: bool | None) -> Any:
    """Shows progress or the error, and returns the result only while the request is still the same.

    With a `start` of None the work starts by itself whenever the request is new.
    """
    key = f"job:{work.__name__}"
    asked, job = st.session_state.get(key, (None, None))
    if job and (start or asked != request):
        job.drop()
        job = None
        del st.session_state[key]
    if start or (start is None and job is None):
        job = Job(partial(work, *request), visitor_is_connected())
        st.session_state[key] = request, job
        job.wait(QUICK_SECONDS)
    with st.container():
        if job is None:
            return None
        news, result = job.news, job.result
        show_progress(job, news)
        show_message(str(job.error or ""), "error")
        return result
