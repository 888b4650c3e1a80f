"""Refusals of the service functions. Each message is for the user, in the active language."""

from typing import Protocol

from django.utils.translation import gettext as _


class SavedRevision(Protocol):
    @property
    def number(self) -> int: ...

    @property
    def author_name(self) -> str: ...


class ProjectError(Exception):
    """A request was refused, and nothing was changed."""


class ConflictError(ProjectError):
    """The calculation has moved on from the version that a change was based on."""

    def __init__(self, latest: SavedRevision) -> None:
        super().__init__(
            _("Not saved: %(author)s has saved revision %(number)s in the meantime.")
            % {"author": latest.author_name, "number": latest.number}
        )
        self.latest = latest


class MissingVersionError(ProjectError):
    def __init__(self) -> None:
        super().__init__(_("Not saved: the request does not say which revision it is based on."))
