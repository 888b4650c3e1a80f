"""What the pickers offer."""

from typing import get_args

from config.lib.names import rank
from materials import lookup
from materials.flange_search import Found, search_flanges
from materials.inline import Role

FLANGE = "flange"
ROLES = (*get_args(Role), "gasket", FLANGE)
LONGEST_QUERY = 100


def search(role: str, query: str = "") -> Found:
    """Return the records fit for a role whose names match, the best first."""
    if role == FLANGE:
        return search_flanges(query)
    ranks = {option: rank(query[:LONGEST_QUERY], option.keys) for option in lookup.current().options(role)}
    matching = (option for option in ranks if ranks[option] is not None)
    return Found(sorted(matching, key=lambda option: ranks[option] or 0))
