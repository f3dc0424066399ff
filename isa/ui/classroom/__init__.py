"""The Classroom page, one module for each of its parts."""
