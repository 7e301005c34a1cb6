import os
from types import SimpleNamespace

import psutil
import pytest

from mortality.errors import MortalityError
from mortality.system import machine

GB = 10**9


@pytest.fixture
def container(tmp_path, monkeypatch):
    """Sixteen cores and 64 GB, with the cgroup files that a test gives."""
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(16), raising=False)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(total=64 * GB))
    monkeypatch.setattr(machine, "CGROUPS", tmp_path)
    monkeypatch.setattr(machine, "MEMBERSHIP", tmp_path / "cgroup")
    for name in ("MORTALITY_WORKERS", "MORTALITY_MEMORY_LIMIT"):
        monkeypatch.delenv(name, raising=False)

    def write(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(f"{text}\n")

    return write


@pytest.mark.parametrize(
    ("files", "workers", "limit"),
    [
        ({}, 16, "8000MB"),
        ({"cgroup": "0::/", "cpu.max": "max 100000", "memory.max": "max"}, 16, "8000MB"),
        ({"cgroup": "0::/", "cpu.max": "250000 100000"}, 3, "1500MB"),
        ({"cgroup": "0::/a/b", "a/b/memory.max": "max", "a/memory.max": 5 * GB}, 5, "2500MB"),
        ({"cgroup": "0::/", "memory.max": GB}, 1, "500MB"),
        (
            {
                "cgroup": "4:cpu,cpuacct:/docker/x\n3:memory:/docker/x",
                "cpu,cpuacct/cpu.cfs_quota_us": 400000,
                "cpu,cpuacct/cpu.cfs_period_us": 100000,
                "memory/memory.limit_in_bytes": 2**63 - 4096,
            },
            4,
            "2000MB",
        ),
    ],
)
def test_the_limits_of_a_container_are_heeded(container, files, workers, limit):
    container(files)
    assert (machine.workers(), machine.memory_limit()) == (workers, limit)


def test_windows_has_the_same_cap(container, monkeypatch):
    for name in ("sysconf", "sched_getaffinity"):
        monkeypatch.delattr(os, name, raising=False)
    monkeypatch.setattr(os, "cpu_count", lambda: 16)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(total=4 * GB))
    assert (machine.workers(), machine.memory_limit()) == (4, "2000MB")


def test_a_variable_overrides_each(container, monkeypatch):
    monkeypatch.setenv("MORTALITY_WORKERS", "40")
    monkeypatch.setenv("MORTALITY_MEMORY_LIMIT", "3GB")
    assert (machine.workers(), machine.memory_limit()) == (40, "3GB")
    monkeypatch.setenv("MORTALITY_WORKERS", "0")
    with pytest.raises(MortalityError, match="from 1 up"):
        machine.workers()
