from projects.rechecks.backlog import catch_up, overturned

__all__ = ["catch_up", "overturned"]
