"""The dialog in which places are edited as a table."""

from __future__ import annotations

import pandas as pd
import streamlit as st
from streamlit import column_config as columns

from isa.errors import InputError
from isa.trips.hours import hours_notices
from isa.trips.trip import Trip
from isa.ui.plan.add_places import close_dialog, finish
from isa.ui.plan.place_table import TEXT_COLUMNS, rows_of, trip_from_rows
from isa.ui.plan.state import PlanState
from isa.ui.plan.take_along import show_download
from isa.ui.views import show_message

_TYPES = dict.fromkeys(("origin", "lat", "lon", "visit_minutes"), "float64")
_TYPES |= dict.fromkeys(("picked", "must_see"), "boolean") | dict.fromkeys(TEXT_COLUMNS, "string")


@st.dialog("Edit places", width="large", on_dismiss=close_dialog)
def edit_places_dialog(state: PlanState) -> None:
    on_globe = state.trip.places.surface == "globe"
    config = {
        "picked": columns.CheckboxColumn("Picked", default=True),
        "name": columns.TextColumn("Name"),
        "lat": columns.NumberColumn("Latitude" if on_globe else "y", format="%.10g"),
        "lon": columns.NumberColumn("Longitude" if on_globe else "x", format="%.10g"),
        "visit_minutes": columns.NumberColumn("Visit (min)", min_value=0),
        "hours": columns.TextColumn("Opening hours", help="Like 09:00-17:00, or 9:00-12:00, 14:00-17:00"),
        "must_see": columns.CheckboxColumn("Must see", help="Kept first when the days are too few", default=False),
        "name_zh": columns.TextColumn("Chinese name"),
        "city": columns.TextColumn("City"),
        "category": columns.TextColumn("Category"),
        "note": columns.TextColumn("Note"),
    }
    frame = pd.DataFrame(rows_of(state.trip), columns=list(_TYPES)).astype(_TYPES)
    edited = st.data_editor(
        frame, column_config=config, column_order=list(config), num_rows="dynamic", placeholder="", height=420
    )
    st.caption("Add a place in the last row. To delete rows, tick them at the left and press Delete.")
    with st.container(horizontal=True):
        applying, clearing = st.button("Apply", type="primary"), st.button("Clear all")
        show_download(state.answer.trip if state.answer else state.trip, ".json", key="edit")
    try:
        if applying:
            rows = edited.astype(object).where(edited.notna(), None).to_dict("records")
            finish(state, _apply, state, trip_from_rows(state.trip, rows))
        if clearing:
            finish(state, state.clear)
    except InputError as error:
        show_message(str(error), "error")


def _apply(state: PlanState, trip: Trip) -> None:
    if trip != state.trip:
        state.swap("edit", trip, same_view=True)
        state.notices = tuple(hours_notices(trip.places))
