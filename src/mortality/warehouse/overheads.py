"""Spare dbt two costs that it pays for each node. Both go past its public API, so
tests/warehouse/test_library_internals.py fails if they stop working."""

import functools
import gc
from typing import Any

from dbt.tracking import track_behavior_change_warn
from dbt_common.events.event_manager import EventManager


@functools.cache
def collect_garbage_less() -> None:
    """dbt makes thousands of objects for each node, and each full collection walks the project.

    This takes 8% off a small build's processor time.
    """
    gc.freeze()
    gc.set_threshold(20_000)


def _wants_debug(manager: Any) -> bool:
    is_watched = any(callback is not track_behavior_change_warn for callback in manager.callbacks)
    return is_watched or any(logger.level in ("debug", "test") for logger in manager.loggers)


@functools.cache
def skip_unread_events() -> None:
    """dbt formats some 6,000 debug lines before it finds that no log takes them.

    They take 4% of the demo's processor time.
    """
    fire = EventManager.fire_event

    def fire_if_read(manager: Any, e: Any, level: Any = None, *others: Any, **options: Any) -> None:
        if (level or e.level_tag()) != "debug" or _wants_debug(manager):
            fire(manager, e, level, *others, **options)

    EventManager.fire_event = fire_if_read  # type: ignore[method-assign,assignment]
