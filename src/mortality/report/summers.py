"""What the page gets of the summers: their heat waves, their days, and the strength of their heat.

The offline file holds the waves of Italy and its regions, and Italy's days. A server has all.
"""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date

import duckdb
import polars as pl

from mortality.messages import LANGUAGES, Language
from mortality.questions import verdicts
from mortality.questions.asking import Question, ask
from mortality.questions.waves import WavesQuestion, ask_waves, strength_in_words
from mortality.report import shapes
from mortality.report.query_parts import rounded

FIRST_DAY, LAST_DAY = (5, 20), (9, 20)
TEMPERATURES = """select death_date as start_date,
        (sum(temperature * expected_deaths) / sum(expected_deaths))::decimal(18, 1) as temperature
    from daily_mortality
    where temperature is not null and province_code in (
        select province_code from towns_of(?) join coverage using (municipality_code))
    group by all"""


def waves(connection: duckdb.DuckDBPyConnection, wanted: Mapping[str, str]) -> pl.DataFrame:
    listing = "select area_code from areas where area_level in ('country', 'region') order by all"
    areas = (
        [(wanted["area_code"],)] if "area_code" in wanted else connection.sql(listing).fetchall()
    )
    figures = {"excess": "corrected_excess_deaths", "modelled": "from_heat"}
    figures |= {f"excess_{end}": f"corrected_excess_{end}" for end in ("lower", "upper")}
    columns = "area_code, start_date, end_date, last_hot_day, days, days_counted, is_running, "
    columns += f"observed_deaths as observed, {rounded(1, **figures, peak='peak_temperature')}"
    found = []
    for area in areas:
        with suppress(duckdb.InvalidInputException):  # no temperatures there
            rows = ask_waves(connection, WavesQuestion(None, area))
            digits = verdicts.digits_for(pl.col("expected").fill_null(verdicts.SMALL_COUNT))
            shown = rows.project(f"{columns}, expected_deaths as expected").pl()
            found.append(shown.with_columns(digits=digits).drop("expected"))
    return pl.concat(found) if found else pl.DataFrame()


def days(connection: duckdb.DuckDBPyConnection, wanted: Mapping[str, str]) -> pl.DataFrame:
    area, found = wanted.get("area_code", "IT"), []
    years = connection.sql("select year from heat_strength order by all").fetchall()
    for (year,) in (one for one in years if str(one[0]) == wanted.get("year", str(one[0]))):
        with suppress(duckdb.InvalidInputException):  # not yet counted
            summer = Question(date(year, *FIRST_DAY), date(year, *LAST_DAY), (area,))
            found.append(shapes.excess_figures(ask(connection, summer, "day"), f"{year} as year"))
    if not found:
        return pl.DataFrame()
    temperatures = connection.sql(TEMPERATURES, params=[[area]]).pl()
    return pl.concat(found).join(temperatures, "start_date", "left", maintain_order="left")


def strength(connection: duckdb.DuckDBPyConnection, _: Mapping[str, str]) -> pl.DataFrame:
    """In the command's words."""
    years = [year for (year,) in connection.sql("select year from heat_strength").fetchall()]
    said = {
        code: [" ".join(strength_in_words(connection, Language(code), year)) for year in years]
        for code in LANGUAGES
    }
    return pl.DataFrame(
        {"year": years, **said}, {"year": pl.Int32} | dict.fromkeys(said, pl.String)
    )
