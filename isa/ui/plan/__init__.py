"""The Plan page. `state.py` holds what a click does; the other modules only draw."""
