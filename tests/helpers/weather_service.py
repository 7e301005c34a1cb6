"""A stand-in for Open-Meteo's archive on this machine, with its limits, its errors and a clock."""

import json
import threading
from datetime import UTC, date, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

from helpers.istat import days

MINUTELY = "Minutely API request limit exceeded. Please try again in one minute."
HOURLY = "Hourly API request limit exceeded. Please try again in the next hour."
DAILY = "Daily API request limit exceeded. Please try again tomorrow."
CONCURRENT = "Too many concurrent requests"
LIMITS = {60: (600, MINUTELY), 3600: (5000, HOURLY), 86400: (10000, DAILY)}
VARIABLE = "temperature_2m_mean"
GROUND = 1200  # metres, at every point


class FakeClock:
    def __init__(self):
        self.sleeps = []

    def set(self, day):
        self.time = datetime(day.year, day.month, day.day, 9, tzinfo=UTC).timestamp()

    def today(self):
        return datetime.fromtimestamp(self.time, UTC).date()

    def now(self):
        return self.time

    def sleep(self, seconds):
        self.sleeps.append(seconds)
        self.time += seconds


class Served(NamedTuple):
    at: float
    calls: float
    points: list
    first: date
    last: date


def degrees(latitude, longitude, day, elevation=GROUND):
    """Cooler by 0.65 °C for 100 m, as in the service."""
    return round(latitude + longitude - 38 + day.day / 10 - 0.0065 * elevation, 1)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        service, address = self.server, urlsplit(self.path)
        if address.path != "/archive-api.open-meteo.com/v1/archive":
            body = service.files.get(address.path)
            status = 404 if body is None else 200
        elif service.busy.acquire(blocking=False):
            status, body = service.answer(dict(parse_qsl(address.query)))
            service.busy.release()
        else:
            service.breaches.append(CONCURRENT)
            status, body = 429, CONCURRENT
        if not isinstance(body, bytes):
            body = json.dumps(body if status == 200 else {"error": True, "reason": body}).encode()
        self.send_response(status)
        self.send_header("Content-Length", len(body))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class WeatherService(ThreadingHTTPServer):
    """`faults` holds, for the coming requests, None, (status, reason) or a change to the answer."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.clock, self.busy, self.files = FakeClock(), threading.Lock(), {}
        self.faults, self.served, self.breaches, self.null_days = [], [], [], set()
        self.allowed_until = None

    def answer(self, query):
        fault = self.faults.pop(0) if self.faults else None
        if isinstance(fault, tuple):
            return fault
        wanted = {"daily": VARIABLE, "models": "era5_land", "timezone": "Europe/Rome"}
        if not wanted.items() <= query.items():
            return 400, "Cannot initialize from invalid String value"
        first, last = (date.fromisoformat(query[name]) for name in ("start_date", "end_date"))
        if last > (end := self.allowed_until or self.clock.today()):
            return 400, f"Parameter 'end_date' is out of allowed range from 1940-01-01 to {end}"
        axes = (map(float, query[axis].split(",")) for axis in ("latitude", "longitude"))
        points, dates = list(zip(*axes, strict=True)), days(first, last)
        heights = [GROUND] * len(points)
        if "elevation" in query:
            heights = list(map(float, query["elevation"].split(",")))
        if len(heights) != len(points):
            return 400, "Parameter 'elevation' must have the same number of elements as coordinates"
        calls, now = len(points) * max(1, len(dates) / 140), self.clock.now()
        # Stricter than the service, whose windows start on the minute and let one request overrun.
        for window, (limit, reason) in LIMITS.items():
            if calls + sum(one.calls for one in self.served if one.at > now - window) > limit:
                self.breaches.append(reason)
                return 429, reason
        self.served.append(Served(now, calls, points, first, last))
        known, times = self.clock.today() - timedelta(5), list(map(str, dates))
        places = [
            {
                "latitude": round(point[0], 1),
                "longitude": round(point[1], 1),
                "daily_units": {"time": "iso8601", VARIABLE: "°C"},
                "daily": {
                    "time": times,
                    VARIABLE: [
                        None if day > known or day in self.null_days else degrees(*point, day, at)
                        for day in dates
                    ],
                },
            }
            for point, at in zip(points, heights, strict=True)
        ]
        body = places if len(places) > 1 else places[0]
        return 200, fault(body) if fault else body
