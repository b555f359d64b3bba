"""Where chunks of a simulation run: in this process, in others on this machine, or on a Dask cluster."""

import logging
import pickle
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Generic, TypeVar

from lifetest.errors import InputError
from lifetest.resources import environment

if TYPE_CHECKING:
    from distributed import Client, Future

S = TypeVar("S")
T = TypeVar("T")
CONNECT_SECONDS = 5
"""How long a scheduler may take to answer. A cluster may be without workers for twice as long."""
QUEUED = 4
"""Chunks sent ahead for each thread of a cluster, so that none waits for work."""


@dataclass(frozen=True)
class Workers:
    jobs: int = 1
    scheduler: str | None = None

    def map(self, task: Callable[[S], T], items: Iterable[S]) -> Iterator[T]:
        """The results in order, as they come."""
        if self.scheduler is not None:
            yield from _on_cluster(self.scheduler, task, items)
        elif self.jobs == 1:
            yield from map(task, items)
        else:
            import joblib  # slow to import, and most answers need one process

            # A random.py in the current folder must not stand in for Python's.
            with environment("PYTHONSAFEPATH", "1"):
                calls = map(joblib.delayed(task), items)
                # The caller may have chosen a backend that cannot give results as they come.
                backend, _ = joblib.parallel.get_active_backend()
                form = "generator" if backend.supports_return_generator else "list"
                yield from joblib.Parallel(self.jobs, return_as=form, max_nbytes=None)(calls)


@dataclass(frozen=True)
class _Call(Generic[S, T]):
    """Unpickling this makes the call. So lifetest is first imported inside a task, where a failure is reported."""

    task: Callable[[S], T]
    item: S

    def __reduce__(self) -> tuple[Callable[[S], T], tuple[S]]:
        return self.task, (self.item,)


def _on_cluster(address: str, task: Callable[[S], T], items: Iterable[S]) -> Iterator[T]:
    with _client(address) as client:
        import cloudpickle

        futures = (client.submit(pickle.loads, cloudpickle.dumps(_Call(task, item)), pure=False) for item in items)
        try:
            sent: deque[Future[T]] = deque(islice(futures, QUEUED * _threads(client)))
            while sent:
                yield _result(client, sent.popleft())
                sent.extend(islice(futures, 1))
        except ImportError as error:
            raise InputError(
                f"A Dask worker cannot run lifetest: {error}. Install this version of lifetest on every worker."
            ) from None
        except Exception as error:
            from distributed import KilledWorker

            if isinstance(error, KilledWorker):
                raise InputError("Workers keep dying on one task. Give them more memory, or see their logs.") from None
            if client.status == "running" and not isinstance(error, OSError | CancelledError):
                raise
            raise InputError(
                f"The Dask scheduler at {address!r} was lost. Start it again, or leave out --scheduler."
            ) from None


def _result(client: "Client", future: "Future[T]") -> T:
    """Wait for as long as the scheduler answers and has a worker."""
    while True:
        try:
            return future.result(timeout=CONNECT_SECONDS)
        except TimeoutError:
            if future.status == "error":
                raise
            _threads(client)


def _threads(client: "Client") -> int:
    """The size of the cluster, which is given time to find a worker."""
    for _ in range(20):
        if client.scheduler is None:
            raise ConnectionError
        sizes = client.sync(client.scheduler.ncores, callback_timeout=CONNECT_SECONDS)  # type: ignore[no-untyped-call]
        if threads := sum(sizes.values()):
            return int(threads)
        time.sleep(CONNECT_SECONDS / 10)
    raise InputError("The Dask scheduler has no workers. Start one with `dask worker`.")


@contextmanager
def _client(address: str) -> Iterator["Client"]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask. Install lifetest with its extra: pip install '.[cluster]'.") from None
    log = logging.getLogger("distributed")
    level = log.level
    log.setLevel(logging.CRITICAL)  # it logs a traceback for each trouble that is put in words here
    try:
        try:
            client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
        except (OSError, ValueError, TypeError, RuntimeError):
            raise InputError(
                f"No Dask scheduler answered at {address!r} within {CONNECT_SECONDS} s. Give the address that "
                "`dask scheduler` prints, such as tcp://127.0.0.1:8786, or leave out --scheduler."
            ) from None
        try:
            yield client
        finally:
            with suppress(OSError, CancelledError):
                client.close(timeout=CONNECT_SECONDS)  # type: ignore[no-untyped-call]
    finally:
        log.setLevel(level)
