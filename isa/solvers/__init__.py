"""The algorithms. They know nothing of maps, files or names."""
