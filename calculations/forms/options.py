"""What the pickers offer."""

import re
from typing import get_args

from config.lib.names import rank
from materials import lookup
from materials.inline import Role
from materials.lookup import Option

FLANGE = "flange"
ROLES = (*get_args(Role), "gasket", FLANGE)
LONGEST_QUERY = 100


def search(role: str, query: str = "") -> list[Option]:
    """The records fit for a role whose names match, the best first."""
    library, query = lookup.current(), query[:LONGEST_QUERY]
    if role == FLANGE:
        names = (flange.designation for flange in library.flanges())
        return [Option(name, "", ()) for name in names if _has_figures(name, query)]
    ranks = {option: rank(query, option.keys) for option in library.options(role)}
    return sorted((option for option in ranks if ranks[option] is not None), key=lambda option: ranks[option] or 0)


def _has_figures(designation: str, query: str) -> bool:
    """The query 1000 2.5 finds 1-1000-2,5. The last figure may be unfinished."""
    own = _figures(designation)
    *finished, last = _figures(query) or [""]
    return all(figure in own for figure in finished) and any(figure.startswith(last) for figure in own)


def _figures(text: str) -> list[str]:
    return re.findall(r"[0-9]+(?:,[0-9]*)?", text.replace(".", ","))
