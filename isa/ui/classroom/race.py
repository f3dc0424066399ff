"""Any two algorithms or settings in the player."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from isa.solvers.annealing.settings import PRESETS, SASettings
from isa.solvers.parameters import Parameter
from isa.solvers.race import common_budget
from isa.solvers.registry import ALGORITHMS
from isa.solvers.run import MAX_EVALUATIONS, Algorithm
from isa.ui.classroom.desk import kept, result_of
from isa.ui.classroom.work import Lesson, entrant_of, preset_values, run_race
from isa.ui.views import show_view
from isa.web.race_scene import race_page

BY_LABEL = {algorithm.label: algorithm for algorithm in ALGORITHMS.values()}
EVALUATIONS_HELP = "An evaluation is one move tried, or one whole route for GA, ACO and PSO."
_PRESETS_HELP = (
    "Fitted: temperatures chosen from these places' distances. As printed: the paper's figures, which give "
    "only 7 temperatures. Authors' program: the figures in their code."
)


def show_race(lesson: Lesson, start_row: DeltaGenerator) -> None:
    """`start_row` lies above the two cards, which grow tall when their parameters are open."""
    left, right = st.columns(2)
    with left:
        left_choice = _choose("left", "SA")
    with right:
        right_choice = _choose("right", "ISA")
    first, second = entrant_of(*left_choice), entrant_of(*right_choice)
    entrants = (
        first,
        second if second.label != first.label else replace(second, label=f"{second.label} (2)"),
    )
    own_pace = any(entrant.settings.sets_own_effort for entrant in entrants)
    usual = "As the settings say" if own_pace else f"{common_budget(entrants, max(1, len(lesson.trip.picks))):,}"
    with start_row:
        limits = {"min_value": 1, "max_value": MAX_EVALUATIONS, "value": None, "placeholder": usual}
        budget = kept(st.number_input, "Evaluations for each", help=EVALUATIONS_HELP, width=230, **limits)
        seed = kept(st.number_input, "Seed", 0, 10**9, help="Both start from the same random route.", width=150)
        start = st.button("Start the race", type="primary", icon=":material/play_arrow:")
    if scene := result_of(run_race, (lesson, entrants, seed, budget), start):
        show_view("player", "class_race", scene, scene["id"])
        page = partial(race_page, scene, f"{first.label} against {entrants[1].label}: {lesson.trip.places.name}")
        st.download_button(
            "This race as one HTML file",
            page,
            "race.html",
            "text/html",
            on_click="ignore",
            icon=":material/download:",
        )


def _choose(side: str, default: str) -> tuple[Algorithm, str, dict[str, Any]]:
    with st.container(border=True, gap="xsmall"):
        with st.container(horizontal=True):
            labels = list(BY_LABEL)
            algorithm = BY_LABEL[
                st.selectbox(f"On the {side}", labels, labels.index(default), key=side, bind="query-params")
            ]
            preset = "fitted"
            if issubclass(algorithm.settings, SASettings):
                preset = st.selectbox(
                    "Preset", list(PRESETS), key=f"{side}_preset", bind="query-params", help=_PRESETS_HELP
                )
        st.caption(algorithm.summary)
        usual, parameters = preset_values(algorithm, preset), algorithm.settings.parameters()
        with st.expander("Switches and parameters", key=f"{side}_parameters"):
            values = {
                name: _ask(parameters[name], usual[name], f"{side}:{algorithm.name}:{preset}:{name}")
                for name in sorted(parameters, key=lambda name: parameters[name].kind is not bool)
            }
    return algorithm, preset, values


def _ask(parameter: Parameter, usual: Any, key: str) -> Any:
    with st.container(gap=None):
        if parameter.kind is bool:
            value = st.toggle(parameter.label, usual, key=key, persist_state="session")
        else:
            # Limits are left to the settings, whose refusal names the parameter and its range.
            look: dict[str, Any] = {"step": 1} if parameter.kind is int else {"step": 0.01, "format": "%g"}
            value = st.number_input(
                parameter.label,
                value=usual,
                placeholder="Fitted to the places",
                key=key,
                persist_state="session",
                **look,
            )
        st.caption(parameter.explanation)
    return value
