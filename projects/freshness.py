from projects.rechecks.changes import reproduced

__all__ = ["reproduced"]
