"""Say how far a long read or download has come."""

import time

SECONDS_BETWEEN_REPORTS = 2


class Progress:
    """Call it with each further number of bytes."""

    def __init__(self, label: str, total: int | None, done: int = 0) -> None:
        self.label, self.total, self.done, self.reported_at = label, total, done, time.monotonic()

    def __call__(self, size: int) -> None:
        self.done += size
        if time.monotonic() - self.reported_at > SECONDS_BETWEEN_REPORTS:
            self.reported_at = time.monotonic()
            total = f" of {self.total / 1e6:,.0f}" if self.total else ""
            print(f"  {self.label}: {self.done / 1e6:,.0f}{total} MB", flush=True)
