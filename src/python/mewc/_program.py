"""The `mewc` program that was installed with this package."""

from importlib import metadata
from pathlib import Path


def installed_program() -> Path | None:
    """The program itself: in a self-contained wheel, the command is only a script before it."""
    try:
        files = metadata.files("mewc") or []
    except metadata.PackageNotFoundError:
        return None
    for file in files:
        path = Path(str(file.locate())).resolve()
        if file.name == "mewc" and path.is_file():
            with path.open("rb") as content:
                if content.read(4) == b"\x7fELF":
                    return path
    return None
