"""Stay inside a service's limits on calls, counting those of earlier runs too."""

import json
import time
from collections.abc import Mapping
from pathlib import Path

from mortality.system.files import replacing

MINUTE, HOUR, DAY = 60, 3600, 86400
MARGIN = 2  # seconds, since the service's clock is not ours


class Clock:
    def now(self) -> float:
        return time.time()

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)


class Ledger:
    """The calls of the last day, on disk. `limits` maps a number of seconds to its calls.

    The windows slide, which also keeps inside windows that start on the minute or the hour.
    """

    def __init__(self, file: Path, limits: Mapping[int, int], clock: Clock) -> None:
        self.file, self.limits, self.clock = file, limits, clock
        now = clock.now()
        try:
            saved = json.loads(file.read_text())
            # A clock that was set back must not cause a wait of years.
            self.spent = [(min(float(at), now), float(calls)) for at, calls in saved]
        except (FileNotFoundError, ValueError, TypeError):
            self.spent = []

    def wait_for(self, calls: float) -> tuple[float, int]:
        """The seconds until `calls` more fit, and the window that they wait for."""
        waits = [(0.0, 0)]
        for window, limit in self.limits.items():
            total = calls
            for at, earlier in reversed(self.spent):
                total += earlier
                if total >= limit:
                    waits.append((at + window + MARGIN - self.clock.now(), window))
                    break
        return max(waits)

    def spend(self, calls: float) -> None:
        """Before the request, so that a kill cannot leave it uncounted."""
        now = self.clock.now()
        recent = [entry for entry in self.spent if entry[0] > now - max(self.limits) - MARGIN]
        self._save([*recent, (now, calls)])

    def settle(self, *, is_counted: bool) -> None:
        """The service counts the last request when it answers, and not at all if it refuses."""
        *earlier, (_, calls) = self.spent
        self._save([*earlier, (self.clock.now(), calls)] if is_counted else earlier)

    def _save(self, spent: list[tuple[float, float]]) -> None:
        self.spent = spent
        with replacing(self.file) as draft:
            draft.write_text(json.dumps(spent))
