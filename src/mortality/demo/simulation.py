"""Simulate people and deaths. The provinces' names are real; their towns and figures are not."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mortality.italy.ages import AGE_FROM

SEED = 1861
YEARS = np.arange(2011, 2025)
LAST_DAY = date(2024, 6, 30)
PLANTED_DEATHS = 9_000
EPIDEMIC_START, EPIDEMIC_DAYS = np.datetime64("2020-02-26"), 91
TOWN_SHARES = np.array([0.45, 0.3, 0.17, 0.08])
CLUSTER = ["018903", "018904"]  # towns whose people die more than their neighbours
CLUSTER_RISK = 1.3
INCOME_ELASTICITY = -0.2  # of a town's death rate, within its province
# By the year of its winter: the day of the peak, the incidence then, and the deaths. That of 2020
# is an average one, so that the epidemic's excess is the planted one.
FLU_SEASONS = {
    2011: (30, 4, 600),
    2012: (38, 5, 900),
    2013: (34, 4, 500),
    2014: (28, 3, 400),
    2015: (26, 5, 1300),
    2016: (40, 2, 250),
    2017: (8, 6, 1500),
    2018: (14, 7, 800),
    2019: (33, 5, 700),
    2020: (27, 4, 800),
    2023: (-10, 7, 1200),
    2024: (5, 8, 900),
}
AGES = np.arange(101)
MILD_SUMMER, MILD_STRENGTH = 2023, 0.5  # the multiple of its heat's log risk
COMFORT = 19  # °C, at which the risk is least


class Province(NamedTuple):
    code: str
    name: str
    region_code: str
    region_name: str
    people: int
    epidemic_strength: float
    epidemic_peak_day: int
    longitude: float
    latitude: float


PROVINCES = [
    Province("003", "Novara", "01", "Piemonte", 180_000, 0.4, 38, 8.55, 45.55),
    Province("006", "Alessandria", "01", "Piemonte", 210_000, 0.6, 32, 8.65, 44.85),
    Province("015", "Milano", "03", "Lombardia", 700_000, 0.7, 33, 9.1, 45.45),
    Province("016", "Bergamo", "03", "Lombardia", 420_000, 3.0, 22, 9.8, 45.8),
    Province("017", "Brescia", "03", "Lombardia", 450_000, 1.7, 25, 10.3, 45.65),
    Province("018", "Pavia", "03", "Lombardia", 240_000, 0.9, 30, 9.05, 45.1),
    Province("019", "Cremona", "03", "Lombardia", 190_000, 2.2, 22, 10.0, 45.2),
    Province("033", "Piacenza", "08", "Emilia-Romagna", 170_000, 1.8, 22, 9.6, 44.85),
    Province("034", "Parma", "08", "Emilia-Romagna", 220_000, 1.1, 26, 10.05, 44.65),
    Province("098", "Lodi", "03", "Lombardia", 140_000, 1.9, 16, 9.58, 45.22),
]


@dataclass(frozen=True)
class Simulation:
    days: NDArray[np.datetime64]
    people: NDArray[np.int64]  # [province, town, year, sex, single age] on 1 January
    deaths: NDArray[np.int64]  # [province, day, sex, class], the epidemic included
    planted: NDArray[np.int64]  # the epidemic alone, in the same shape
    temperature: NDArray[np.float64]  # [day], of the season and the flu's cold spells
    weather: NDArray[np.float64] | None = None  # [province, day]: the daily mean temperature
    heat_deaths: NDArray[np.float64] | None = None  # [province, day], as expected
    flu_deaths: NDArray[np.int64] | None = None  # [day]
    flu_activity: NDArray[np.float64] | None = None  # [day]: the incidence above its background


def _death_rates() -> NDArray[np.float64]:
    """[sex, single age] in 2017: Gompertz's law, with infant and accidental deaths."""
    senescent = np.array([[1.15e-5], [2.2e-6]]) * np.exp(np.array([[0.107], [0.122]]) * AGES)
    return np.minimum(senescent, 0.6) + np.array([[2e-4], [1e-4]]) + 0.003 * (AGES == 0)


def _people(rng: np.random.Generator) -> NDArray[np.int64]:
    rates = _death_rates()
    survivors = np.exp(rates / 2 - np.cumsum(rates, axis=1))
    born = YEARS[:, None, None] - AGES
    cohorts = 0.55 + 0.5 * np.exp(-(((born - 1966) / 24) ** 2))  # the baby boom grows old
    shape = cohorts * survivors
    sizes = np.array([province.people for province in PROVINCES])[:, None] * TOWN_SHARES
    expected = sizes[:, :, None, None, None] * shape / shape[0].sum()
    return np.floor(expected + rng.random(expected.shape)).astype(np.int64)


def _epidemic(
    rng: np.random.Generator, days: NDArray[np.datetime64], expected: NDArray[np.float64]
) -> NDArray[np.int64]:
    """Exactly PLANTED_DEATHS more deaths, mostly of old people and more of men."""
    day = (days - EPIDEMIC_START).astype(int)
    during = (day >= 0) & (day < EPIDEMIC_DAYS)
    peak = np.array([[province.epidemic_peak_day] for province in PROVINCES])
    strength = np.array([[province.epidemic_strength] for province in PROVINCES])
    course = strength / peak * np.exp(-0.5 * (np.log((day[during] + 1) / peak) / 0.4) ** 2)
    risk = np.array([[1.3], [0.8]]) * np.clip((AGE_FROM - 30) / 40, 0, 1)
    weights = expected[:, during] * course[:, :, None, None] * risk
    planted = np.zeros(expected.shape, dtype=np.int64)
    draw = rng.multinomial(PLANTED_DEATHS, weights.ravel() / weights.sum())
    planted[:, during] = draw.reshape(weights.shape)
    return planted


def _lagged(values: NDArray[np.float64], weights: ArrayLike) -> NDArray[np.float64]:
    """Each day's weighted sum of itself and the days before, along the last axis."""
    sums = [np.convolve(row, np.asarray(weights))[: len(row)] for row in np.atleast_2d(values)]
    return np.reshape(sums, values.shape)


def _is_calm(days: NDArray[np.datetime64]) -> NDArray[np.bool_]:
    """Flu and weather are ordinary around the epidemic, so that its excess is the planted one."""
    return np.abs((days - EPIDEMIC_START).astype(int) - 15) < EPIDEMIC_DAYS


def _weather(
    rng: np.random.Generator, days: NDArray[np.datetime64], angle: NDArray[np.float64]
) -> NDArray[np.float64]:
    """The season, with spells of a few days that are partly shared."""
    shared, own = rng.normal(size=len(angle)), rng.normal(size=(len(PROVINCES), len(angle)))
    spells = _lagged(1.5 * shared + own, 0.7 ** np.arange(60))
    spells[:, _is_calm(days)] = 0
    climate = np.array([[13.5 - 2 * (province.latitude - 45)] for province in PROVINCES])
    return (climate - 10 * np.cos(angle) + spells).round(1)


def _risks(weather: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The logs of heat's and cold's relative risks. Heat kills within days, and cold slowly."""
    heat = _lagged(0.007 * np.maximum(weather - COMFORT, 0) ** 2, [0.5, 0.3, 0.2])
    cold = _lagged(0.09 * np.sqrt(np.maximum(COMFORT - weather, 0) + 1), np.full(14, 1 / 14))
    return heat, cold - cold.mean()


def _flu(
    days: NDArray[np.datetime64], expected: NDArray[np.float64]
) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
    """Each day's activity, and the deaths that follow it, in the shape of `expected`."""
    rng = np.random.default_rng([SEED, 1])
    activity, deadly = np.zeros((2, len(days)))
    for year, (peak_day, height, deaths) in FLU_SEASONS.items():
        course = np.exp(
            -0.5 * (((days - np.datetime64(f"{year}-01-01")).astype(int) - peak_day) / 16) ** 2
        )
        activity += height * course
        deadly += deaths * course / course.sum()
    by_day = _lagged(deadly, np.r_[0.5, [0] * 6, 0.35, [0] * 6, 0.15])
    weights = expected.mean(axis=1, keepdims=True) * (AGE_FROM >= 60)
    return activity, rng.poisson(by_day[:, None, None] * weights / weights.sum())


def simulate(rng: np.random.Generator) -> Simulation:
    people = _people(rng)
    days = np.arange(np.datetime64(f"{YEARS[0]}-01-01"), np.datetime64(LAST_DAY) + 1)
    year = days.astype("datetime64[Y]").astype(int) + 1970 - YEARS[0]
    angle = 2 * np.pi * ((days - days.astype("datetime64[Y]")).astype(int) - 20) / 365.25

    yearly = np.add.reduceat(people.sum(axis=1) * _death_rates(), AGE_FROM, axis=-1)
    yearly *= 0.992 ** (YEARS - 2017)[:, None, None]
    yearly *= rng.lognormal(0, 0.04, len(PROVINCES))[:, None, None, None]
    # Other viruses: a slow wobble that all provinces share, and that the old feel most.
    wobble = _lagged(rng.normal(size=len(days)), np.sqrt(1 - 0.95**2) * 0.95 ** np.arange(400))
    wobble[_is_calm(days)] = 0
    season = 0.02 * np.cos(angle) + 0.03 * wobble
    frailty = np.clip((AGE_FROM - 30) / 55, 0, 1.2)
    expected = yearly[:, year] / 365.25 * np.exp(season[:, None, None] * frailty)

    weather = _weather(rng, days, angle)
    heat, cold = _risks(weather)
    expected *= np.exp(heat + cold)[..., None, None]
    spared = heat * np.where(YEARS[year] == MILD_SUMMER, 1 - MILD_STRENGTH, 0)
    heat_deaths = expected.sum(axis=(2, 3)) * (np.exp(-spared) - np.exp(-heat))

    planted = _epidemic(rng, days, expected)
    temperature = 13 - 10 * np.cos(angle) - 1.5 * wobble + rng.normal(size=len(days))
    activity, flu = _flu(days, expected)
    # The mild summer thins the drawn deaths, so its strength changes no other day's draw.
    deaths = rng.poisson(expected)
    deaths = rng.spawn(1)[0].binomial(deaths, np.exp(-spared)[..., None, None]) + planted + flu
    known = temperature, weather, heat_deaths, flu.sum(axis=(0, 2, 3)), activity
    return Simulation(days, people, deaths, planted, *known)
