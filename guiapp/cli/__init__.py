"""The ``rushmap`` command. Exit status: 0 done, 1 bad input, 2 bad usage, 130 interrupted."""

from __future__ import annotations

import errno
import os
import sys
from collections.abc import Sequence

from guiapp.cli import console
from guiapp.cli.parser import parse
from guiapp.model import Cancelled, RushmapError

BAD_INPUT, INTERRUPTED = 1, 130


def main(arguments: Sequence[str] | None = None) -> int:
    console.prepare()
    try:
        status = _carry_out(list(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except RushmapError as error:
        console.tell(f"rushmap: {error}")
        return BAD_INPUT
    except MemoryError:
        console.tell("rushmap: There is not enough memory for this network.")
        return BAD_INPUT
    except (KeyboardInterrupt, Cancelled):
        console.tell("rushmap: Interrupted.")
        return INTERRUPTED
    except OSError as error:
        # Windows reports a closed pipe as an invalid argument.
        if not isinstance(error, BrokenPipeError) and (sys.platform, error.errno) != ("win32", errno.EINVAL):
            raise
        # The reader has all that it wants. Python would complain again when it flushes on the way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status


def _carry_out(arguments: list[str]) -> int:
    options = parse(arguments)
    if options.command is None:
        return _open_window(options.file)
    from guiapp.cli.commands import COMMANDS

    with console.interruptible() as progress:
        COMMANDS[options.command](options, progress)
    return 0


def _open_window(path: str | None) -> int:
    from guiapp.ui.startup import system

    if line := system.problem():
        raise RushmapError(line)
    from guiapp.ui.startup.launching import launch

    return launch(path)
