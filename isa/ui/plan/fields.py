"""Widgets that show a value of the page's state, and hand every change back to it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

from isa.ui.plan.state import PlanState
from isa.ui.progress import QUICK_SECONDS


def act(state: PlanState, action: Callable[..., object], *arguments: Any) -> None:
    """A callback. A job that the action starts gets a moment to finish before the page is drawn."""
    before = state.job
    state.attempt(action, *arguments)
    if state.job and state.job is not before:
        state.job.wait(QUICK_SECONDS)


def field(
    state: PlanState,
    widget: Callable[..., Any],
    label: str,
    current: Any,
    change: Callable[[Any], object],
    **options: Any,
) -> None:
    """The state is the one truth: the widget is set from it whenever the two differ."""
    key = f"plan:{label}"
    if key not in st.session_state or st.session_state[key] != current:
        st.session_state[key] = current
    widget(label, key=key, on_change=lambda: act(state, change, st.session_state[key]), **options)


def stop_choices(state: PlanState) -> dict[str, int]:
    """Labels for the picked places. Each has its number, since names may repeat."""
    return {f"{stop + 1}. {state.trip.places[stop].label}": stop for stop in state.trip.picks}


def choice(
    state: PlanState,
    label: str,
    choices: dict[str, Any],
    current: Any,
    change: Callable[[Any], object],
    **options: Any,
) -> None:
    shown = next(text for text, value in choices.items() if value == current)
    field(
        state,
        st.selectbox,
        label,
        shown,
        lambda text: change(choices[text]),
        options=list(choices),
        **options,
    )
