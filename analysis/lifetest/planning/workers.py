"""Where chunks of a simulation run: in this process, in others on this machine, or on a Dask cluster."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from lifetest.errors import InputError

T = TypeVar("T")
CONNECT_SECONDS = 5


@dataclass(frozen=True)
class Workers:
    jobs: int = 1
    scheduler: str | None = None

    def map(self, task: Callable[[Any], T], items: Iterable[Any]) -> Iterator[T]:
        """The results in order, as they come."""
        if self.jobs == 1 and self.scheduler is None:
            yield from map(task, items)
            return
        import joblib  # slow to import, and most answers need one process

        calls = (joblib.delayed(task)(item) for item in items)
        if self.scheduler is None:
            yield from joblib.Parallel(self.jobs, return_as="generator", max_nbytes=None)(calls)
            return
        with _client(self.scheduler) as client, joblib.parallel_config("dask", client=client):
            yield from joblib.Parallel(-1, return_as="generator")(calls)


@contextmanager
def _client(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask. Install lifetest with its extra: pip install '.[cluster]'.") from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError):
        raise InputError(
            f"No Dask scheduler answered at {address!r} within {CONNECT_SECONDS} s. Give the address that "
            "`dask scheduler` prints, such as tcp://127.0.0.1:8786, or leave out --scheduler."
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=2 * CONNECT_SECONDS)
        except TimeoutError:
            raise InputError(f"The scheduler at {address!r} has no workers. Start one with `dask worker`.") from None
        yield client
