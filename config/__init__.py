"""Settings, routes and the `zatvor` command."""

__version__ = "1.1.0"
