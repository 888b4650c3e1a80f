"""A made-up code of no family, with keys that nothing else knows."""
