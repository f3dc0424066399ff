"""Repeated runs: the form, the table and the downloads."""

from __future__ import annotations

import streamlit as st

from isa.experiments.ablation import effects, one_off
from isa.experiments.statistics import summarise
from isa.experiments.tables import runs_csv, summary_csv, summary_table
from isa.phrases import amount, counted
from isa.solvers.race import Entrant, common_budget
from isa.solvers.run import MAX_EVALUATIONS
from isa.ui.classroom import charts
from isa.ui.classroom.desk import kept, result_of
from isa.ui.classroom.race import BY_LABEL, EVALUATIONS_HELP
from isa.ui.classroom.work import MAX_RUNS, Experiment, Findings, Lesson, run_experiment
from isa.ui.views import show_table, show_text

_QUESTIONS = _COMPARE, _ABLATE = "Compare algorithms", "Switch off one mechanism at a time"
_EFFORTS = _EVALUATIONS, _TIME, _OWN = "Equal evaluations", "Equal time", "Each its own default"


def show_experiments(lesson: Lesson) -> None:
    question = st.radio(
        "Experiment",
        _QUESTIONS,
        horizontal=True,
        label_visibility="collapsed",
        key="question",
        bind="query-params",
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        experiment = _ask(lesson, question == _ABLATE)
        start = st.button("Run", type="primary", icon=":material/play_arrow:")
    if findings := result_of(run_experiment, (lesson, experiment), start):
        _show_findings(lesson.trip.places.name, experiment, findings)


def _ask(lesson: Lesson, ablation: bool) -> Experiment:
    entrants, effort = one_off(), _EVALUATIONS
    if not ablation:
        labels = kept(st.multiselect, "Algorithms", list(BY_LABEL), ["SA", "ISA"], width=330)
        entrants = [Entrant.default(BY_LABEL[label]) for label in labels]
        effort = kept(st.selectbox, "Effort", _EFFORTS, width=190)
    evaluations = seconds = None
    if effort == _EVALUATIONS:
        usual = common_budget(entrants, max(1, len(lesson.trip.picks))) if entrants else 1
        limits = {"min_value": 1, "max_value": MAX_EVALUATIONS, "value": None, "placeholder": f"{usual:,}"}
        evaluations = kept(st.number_input, "Evaluations a run", help=EVALUATIONS_HELP, width=190, **limits) or usual
    elif effort == _TIME:
        seconds = kept(st.number_input, "Seconds a run", 0.01, 60.0, 0.2, 0.1, width=150)
    runs = kept(st.number_input, "Runs", 2, MAX_RUNS, 10, width=130)
    seed = kept(st.number_input, "First seed", 0, 10**9, width=130)
    return Experiment(tuple(entrants), runs, seed, evaluations, seconds, ablation)


def _show_findings(source: str, experiment: Experiment, findings: Findings) -> None:
    outcomes, optimum = findings.outcomes, findings.optimum
    summaries = [summarise(source, label, own, optimum) for label, own in outcomes.items()]
    stopped = f", stopped before all {experiment.runs}" if summaries[0].runs < experiment.runs else ""
    reference = (
        f"The optimum is {amount(optimum, findings.unit)}." if optimum else "No optimum is known, so there is no gap."
    )
    show_text(f"{counted(summaries[0].runs, 'run')} each{stopped}. {reference}", "isa-lead")
    heading, rows = summary_table(summaries)
    show_table(heading[1:], [row[1:] for row in rows], text_column=0)
    if experiment.ablation and summaries[0].runs > 1:
        changes = effects(outcomes)
        st.altair_chart(charts.ablation(changes))
        st.caption(
            "A bar is the 95 % confidence interval. Where it crosses zero, these runs show no effect. "
            "On easy places every variant finds the optimum: try more stops or fewer evaluations."
        )
    colours = charts.colours(experiment.entrants)
    left, right = st.columns(2)
    left.altair_chart(charts.box_plot(outcomes, colours, optimum))
    right.altair_chart(charts.convergence(outcomes, colours, optimum))
    with st.container(horizontal=True, vertical_alignment="center"):
        for label, data in (("Summary", summary_csv(summaries)), ("Every run", runs_csv(outcomes))):
            name = f"{label.lower().replace(' ', '-')}.csv"
            st.download_button(f"{label} (CSV)", data, name, "text/csv", on_click="ignore", icon=":material/download:")
        st.caption("Point at a chart for its menu, which saves it as an image.")
