"""Whether stored results still hold with today's program and reference data.

One rule decides: what was calculated on today's `basis` holds, and anything else is calculated again.
`changes` does that for one revision and gives a `finding`, `backlog` keeps the findings of all revisions up to date,
and `states` reads them for lists. The models import this package, so it imports none of its modules here.
"""
