"""A route turned into days and clock times."""
