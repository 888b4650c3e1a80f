"""How large a request may be."""

MEGABYTE = 1024 * 1024

# A form or a JSON body, apart from its files. A case with every regime allowed takes under a tenth of this.
MAX_FORM_BYTES = 5 * MEGABYTE
MAX_FORM_FIELDS = 5000
# A request with its files.
MAX_REQUEST_BYTES = 100 * MEGABYTE
# A project file. An export that would be larger is refused, so that whatever is exported can be imported.
MAX_PROJECT_FILE_BYTES = 2000 * MEGABYTE
PROJECT_IMPORT_PATH = "/projects/import/"
# The server reads a body up to this size into a temporary file, so that a browser, which does not listen before it
# has sent everything, gets the page that states the limit. It drops a larger one unread.
MAX_SPOOLED_BYTES = 2047 * MEGABYTE


def request_bytes(path: str) -> int:
    """Return how large a request to this path may be, with its files."""
    return MAX_PROJECT_FILE_BYTES + MAX_FORM_BYTES if path == PROJECT_IMPORT_PATH else MAX_REQUEST_BYTES
