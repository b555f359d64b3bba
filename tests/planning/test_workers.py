import logging
import socket

import numpy as np
import pytest
from lifetest import InputError, plan
from lifetest.planning import workers
from oracle import INSULATION, SPRING

STATED = {**SPRING, "stop_time": 50, "units": 45, "precision": 1.5, "method": "simulate"}


def test_the_result_depends_on_the_seed_and_not_on_the_jobs():
    assert plan(**STATED, jobs=2) == plan(**STATED) != plan(**STATED, seed=2)


def test_standard_errors_match_the_scatter_between_seeds():
    runs = [plan(**STATED, tests=1000, seed=seed) for seed in range(60)]
    for name in ("precision", "probability_met", "median_precision", "failures"):
        scatter = np.std([getattr(run, name) for run in runs], ddof=1)
        assert np.mean([getattr(run, f"{name}_se") for run in runs]) == pytest.approx(scatter, rel=0.35)


def test_a_cluster_gives_the_same_result_even_when_a_worker_is_lost(caplog):
    distributed = pytest.importorskip("distributed")
    stated = {**INSULATION, "units": 186, "precision": 1.5, "method": "simulate", "tests": 80_000}
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, silence_logs=logging.CRITICAL, **options
    ) as cluster:
        victims = [next(iter(cluster.workers.values())).process.process]

        def lose_a_worker(record):
            while victims:
                victims.pop().kill()
            return True

        with caplog.at_level(logging.INFO, "lifetest"):
            caplog.handler.addFilter(lose_a_worker)  # at the first report of progress
            found = plan(**stated, scheduler=cluster.scheduler_address)
            caplog.handler.removeFilter(lose_a_worker)
    assert not victims
    assert found == plan(**stated)


def test_an_unreachable_scheduler_is_refused(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "CONNECT_SECONDS", 0.5)
    with socket.socket() as unheard:  # ours, and bound, but not listening
        unheard.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="No Dask scheduler answered"):
            plan(**STATED, scheduler=f"tcp://127.0.0.1:{unheard.getsockname()[1]}")
