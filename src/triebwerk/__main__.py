"""The `triebwerk` program."""

import atexit
import os
import sys
from contextlib import suppress
from types import ModuleType

from triebwerk.cli import main


def _run() -> None:
    """Run the command line, and leave without the second that it takes to unload the CAD kernel."""
    # The kernel imports all of VTK, a quarter of its loading time. CadQuery imports the few modules it needs by name.
    sys.modules.setdefault("vtk", ModuleType("vtk"))
    status: list[int] = []
    atexit.register(_leave, status)  # registered first, it runs after all other clean-ups
    try:
        main()
    except SystemExit as stop:
        if isinstance(stop.code, int):
            status.append(stop.code)
        raise


def _leave(status: list[int]) -> None:
    if status:
        for stream in (sys.stdout, sys.stderr):
            with suppress(OSError):  # a closed pipe
                stream.flush()
        os._exit(status[0])


if __name__ == "__main__":
    _run()
