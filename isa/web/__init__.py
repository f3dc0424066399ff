"""What runs in a browser, shared by the app and by saved pages. The scripts and styles are in `static`."""
