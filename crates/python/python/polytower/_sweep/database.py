"""The SQLite file: its schema, and the checks on opening it."""

import contextlib
import sqlite3
import time
import weakref
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .errors import SweepError

_APPLICATION_ID = int.from_bytes(b"PTsw", "big")
_VERSION = 1
_SMALLEST_PAGE = 512
_BUSY_SECONDS = 60.0
_CACHE_KIBIBYTES = 64 * 1024  # Keys are hashes, so each batch touches the whole index.

_SCHEMA = (
    "CREATE TABLE function (name TEXT NOT NULL, fingerprint TEXT NOT NULL)",
    """CREATE TABLE results (
        id INTEGER PRIMARY KEY,
        key BLOB NOT NULL UNIQUE,
        position INTEGER NOT NULL,
        input TEXT NOT NULL,
        result TEXT NOT NULL,
        input_pickle BLOB NOT NULL,
        result_pickle BLOB NOT NULL
    )""",
    """CREATE TABLE failures (
        key BLOB NOT NULL PRIMARY KEY,
        position INTEGER NOT NULL,
        input TEXT NOT NULL,
        error TEXT NOT NULL,
        traceback TEXT NOT NULL,
        input_pickle BLOB NOT NULL
    )""",
    f"PRAGMA application_id = {_APPLICATION_ID}",
    f"PRAGMA user_version = {_VERSION}",
)


class Database:
    """A connection to a sweep's file, or with no path to a temporary one that SQLite deletes."""

    def __init__(self, path: Path | None, *, writing: bool) -> None:
        self.path = path
        self.name = str(path or "the temporary database")
        if path and not writing and not path.exists():
            raise SweepError(f"{path} does not exist")
        try:
            self._connection = sqlite3.connect(
                path or "", timeout=_BUSY_SECONDS, isolation_level=None, check_same_thread=False
            )
        except sqlite3.Error as error:
            raise self._explain(error) from error
        self.close = weakref.finalize(self, self._connection.close)
        try:
            self._open(writing)
        except BaseException:
            self.close()
            raise

    def execute(self, statement: str, *parameters: object) -> list[Any]:
        try:
            return self._connection.execute(statement, parameters).fetchall()
        except sqlite3.Error as error:
            raise self._explain(error) from error

    def scalar(self, statement: str, *parameters: object) -> Any:
        return self.execute(statement, *parameters)[0][0]

    @contextlib.contextmanager
    def transaction(self, *, writing: bool) -> Iterator[None]:
        try:
            self._connection.rollback()  # Ctrl-C can strike between any two lines and leave one open.
            self.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
            yield
            self.execute("COMMIT")
        except KeyboardInterrupt:
            if not writing:  # Keep the rows of the temporary tables, each of which stands alone.
                self._connection.commit()
            raise
        finally:
            self._connection.rollback()

    def checkpoint(self) -> None:
        """Move the write-ahead log into the file, so that a copy of the file alone is whole."""
        self._connection.rollback()
        self.execute("PRAGMA main.wal_checkpoint(PASSIVE)")

    def _open(self, writing: bool) -> None:
        with self.transaction(writing=False):
            blank = self._is_blank()
            if not (blank and writing):
                self._check()
        if not writing:
            return
        if blank:
            with self.transaction(writing=True):
                if self._is_blank():  # Another sweep may have been quicker.
                    for statement in _SCHEMA:
                        self.execute(statement)
        self._use_write_ahead_log()

    def _size(self) -> int:
        return self.path.stat().st_size if self.path else 0

    def _is_blank(self) -> bool:
        return not (
            self.scalar("SELECT count(*) FROM sqlite_master")
            or self.scalar("PRAGMA application_id")
            or self.scalar("PRAGMA user_version")
            or self._size() % _SMALLEST_PAGE  # SQLite takes a file of one byte for an empty one.
        )

    def _check(self) -> None:
        if self.scalar("PRAGMA application_id") != _APPLICATION_ID:
            raise SweepError(f"{self.name} is not the database of a sweep")
        version = self.scalar("PRAGMA user_version")
        if version > _VERSION:
            raise SweepError(
                f"{self.name} has schema version {version}, and this release reads up to {_VERSION}: "
                "upgrade polytower"
            )
        if self._size() % self.scalar("PRAGMA page_size"):
            raise SweepError(f"{self.name} is damaged: it is cut short")
        if (verdict := self.scalar("PRAGMA quick_check(1)")) != "ok":
            raise SweepError(f"{self.name} is damaged: {verdict}")

    def _use_write_ahead_log(self) -> None:
        """With the log, a reader never holds up the sweep, and a commit need not wait for the disk."""
        deadline = time.monotonic() + _BUSY_SECONDS
        while True:
            try:
                self.execute("PRAGMA journal_mode = WAL")
                break
            except SweepError as error:  # SQLite does not wait for this lock by itself.
                if "locked" not in str(error.__cause__) or time.monotonic() > deadline:
                    raise
                time.sleep(0.01)
        self.execute("PRAGMA synchronous = NORMAL")
        self.execute(f"PRAGMA cache_size = -{_CACHE_KIBIBYTES}")

    def _explain(self, error: sqlite3.Error) -> SweepError:
        if "not a database" in str(error):
            return SweepError(f"{self.name} is not the database of a sweep")
        if type(error) is sqlite3.DatabaseError or str(error).startswith("no such"):
            return SweepError(f"{self.name} is damaged: {error}")
        return SweepError(f"cannot use {self.name}: {error}")
