import logging
import os
import socket
import subprocess
import sys
import time

import numpy as np
import pytest
from lifetest import InputError, plan
from lifetest.planning import workers
from oracle import INSULATION, SPRING

pytestmark = pytest.mark.slow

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


def test_processes_import_nothing_from_the_current_folder(tmp_path):
    (tmp_path / "random.py").write_text("open('imported', 'w')")
    script = "from lifetest.planning.workers import Workers; print(*Workers(2).map(abs, [-1, -2]))"
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONSAFEPATH"}
    said = subprocess.check_output([sys.executable, "-P", "-c", script], cwd=tmp_path, env=environment, text=True)
    assert said == "1 2\n" and not (tmp_path / "imported").exists()


@pytest.fixture
def cluster(monkeypatch):
    """One thread, in this process."""
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "CONNECT_SECONDS", 1)
    places = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
    size = {"n_workers": 1, "threads_per_worker": 1, "processes": False, "worker_dashboard_address": "127.0.0.1:0"}
    impatient = pytest.importorskip("dask").config.set({"distributed.comm.timeouts.connect": "1s"})
    with impatient, distributed.LocalCluster(silence_logs=logging.CRITICAL, **places, **size) as cluster:
        yield cluster


def test_a_cluster_of_one_thread_does_the_work(cluster):
    assert plan(**STATED, tests=500, scheduler=cluster.scheduler_address) == plan(**STATED, tests=500)
    assert cluster.workers[0].state.executed_count > 0


def test_a_worker_without_lifetest_is_named_as_the_cause(cluster):
    cluster.sync(cluster.workers[0].close)
    script = f"""import asyncio, sys, distributed
sys.modules["lifetest"] = None  # so that importing it fails
async def work():
    places = dict(host="127.0.0.1", dashboard_address="127.0.0.1:0")
    async with distributed.Worker({cluster.scheduler_address!r}, nthreads=1, **places) as worker:
        print(flush=True)
        await worker.finished()
asyncio.run(work())"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as worker:
        try:
            worker.stdout.readline()
            with pytest.raises(InputError, match="worker cannot run lifetest"):
                plan(**STATED, scheduler=cluster.scheduler_address)
        finally:
            worker.kill()


@pytest.mark.parametrize(("part", "message"), [("scheduler", "was lost"), ("worker", "has no workers")])
def test_losing_the_cluster_ends_in_a_message(cluster, part, message):
    results = workers.Workers(scheduler=cluster.scheduler_address).map(time.sleep, [0.02] * 1000)
    next(results)
    cluster.sync((cluster.scheduler if part == "scheduler" else cluster.workers[0]).close)
    with pytest.raises(InputError, match=message):
        list(results)
