"""Put one query at a time to Open-Meteo: inside its limits, and again if that can help."""

import math
import re
from dataclasses import replace
from datetime import date

import polars as pl
import requests

from mortality.fetch.download import LONGEST_PAUSE, PAUSES, Downloader, DownloadFailed, WrongContent
from mortality.fetch.pacing import DAY, HOUR, MARGIN, MINUTE, Clock, Ledger
from mortality.fetch.weather_queries import Query
from mortality.readers.weather.temperatures import SCHEMA

LIMITS = {MINUTE: 600, HOUR: 5_000, DAY: 10_000}
TERMS = (
    "Temperatures come from Open-Meteo.com, which serves Copernicus's ERA5-Land. The data is "
    "CC BY 4.0, so credit both. The service is free for non-commercial use only: "
    "https://open-meteo.com/en/terms"
)
TIMEOUT = 180  # years of several places take the service a while
LAST_ALLOWED = re.compile(r"out of allowed range from \S+ to (\d{4}-\d\d-\d\d)")


class _Busy(DownloadFailed):
    def __init__(self, cause: str, pause: int) -> None:
        super().__init__(cause)
        self.pause = pause


class _EndsEarlier(DownloadFailed):
    def __init__(self, cause: str, last: date) -> None:
        super().__init__(cause)
        self.last = last


def _reason(response: requests.Response) -> str:
    try:
        reason = str(response.json()["reason"])
    except (ValueError, LookupError, TypeError):
        return ""
    return "".join(filter(str.isprintable, reason))[:200].rstrip(".")


def _refusal(response: requests.Response, query: Query) -> DownloadFailed:
    status, reason = response.status_code, _reason(response)
    cause = f"Open-Meteo answered {status}" + (f" ({reason})" if reason else "")
    asked = response.headers.get("Retry-After", "")
    pause = int(asked) if asked.isdecimal() else 0
    if status == 429:
        if "minute" in reason.lower():
            return _Busy(cause, max(pause, MINUTE + MARGIN))
        if "hour" in reason.lower():
            return DownloadFailed(f"{cause}. The hour's calls are used up, so wait an hour")
        if re.search("daily|day|tomorrow", reason.lower()):
            return DownloadFailed(f"{cause}. The day's calls are used up, so wait until tomorrow")
        return _Busy(cause, max(pause, 10))  # another request from this address is running
    if status == 408 or status >= 500:
        return _Busy(cause, pause)
    if status == 400 and (match := LAST_ALLOWED.search(reason)):
        try:
            last = date.fromisoformat(match[1])
        except ValueError:
            return DownloadFailed(cause)
        if last < query.last:
            return _EndsEarlier(cause, last)
    return DownloadFailed(cause)


class OpenMeteo:
    def __init__(self, downloader: Downloader, clock: Clock) -> None:
        self.downloader, self.clock = downloader, clock
        self.ledger = Ledger(downloader.private / "open-meteo-calls.json", LIMITS, clock)
        self.last_allowed = date.max

    def _wait_for(self, calls: float) -> None:
        seconds, window = self.ledger.wait_for(calls)
        if window == DAY and seconds > HOUR:
            hours = math.ceil(seconds / HOUR)
            raise DownloadFailed(f"the day's {LIMITS[DAY]:,} calls are used up, so wait {hours} h")
        if seconds > 2 * MINUTE:
            print(
                f"  Waiting {seconds / MINUTE:.0f} minutes to stay inside Open-Meteo's limits. "
                "Ctrl-C loses nothing.",
                flush=True,
            )
        if seconds > 0:
            self.clock.sleep(seconds)

    def _attempt(self, query: Query) -> pl.DataFrame:
        self._wait_for(query.calls)
        self.ledger.spend(query.calls)
        try:
            address = self.downloader.address(query.url)
            response = self.downloader.session.get(address, timeout=TIMEOUT)
        except requests.RequestException as error:
            # An answer that was lost on the way has been counted, but no connection has not.
            self.ledger.settle(is_counted=not isinstance(error, requests.ConnectionError))
            raise _Busy(f"no whole answer from Open-Meteo ({type(error).__name__})", 0) from None
        self.ledger.settle(is_counted=response.status_code == 200)
        if response.status_code != 200:
            raise _refusal(response, query)
        return query.rows(response.content)

    def ask(self, query: Query) -> pl.DataFrame:
        """The days of `query` that have a temperature."""
        pauses = iter(PAUSES)
        while query.first <= self.last_allowed:
            try:
                return self._attempt(replace(query, last=min(query.last, self.last_allowed)))
            except _EndsEarlier as error:
                if self.last_allowed != date.max:
                    raise
                self.last_allowed = error.last
            except (_Busy, WrongContent) as error:
                pause, asked = next(pauses, None), getattr(error, "pause", 0)
                if pause is None or asked > LONGEST_PAUSE:
                    raise
                print(f"  {error}. Trying again in {max(pause, asked)} s.", flush=True)
                self.clock.sleep(max(pause, asked))
        return pl.DataFrame(schema=SCHEMA)
