"""numba's disk cache, made safe for kernels that share helpers.

numba keys a cached kernel on its own file alone, although the machine code includes every helper that it calls.
Here the key covers all kernel sources, and a cache that cannot be read or written is only a miss.
"""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba.core.caching import FunctionCache, IndexDataCacheFile

from guiapp.kernels.fingerprint import fingerprint

_DIGEST_BYTES = hashlib.sha256().digest_size


class _CheckedFiles(IndexDataCacheFile):
    """Damaged machine code would crash the process, so each entry carries a checksum, its key and its stamp."""

    def save(self, key: Any, data: Any) -> None:
        super().save(key, (self._source_stamp, key, data))

    def load(self, key: Any) -> Any:
        entry = super().load(key)
        return entry[2] if entry and entry[:2] == (self._source_stamp, key) else None

    def _dump(self, value: Any) -> bytes:
        pickled = super()._dump(value)
        return pickled + hashlib.sha256(pickled).digest()  # pickle stops reading before the checksum

    def _load_data(self, name: str) -> Any:
        stored = Path(self._data_path(name)).read_bytes()
        whole = hashlib.sha256(stored[:-_DIGEST_BYTES]).digest() == stored[-_DIGEST_BYTES:]
        return super()._load_data(name) if whole else None

    def _load_index(self) -> dict[Any, str]:
        try:
            return dict(super()._load_index())
        except Exception:  # unpickling rubbish can raise nearly anything
            return {}


class KernelCache(FunctionCache):
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._cache_file = _CheckedFiles(self._cache_path, self._impl.filename_base, fingerprint())

    def is_wanted(self) -> bool:
        """Whether the kernel has machine code here, or has been found to need it."""
        return bool(self._cache_file._load_index()) or self._wanted_mark().exists()

    def mark_wanted(self) -> None:
        with suppress(OSError):
            self._wanted_mark().touch()

    def _wanted_mark(self) -> Path:
        return Path(self._cache_file._index_path).with_suffix(".wanted")

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(Exception):
            return super().load_overload(signature, context)
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(OSError):
            super().save_overload(signature, compiled)
