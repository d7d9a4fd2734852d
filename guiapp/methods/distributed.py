"""A pool whose chunks run on a Dask cluster. Dask is imported, and a connection made, only in ``connect``."""

from __future__ import annotations

import asyncio
import pickle
import threading
from collections import deque
from collections.abc import Callable, Coroutine, Generator, Iterable, Iterator
from concurrent import futures
from contextlib import contextmanager
from functools import cached_property
from itertools import islice
from typing import Any, TypeVar

from guiapp.model import RushmapError
from guiapp.model.pool import POLL_SECONDS, Pool

Answer = TypeVar("Answer")

PATIENCE_SECONDS = 5.0  # for a scheduler to answer, and for it to have a worker
_ATTEMPTS = 3


@contextmanager
def connect(address: str, check: Callable[[], None] = lambda: None) -> Iterator[Pool]:
    """The pool of the scheduler at this address. ``check`` is called while connecting, and may raise to give up."""
    try:
        from distributed import Client
    except ImportError:
        raise RushmapError('Running on a cluster needs Dask: pip install "rushmap[cluster]"') from None
    if not isinstance(address, str):
        raise RushmapError(f"cluster must be an address such as tcp://host:8786, not {address!r}.")
    with _event_loop() as loop:
        pool = _DaskPool(address, loop)
        try:
            _finish(pool.start(pool.open(Client)), check)
            yield pool
        finally:
            futures.wait([pool.start(pool.close())], PATIENCE_SECONDS)


@contextmanager
def _event_loop() -> Iterator[asyncio.AbstractEventLoop]:
    """All talk with the cluster happens in this loop's thread, so the caller never blocks and can always cancel."""
    started: futures.Future[asyncio.AbstractEventLoop] = futures.Future()
    stopped: futures.Future[None] = futures.Future()

    async def serve() -> None:
        loop = asyncio.get_running_loop()
        loop.set_exception_handler(lambda *_: None)  # the first failure is reported; abandoned chunks only repeat it
        started.set_result(loop)
        await asyncio.wrap_future(stopped)

    thread = threading.Thread(target=asyncio.run, args=(serve(),), name="rushmap-cluster", daemon=True)
    thread.start()
    try:
        yield started.result()
    finally:
        stopped.set_result(None)
        thread.join(PATIENCE_SECONDS)


def _finish(work: futures.Future[Answer], check: Callable[[], None]) -> Answer:
    try:
        check()
        while not futures.wait([work], POLL_SECONDS).done:
            check()
        return work.result()
    finally:
        work.cancel()


class _Parcel:
    """A value that Dask neither looks into nor makes read-only, and that a worker unpacks only once."""

    def __init__(self, packed: bytes) -> None:
        self.packed = packed

    @classmethod
    def of(cls, value: Any) -> _Parcel:
        return cls(pickle.dumps(value, protocol=4))

    @cached_property
    def value(self) -> Any:
        return pickle.loads(self.packed)

    def __reduce__(self) -> tuple[type, tuple[bytes]]:
        return _Parcel, (self.packed,)

    def __sizeof__(self) -> int:
        return len(self.packed)


def _run_chunk(job: _Parcel, chunk: _Parcel) -> _Parcel:
    task, shared = job.value
    try:
        return _Parcel.of(task(shared, chunk.value))
    except Exception as error:  # sent as a value, so that it is not taken for a fault of the cluster
        return _Parcel.of(error)


class _Job:
    """A task and its shared data, sent to every worker once, and again only if all of those are lost."""

    def __init__(self, parcel: _Parcel) -> None:
        self.parcel, self.held = parcel, None
        self.sending = asyncio.Lock()

    async def on_workers(self, client: Any) -> Any:
        async with self.sending:
            if self.held is None or self.held.status != "finished":
                self.held = await client.scatter(self.parcel, broadcast=True, hash=False, direct=False)
            return self.held


class _DaskPool:
    def __init__(self, address: str, loop: asyncio.AbstractEventLoop) -> None:
        self.address, self.loop = address, loop
        self.client: Any = None
        self.threads = 0

    def start(self, work: Coroutine[Any, Any, Answer]) -> futures.Future[Answer]:
        return asyncio.run_coroutine_threadsafe(work, self.loop)

    def map(
        self, task: Callable[[Any, Any], Any], shared: Any, chunks: Iterable[Any], check: Callable[[], None]
    ) -> Generator[Any, None, None]:
        def check_cluster() -> None:
            check()
            if self.watch.done():
                self.watch.result()

        job = _Job(_Parcel.of((task, shared)))
        waiting = (self.start(self._compute(job, _Parcel.of(chunk))) for chunk in chunks)
        running: deque[futures.Future[_Parcel]] = deque()
        try:
            while True:
                # Enough are in flight to hide the round trips, but unread results cannot pile up.
                running.extend(islice(waiting, max(4 * self.threads - len(running), 0)))
                if not running:
                    return
                output = _finish(running.popleft(), check_cluster).value
                if isinstance(output, Exception):
                    raise output
                yield output
        finally:
            for work in running:
                work.cancel()

    async def open(self, client_type: Any) -> None:
        try:
            self.client = client_type(self.address, asynchronous=True, set_as_default=False, timeout=PATIENCE_SECONDS)
            async with asyncio.timeout(2 * PATIENCE_SECONDS):
                await self.client
        except Exception as error:  # Dask raises many kinds for an address that it cannot use
            raise RushmapError(f"Cannot reach a Dask scheduler at {self.address}: {_first_line(error)}") from None
        await self._count_threads()
        self.watch = self.start(self._watch())

    async def close(self) -> None:
        if self.client is not None:
            await self.client.close()

    async def _watch(self) -> None:
        """Ends, with the reason, only when there is no scheduler or no worker left to wait for."""
        while True:
            await asyncio.sleep(PATIENCE_SECONDS / 5)
            await self._count_threads()

    async def _count_threads(self) -> None:
        deadline = self.loop.time() + PATIENCE_SECONDS
        while self.loop.time() < deadline:
            try:
                # A busy scheduler may be slow to answer; a dead one usually refuses at once.
                async with asyncio.timeout(6 * PATIENCE_SECONDS):
                    threads = await self.client.nthreads()
            except Exception:
                raise RushmapError(f"Lost the connection to the Dask scheduler at {self.address}.") from None
            if threads:
                self.threads = sum(threads.values())
                return
            await asyncio.sleep(0.1)
        raise RushmapError(f"The Dask scheduler at {self.address} has no workers; start one with: dask worker ADDRESS")

    async def _compute(self, job: _Job, chunk: _Parcel) -> _Parcel:
        """Dask itself reruns the chunks of a lost worker; further attempts are for when the shared data went too."""
        for _ in range(_ATTEMPTS):
            try:
                return await self.client.submit(_run_chunk, await job.on_workers(self.client), chunk, pure=False)
            except Exception as error:
                reason = _first_line(error)
            await self._count_threads()
        raise RushmapError(
            f"The cluster at {self.address} failed; do its scheduler and workers have the same Rushmap? {reason}"
        )


def _first_line(error: Exception) -> str:
    return str(error).strip().partition("\n")[0] or type(error).__name__
