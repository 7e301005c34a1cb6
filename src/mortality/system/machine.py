"""How many cores and how much memory this process may use, container limits included."""

import ctypes
import os
import platform
from collections.abc import Iterator
from pathlib import Path

import psutil

from mortality.errors import MortalityError

CGROUPS, MEMBERSHIP = Path("/sys/fs/cgroup"), Path("/proc/self/cgroup")
MEMORY_A_WORKER = 500_000_000  # DuckDB's share, past which it spills to disk
LEAST_MEMORY = 1_000_000_000


def _limits(controller: str, name: str) -> Iterator[list[str]]:
    """The words of a control file, in this process's Linux cgroup and each one above it."""
    for line in MEMBERSHIP.read_text().splitlines() if MEMBERSHIP.exists() else ():
        _, controllers, path = line.split(":", 2)
        if controller in controllers.split(","):
            group = Path(path.lstrip("/"))
            for folder in (group, *group.parents):
                try:
                    yield (CGROUPS / controllers / folder / name).read_text().split()
                except OSError:
                    continue


def cores() -> int:
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    first_version = (_limits("cpu", f"cpu.cfs_{name}_us") for name in ("quota", "period"))
    quotas = [*_limits("", "cpu.max"), *(a + b for a, b in zip(*first_version, strict=False))]
    allowed = [-(-int(quota) // int(period)) for quota, period in quotas if quota.isdigit()]
    return min([count or 1, *allowed])


def memory() -> int:
    """In bytes."""
    found = [*_limits("", "memory.max"), *_limits("memory", "memory.limit_in_bytes")]
    sizes = [int(limit) for (limit,) in found if limit.isdigit()]
    return min([psutil.virtual_memory().total, *sizes])


def workers() -> int:
    """One for each core, as far as memory goes: each needs about a gigabyte."""
    if chosen := os.environ.get("MORTALITY_WORKERS", "").strip():
        if not chosen.isdecimal() or int(chosen) < 1:
            raise MortalityError(f"MORTALITY_WORKERS is {chosen!r}. Give a whole number from 1 up.")
        return int(chosen)
    return max(1, min(cores(), memory() // (2 * MEMORY_A_WORKER)))


def memory_limit(times: int = 1) -> str:
    """For DuckDB. The rest is left to Python, and to the user's other programs."""
    wanted = times * max(workers() * MEMORY_A_WORKER, LEAST_MEMORY)
    found = min(wanted, memory() // 2)
    return os.environ.get("MORTALITY_MEMORY_LIMIT", "").strip() or f"{found // 10**6}MB"


def give_back_memory() -> None:
    """glibc keeps what each thread has freed, which after a few fits is hundreds of megabytes."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).malloc_trim(0)
