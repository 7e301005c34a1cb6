"""Rewrite the tables in the docs from a warehouse of the full-size test folder.

    uv run scripts/validation_tables.py WAREHOUSE.duckdb REFERENCE_FOLDER

Each function below fills the block between its name's two marks in a page under docs/.
"""

import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import duckdb

DOCS = Path(__file__).parents[1] / "docs"
Rows = Iterator[Iterable[Any]]


class Tables:
    def __init__(self, warehouse: str, reference: str) -> None:
        self.connection = duckdb.connect(warehouse, read_only=True)
        self.reference = Path(reference)

    def rows(self, query: str, *parameters: Any) -> list[tuple[Any, ...]]:
        return self.connection.execute(query, parameters).fetchall()

    def historical_mean(self) -> Rows:
        yield "Reference rows matched", "Largest difference in excess", "Italy, 2020"
        yield from (
            (count, f"{gap:.1f}", f"{italy:+,.1f}")
            for count, gap, italy in self.rows(
                """select count(*), max(abs(ours.excess_deaths - theirs.excess_deaths)),
                    max(ours.excess_deaths)
                    filter (area_code = 'IT' and period_name = 'year_2020')
                from read_csv(?) as theirs
                join excess_estimates as ours using (area_code, start_date, end_date)
                where method = 'historical_mean' and sex = 'all' and age_group = 'all'""",
                str(self.reference / "historical_mean.csv"),
            )
        )

    def istat(self) -> Rows:
        yield "Areas", "Age", "Figures", "Mean difference", "Mean absolute", "Largest"
        for level, age, count, mean, absolute, largest in self.rows(
            """select area_level, age, count(*), avg(gap), avg(abs(gap)), max(abs(gap)) from (
                select area_level, age, ours.life_expectancy - theirs.life_expectancy as gap
                from read_csv(?) as theirs
                join life_expectancy as ours using (area_code, year, sex, age)
                join areas using (area_code)
                where season = 'full_year' and scenario = 'observed'
            ) group by all order by age, count(*), area_level""",
            str(self.reference / "istat_life_expectancy.csv"),
        ):
            name = {"country": "Italy", "region": "Lombardy", "province": "107 provinces"}[level]
            yield name, age, count, f"{mean:+.2f}", f"{absolute:.2f}", f"{largest:.2f}"

    def ghislandi(self) -> Rows:
        yield (
            "Area",
            "To 15 April",
            "Paper",
            "Business as usual",
            "Paper",
            "Whole of 2020, observed",
        )
        for code, name, seasonal, usual in (
            ("016", "Bergamo", "7.8 / 5.8", "3.55 / 2.48"),
            ("017", "Brescia", "5.1 / -", "-"),
            ("019", "Cremona", "-", "-"),
            ("098", "Lodi", "-", "2.53 / 1.62"),
            ("033", "Piacenza", "- / 3.2", "1.88 / 1.17"),
            ("03", "Lombardy", "-", "1.15 / 0.82"),
        ):
            men, women = self.rows(
                """select spring, earlier - usual, earlier - observed from (
                    select sex,
                        -max(change_from_reference)
                        filter (year = 2020 and season = 'jan_to_mid_apr') as spring,
                        avg(life_expectancy)
                        filter (year between 2015 and 2017 and season = 'full_year') as earlier,
                        max(life_expectancy)
                        filter (year = 2020 and scenario = 'business_as_usual') as usual,
                        max(life_expectancy) filter (
                            year = 2020 and scenario = 'observed' and season = 'full_year'
                        ) as observed
                    from life_expectancy where area_code = ? and age = 0 and sex != 'all'
                    group by sex
                ) order by sex desc""",
                code,
            )
            ours = [f"{one:.2f} / {other:.2f}" for one, other in zip(men, women, strict=True)]
            yield name, ours[0], seasonal, ours[1], usual, ours[2]


def markdown(rows: Rows) -> str:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in rows]
    return "\n".join([lines[0], "|" + "---|" * (lines[0].count("|") - 1), *lines[1:]])


def main(warehouse: str, reference: str) -> None:
    tables = Tables(warehouse, reference)

    def fill(match: re.Match[str]) -> str:
        return f"<!-- {match[1]} -->\n{markdown(getattr(tables, match[1])())}\n<!-- end -->"

    for page in DOCS.glob("*.md"):
        page.write_text(re.sub(r"(?s)<!-- (\w+) -->.*?<!-- end -->", fill, page.read_text()))


if __name__ == "__main__":
    main(*sys.argv[1:])
