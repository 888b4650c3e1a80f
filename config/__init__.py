"""Settings, routes and the `zatvor` command."""

__version__ = "1.2.0"
