"""Plan the shortest route through a set of places."""
