"""Find the system's Pango library, which PDF reports need and pip cannot install.

The launcher imports this before there is an environment, so it uses only the standard library.
"""

import ctypes
import logging
import os
import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path

PACKAGES = {
    "apt": ("libpango-1.0-0", "libpangoft2-1.0-0"),
    "dnf": ("pango",),
    "brew": ("pango",),
    "pacman": (
        "mingw-w64-clang-aarch64-pango" if sysconfig.get_platform() == "win-arm64" else "mingw-w64-ucrt-x86_64-pango",
    ),
}
# WeasyPrint embeds fonts faster with it. Ubuntu 22.04 and Debian 11 have no such package.
OPTIONAL_PACKAGES = {"apt": ("libharfbuzz-subset0",)}
# The part of Pango that WeasyPrint draws with. It loads only if all the other parts do.
LINUX_NAME = "libpangoft2-1.0.so.0"
MACOS_NAME = "libpangoft2-1.0.dylib"
WINDOWS_NAMES = ("libpangoft2-1.0-0.dll", "pangoft2-1.0-0.dll")
DLL_FOLDERS = "WEASYPRINT_DLL_DIRECTORIES"
DYLIB_FOLDERS = "DYLD_FALLBACK_LIBRARY_PATH"


def locate() -> bool:
    """Return whether Pango is installed, and point WeasyPrint at it. Call this before importing WeasyPrint."""
    logging.getLogger("weasyprint").addFilter(_is_of_use)
    if sys.platform == "win32":
        folder = _first_with(WINDOWS_NAMES, _windows_folders())
        if folder:
            os.environ[DLL_FOLDERS] = str(folder)
            # WeasyPrint looks on PATH first, where another program may keep an older or a 32-bit copy.
            _put_first("PATH", folder)
        return bool(folder)
    if sys.platform == "darwin":
        usual = [*_listed(DYLIB_FOLDERS), Path("/opt/homebrew/lib"), Path("/usr/local/lib"), Path("/opt/local/lib")]
        if folder := _first_with((MACOS_NAME,), iter(usual)):
            _put_first(DYLIB_FOLDERS, folder)
        return bool(folder) or _loads(MACOS_NAME)
    return _loads(LINUX_NAME)


def msys2_roots() -> list[Path]:
    """Return the folders that MSYS2's own installer, Chocolatey and Scoop put it in. The first is the default."""
    drive = Path(os.environ.get("SYSTEMDRIVE", "C:") + os.sep)
    return [drive / "msys64", drive / "tools" / "msys64", Path.home() / "scoop" / "apps" / "msys2" / "current"]


def _is_of_use(record: logging.LogRecord) -> bool:
    """WeasyPrint would ask for the optional package once for each font of each report."""
    return "HarfBuzz-Subset" not in str(record.msg)


def _windows_folders() -> Iterator[Path]:
    yield from _listed(DLL_FOLDERS)
    for root in msys2_roots():
        yield from (root / flavour / "bin" for flavour in ("ucrt64", "mingw64", "clang64", "clangarm64"))
    yield Path(os.environ.get("PROGRAMFILES", "C:\\Program Files"), "GTK3-Runtime Win64", "bin")
    # Where conda keeps libraries.
    yield Path(sys.base_prefix, "Library", "bin")
    yield from _listed("PATH")


def _first_with(names: tuple[str, ...], folders: Iterator[Path]) -> Path | None:
    found = (folder for folder in folders for name in names if os.path.isfile(folder / name) and _loads(folder / name))
    return next(found, None)


def _loads(library: Path | str) -> bool:
    try:
        ctypes.CDLL(str(library))
    except OSError:
        return False
    return True


def _listed(variable: str) -> list[Path]:
    """Return the absolute folders in a variable: the current folder is no place to load a library from."""
    folders = (Path(entry.strip('"')) for entry in os.environ.get(variable, "").split(os.pathsep))
    return [folder for folder in folders if folder.is_absolute()]


def _put_first(variable: str, folder: Path) -> None:
    others = [entry for entry in os.environ.get(variable, "").split(os.pathsep) if entry and entry != str(folder)]
    os.environ[variable] = os.pathsep.join([str(folder), *others])
