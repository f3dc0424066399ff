"""Repeated runs, their statistics, and places to try them on."""
