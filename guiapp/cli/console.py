"""The terminal: text that it can show, a progress bar, and Ctrl-C."""

from __future__ import annotations

import codecs
import io
import signal
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from guiapp.kernels import compiler
from guiapp.model import Cancelled, Progress
from guiapp.model.notes import labelled
from guiapp.model.time_left import TimeLeft, roughly

_STAND_INS = {"–": "-", "−": "-", "→": "->", "×": "x", "·": "|", "…": "...", "∞": "inf", "≥": ">=", "≤": "<="}
_BAR_DELAY_SECONDS = 0.3


def prepare() -> None:
    """Make any text printable, whatever the encoding, and even where there is no console to print it on."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # started from a desktop icon, on Windows
            setattr(sys, name, io.StringIO())
    codecs.register_error("rushmap", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="rushmap")


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    return _STAND_INS.get(letter) or ascii(letter)[1:-1], error.start + 1


def one_line(text: str) -> str:
    """A label from a file must not break lines, or steer the terminal."""
    return "".join(repr(letter)[1:-1] if letter < " " or "\x7f" <= letter < "\xa0" else letter for letter in text)


def say(lines: Iterable[str]) -> None:
    print("\n".join(map(one_line, lines)))


def tell(line: str) -> None:
    print(one_line(line), file=sys.stderr)


def note(notes: Iterable[str]) -> None:
    for line in notes:
        tell(labelled(line))


@contextmanager
def interruptible() -> Iterator[Progress]:
    """Ctrl-C also stops the progress, since a compiler or an import may swallow or disguise KeyboardInterrupt."""
    progress = Progress()
    if threading.current_thread() is not threading.main_thread():
        yield progress
        return

    def interrupt(*_: object) -> None:
        progress.stop.set()
        raise KeyboardInterrupt

    before = signal.signal(signal.SIGINT, interrupt)
    try:
        yield progress
    except Exception:
        if not progress.stop.is_set():
            raise
        raise Cancelled from None
    finally:
        signal.signal(signal.SIGINT, before)


@contextmanager
def bar(title: str, progress: Progress, expected_seconds: float | None = None) -> Iterator[Progress]:
    """The same progress, shown on standard error if that is a terminal."""
    if not sys.stderr.isatty():
        yield progress
        return
    from tqdm import tqdm

    time_left, started = TimeLeft(expected_seconds), time.monotonic()
    form = "{desc} {percentage:3.0f}%|{bar}| {elapsed}{postfix}"
    with tqdm(
        total=1.0, desc=one_line(title), bar_format=form, leave=False, delay=_BAR_DELAY_SECONDS, miniters=0
    ) as shown:

        def show(share: float, text: str) -> None:
            left = time_left.estimate(time.monotonic() - started, share)
            words = [one_line(text), "" if left is None else f"{roughly(left)} left"]
            shown.set_postfix_str(", ".join(filter(None, words)), refresh=False)
            shown.n = min(share, 1.0)
            shown.update(0)

        def explain_the_wait() -> None:
            shown.delay = 0  # or it would not know that it has a line to clear
            shown.set_postfix_str(compiler.ONLY_ONCE)

        with compiler.listening(explain_the_wait):
            yield replace(progress, on_update=show)
