"""One module per file format, reading and writing. `registry.py` lists them."""
