"""Who may use each route of the site. A new route needs a line here; those of the admin and the API need none.

A route's parameters are taken by name from the `world` fixture of test_routes.py.
"""

EVERYONE = ("owner", "editor", "viewer", "outsider", "anonymous")
SIGNED_IN = ("owner", "editor", "viewer", "outsider")
MEMBERS = ("owner", "editor", "viewer")
EDITORS = ("owner", "editor")
# The owner of the project, who in `world` also made everything that is personal.
OWNER = ("owner",)
NOBODY = ()

ROUTES = {
    "set_language": EVERYONE,
    "login": EVERYONE,
    "logout": EVERYONE,
    "first_run": NOBODY,
    "account": SIGNED_IN,
    "password_change": SIGNED_IN,
    "calculations:index": SIGNED_IN,
    "calculations:open": SIGNED_IN,
    "calculations:picker": SIGNED_IN,
    "calculations:workbench": SIGNED_IN,
    "calculations:live": SIGNED_IN,
    "calculations:derivation": SIGNED_IN,
    "calculations:calculix_deck": SIGNED_IN,
    "calculations:seal_comparison": SIGNED_IN,
    "calculations:valve_load_table": SIGNED_IN,
    "calculations:selection": SIGNED_IN,
    "calculations:answer": SIGNED_IN,
    "calculations:tightening": SIGNED_IN,
    "projects:list": SIGNED_IN,
    "projects:new": SIGNED_IN,
    "projects:import": SIGNED_IN,
    "projects:save": SIGNED_IN,
    "projects:detail": MEMBERS,
    "projects:duplicate": MEMBERS,
    "projects:export": MEMBERS,
    "projects:project_document": MEMBERS,
    "projects:import_report": EDITORS,
    "projects:settings": OWNER,
    "projects:members": OWNER,
    "projects:archive": OWNER,
    "projects:calculation": MEMBERS,
    "projects:history": MEMBERS,
    "projects:compare": MEMBERS,
    "projects:edit": EDITORS,
    "projects:document_number": EDITORS,
    "projects:archive_calculation": EDITORS,
    "projects:revision": MEMBERS,
    "projects:case_file": MEMBERS,
    "projects:copy": MEMBERS,
    "projects:document": MEMBERS,
    "projects:issued_pdf": MEMBERS,
    "projects:card": MEMBERS,
    "projects:torque_table": MEMBERS,
    "projects:bundle": MEMBERS,
    "projects:attachment": MEMBERS,
    "projects:restore": EDITORS,
    "projects:recalculate": EDITORS,
    "projects:change_code": EDITORS,
    "projects:sign": EDITORS,
    "projects:return": EDITORS,
    "projects:attach": EDITORS,
    "projects:job": OWNER,
    "projects:job_file": OWNER,
    "api:docs": EVERYONE,
    "api:openapi": EVERYONE,
    "api:tokens": SIGNED_IN,
    "api:revoke": OWNER,
    "batch:upload": SIGNED_IN,
    "batch:template": SIGNED_IN,
    "batch:template_csv": SIGNED_IN,
    "batch:example": SIGNED_IN,
    "batch:columns": OWNER,
    "batch:results": OWNER,
    "batch:changes": OWNER,
    "batch:workbook": OWNER,
    "batch:cards": OWNER,
    "batch:row": OWNER,
    "batch:delete": OWNER,
    "manual:index": EVERYONE,
    "manual:page": EVERYONE,
    "manual:file": EVERYONE,
    "materials:browser": SIGNED_IN,
    "materials:record": SIGNED_IN,
    "reports:verify": EVERYONE,
    "reports:authority": SIGNED_IN,
}

# Parameters whose name means something else in another route.
OWN_PARAMETERS = {"manual:page": {"name": "projects"}, "manual:file": {"name": "api.md"}}

# The query that a route needs in order to find anything.
QUERIES = {"calculations:picker": {"role": "vessel"}}
