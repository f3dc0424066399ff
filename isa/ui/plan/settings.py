"""The route's settings, folded away."""

from __future__ import annotations

import streamlit as st

from isa.distances.road_servers import PUBLIC, PUBLIC_HOST
from isa.trips.trip import Trip
from isa.ui.plan.fields import choice, field, stop_choices
from isa.ui.plan.solving import road_servers
from isa.ui.plan.state import PlanState

_PROFILES = {"Car": "car", "Bike": "bike", "Foot": "foot"}
MAX_SEED = 2**53 - 1  # The largest that a browser's number holds.


def uses_public_server(trip: Trip) -> bool:
    return trip.options.metric == "road" and road_servers().get(trip.options.profile) == PUBLIC


def settings_summary(trip: Trip) -> str:
    shape = "Round trip" if trip.options.closed else "One way"
    if trip.metric == "road":
        public = f" Solve sends the coordinates to {PUBLIC_HOST}, a free service for non-commercial use."
        credit = "Routing by OSRM, data © OpenStreetMap contributors."
        return f"{shape}, fastest by {trip.options.profile} on roads.{public * uses_public_server(trip)} {credit}"
    if trip.places.surface == "none":
        return f"{shape}, by the file's table of costs. It has no positions, so the stops stand in a circle."
    if trip.metric not in ("geodesic", "planar"):
        return f"{shape}, by the file's own rule ({trip.metric})."
    return f"{shape}. Distances are straight lines ({trip.metric}), not roads."


def show_settings(state: PlanState) -> None:
    trip, options, stops = state.trip, state.trip.options, stop_choices(state)
    metrics = _metrics(trip)
    chosen = options.metric if options.metric in metrics.values() else None
    choice(state, "Distance", metrics, chosen, lambda metric: state.set_options(metric=metric))
    if options.metric == "road":
        offered = {label: name for label, name in _PROFILES.items() if name in (*road_servers(), options.profile)}
        choice(state, "Travel by", offered, options.profile, lambda profile: state.set_options(profile=profile))
    choice(state, "Start", {"Anywhere": None, **stops}, options.start, lambda stop: state.set_options(start=stop))
    ends: dict[str, tuple[bool, int | None]] = {
        "Back at the start (round trip)": (True, None),
        "Anywhere (one way)": (False, None),
    }
    ends |= {label: (False, stop) for label, stop in stops.items()}
    end = options.closed, options.end
    choice(state, "End", ends, end, lambda picked: state.set_options(closed=picked[0], end=picked[1]))
    field(
        state,
        st.number_input,
        "Seed",
        min(options.seed, MAX_SEED),
        lambda seed: state.set_options(seed=seed or 0),
        min_value=0,
        max_value=MAX_SEED,
        help="The same seed gives the same race. Change it for another.",
    )


def _metrics(trip: Trip) -> dict[str, str | None]:
    places = trip.places
    metrics: dict[str, str | None] = {f"The file's own ({places.rule})": None} if places.rule else {}
    if places.surface == "globe":
        metrics["Straight lines on the globe (geodesic)"] = "geodesic" if metrics else None
        metrics["Straight lines on raw degrees, as in the paper (planar)"] = "planar"
        if road_servers() or trip.options.metric == "road":
            metrics["Roads"] = "road"
    elif places.surface == "plane":
        metrics["Straight lines on the plane"] = "planar" if metrics else None
    return metrics or {"The table of costs": None}
