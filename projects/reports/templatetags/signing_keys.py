from django import template

register = template.Library()


@register.simple_tag
def closed_keys_advice() -> str:
    """What to do if a signing key cannot be decrypted, and nothing if all can."""
    from projects.reports.signatures import vault

    return vault.advice() if vault.closed_keys() else ""
