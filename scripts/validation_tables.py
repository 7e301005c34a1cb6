"""Rewrite the tables in the docs from a warehouse of the full-size test folder.

    uv run scripts/validation_tables.py WAREHOUSE.duckdb REFERENCE_FOLDER [EARLY.duckdb]

Each function below fills the block between its name's two marks in a page under docs/.
EARLY is the same folder built with `event_start: 2020-01-01`. Without it, that block is left alone.
"""

import re
import sys
from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path
from typing import Any

import comparison_scores
import duckdb
import level_scores
import paper_claims
import polars as pl
import question_scores
import town_scores
import why_scores

DOCS = Path(__file__).parents[1] / "docs"
INTERVAL = "{:,} ({:,} to {:,})"
FIRST_WAVE = "small_area", "first_wave", "IT"
HEAT_COLUMNS = {
    "summer": "heat_deaths_30may_4sep_2022",
    "heat": "heat_deaths_2011_2019",
    "cold": "cold_deaths_2011_2019",
}
Rows = Iterator[Iterable[Any]]


class Tables:
    def __init__(self, warehouse: str, reference: str, early: str | None = None) -> None:
        self.connection = paper_claims.with_ready_queries(duckdb.connect(warehouse, read_only=True))
        self.early = early and Tables(early, reference)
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
                where method = 'historical_mean' and sex = 'all' and age_group = 'all'
                    and ours.period_name not like 'month%'""",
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
                where season = 'full_year' and scenario = 'observed'
            ) group by all order by age, count(*), area_level""",
            str(self.reference / "istat_life_expectancy.csv"),
        ):
            name = {"country": "Italy", "region": "Lombardy", "province": "107 provinces"}[level]
            yield name, age, count, f"{mean:+.2f}", f"{absolute:.2f}", f"{largest:.2f}"

    def _claims(self, paper: str) -> Rows:
        yield "In the paper", "Claim", "Paper", "Ours", "Result", "Ready query"
        for claim in paper_claims.CLAIMS[paper]:
            queries = ", ".join(f"`{name}`" for name in claim["see"] if not name.startswith("#"))
            ours = paper_claims.ours(self.connection, claim)
            stated = (claim[key] for key in ("item", "claim", "paper"))
            yield *stated, ours, claim["result"], queries or "Chart only"

    def ghislandi_claims(self) -> Rows:
        return self._claims("ghislandi")

    def maruotti_claims(self) -> Rows:
        return self._claims("maruotti")

    def henry_claims(self) -> Rows:
        return self._claims("henry")

    def estimate(self, method: str, period: str, area: str, sex: str, ages: str, kind: str) -> str:
        """An excess with its interval. `kind` is "excess" or "excess_expectation"."""
        ((excess, lower, upper),) = self.rows(
            f"""select excess_deaths, {kind}_lower, {kind}_upper from excess_estimates
            where (method, period_name, area_code, sex, age_group) = (?, ?, ?, ?, ?)""",
            *(method, period, area, sex, ages),
        )
        return f"{excess:,.0f} ({lower:,.0f} to {upper:,.0f})"

    def maruotti(self) -> Rows:
        yield "Ages", "2020", "Paper", "Weeks 1-34, 2020", "Paper", "Weeks 1-34, 2021", "Paper"
        periods = "year_2020", "weeks_1_to_34_2020", "weeks_1_to_34_2021"
        for ages, *paper in (
            ("0-14", (-33, -96, 18), (-20, -61, 13), (-56, -96, -24)),
            ("15-64", (2019, 1575, 2440), (1525, 1232, 1802), (293, -1, 572)),
            ("65-74", (5090, 4512, 5639), (3765, 3384, 4126), (1425, 1047, 1789)),
            ("75-84", (11568, 10604, 12487), (8594, 7953, 9197), (1655, 1032, 2264)),
            ("85+", (15920, 12407, 19226), (11864, 9521, 14093), (691, -1573, 2966)),
        ):
            row = [ages]
            for period, figures in zip(periods, paper, strict=True):
                row.append(self.estimate("negative_binomial", period, "03", "all", ages, "excess"))
                row.append(INTERVAL.format(*figures))
            yield row

    def henry_table(self) -> Rows:
        yield "Ages", "Men", "Paper", "Women", "Paper"
        for ages, *paper in (
            ("0-59", (1081, 918, 1240), (517, 401, 627)),
            ("60-69", (2600, 1152, 3990), (947, 109, 1750)),
            ("70-79", (7703, 4639, 10730), (3991, 1885, 6048)),
            ("80-89", (10649, 4574, 16946), (10308, 3675, 17110)),
            ("90+", (4405, 1979, 6879), (11043, 5784, 16432)),
        ):
            row = [ages]
            for sex, figures in zip(("male", "female"), paper, strict=True):
                row.append(self.estimate(*FIRST_WAVE, sex, ages, "excess_expectation"))
                row.append(INTERVAL.format(*figures))
            yield row

    def _henrys_findings(self) -> list[str]:
        ((excess, shares, old, above, summer),) = self.rows(
            """select
                (select excess_deaths from henry_table_1 where sex = 'all' and age_group = 'all'),
                (select list(cumulative_excess_pct order by rank) from henry_concentration
                    where rank in (3, 7, 22)),
                (select list(excess_deaths order by sex desc) from henry_table_1
                    where sex != 'all' and age_group = '80-89'),
                count(*) filter (is_above_bound), sum(expected_deaths) / sum(observed_deaths) - 1
            from henry_weeks where week >= 23"""
        )
        return [
            f"{excess:,.0f}",
            ", ".join(f"{share:.0f}%" for share in shares),
            "{:,.0f}; {:,.0f}".format(*old),
            f"{above} of 13",
            f"{summer:+.1%}",
        ]

    def henry_early(self) -> Rows:
        assert self.early
        yield "Finding", "Paper", "Default", "Learning to 2019 only"
        paper = {
            "First-wave excess": "53,200",
            "Share of the top 3, 7 and 22 provinces": "32%, nearly half, 75%",
            "Men and women aged 80-89": "10,649; 10,308",
            "Weeks 23 to 35 above the upper bound": "None",
            "Expected against observed deaths in those weeks": "Not given",
        }
        findings = self._henrys_findings(), self.early._henrys_findings()
        yield from zip(paper, paper.values(), *findings, strict=True)

    def scores(self) -> Rows:
        yield (
            *("Design", "Method", "Cell deviance", "Province error", "Italy error", "Bias"),
            *("Covers: cells", "provinces", "Italy"),
        )
        formats = (
            "{}",
            "`{}`",
            "{:.3f}",
            "{:.2f}%",
            "{:.2f}%",
            "{:+.1f}%",
            *["{:.1%}"] * 2,
            "{:.0%}",
        )
        for row in self.rows(
            """select design, method, max(poisson_deviance) filter (level = 'cell'),
                max(mean_absolute_pct_error) filter (level = 'province'),
                max(mean_absolute_pct_error) filter (level = 'country'),
                max(bias_pct) filter (level = 'country'),
                max(coverage_95) filter (level = 'cell'),
                max(coverage_95) filter (level = 'province'),
                max(coverage_95) filter (level = 'country')
            from backtest_scores group by all order by all"""
        ):
            yield ("-" if x is None else f.format(x) for f, x in zip(formats, row, strict=True))

    def _heat_beside_r(self) -> pl.DataFrame:
        return self.connection.sql(
            """from read_csv(?) as theirs join (
                select province_code,
                    sum(heat_deaths) filter (death_date between '2022-05-30' and '2022-09-04')
                        as summer,
                    sum(heat_deaths) filter (year(death_date) <= 2019) as heat,
                    sum(cold_deaths) filter (year(death_date) <= 2019) as cold
                from heat_deaths_daily group by all
            ) using (province_code) join (
                select area_code as province_code,
                    list(value order by parameter) filter (parameter like 'first%') as first_stage,
                    list(value order by parameter) filter (parameter like 'coef%') as pooled
                from model_diagnostics where (method, sex, age_group) = ('heat', 'all', 'all')
                group by all
            ) using (province_code)""",
            params=[str(self.reference.parent / "heat/dlnm_reference.csv")],
        ).pl()

    def heat(self) -> Rows:
        yield "Italy", "Ours", "R", "Published"
        both = self._heat_beside_r()
        summer = (f"{both[name].sum():,.0f}" for name in ("summer", HEAT_COLUMNS["summer"]))
        yield "Heat deaths, 30 May to 4 September 2022", *summer, "18,010 (13,793 to 22,225)"
        for kind, published in (("heat", "1.47%"), ("cold", "6.28%")):
            shares = (
                both[name].sum() / both["deaths"].sum() for name in (kind, HEAT_COLUMNS[kind])
            )
            name = f"{kind.title()}'s share of deaths, 2011 to 2019"
            yield name, *(f"{share:.2%}" for share in shares), published

    def heat_provinces(self) -> Rows:
        yield "First-stage coefficient", "Pooled coefficient", "Heat or cold deaths"
        both = self._heat_beside_r()
        gaps = [
            abs(both[ours].list.to_array(5).to_numpy() - both.select(theirs).to_numpy()).max()
            for ours, theirs in (("first_stage", "^stage1_.$"), ("pooled", "^blup_.$"))
        ]
        ratios = pl.concat(both[ours] / both[theirs] for ours, theirs in HEAT_COLUMNS.items())
        yield *(f"{gap:.1e}" for gap in gaps), f"{(ratios - 1).abs().max():.2%}"

    def questions(self) -> Rows:
        yield "Questions", "Share of all", "Covered by the 95% interval"
        rows = question_scores.random_questions(self.connection)
        deaths, days, provinces = map(pl.col, ("expected_deaths", "days", "provinces"))
        for name, chosen in {
            "All": days > 0,
            "Under 10 expected deaths": deaths < 10,
            "10 to 100": deaths.is_between(10, 100),
            "100 to 1,000": deaths.is_between(100, 1000),
            "1,000 to 10,000": deaths.is_between(1000, 10_000),
            "Over 10,000": deaths > 10_000,
            "3 to 14 days": days <= 14,
            "15 to 90 days": days.is_between(15, 90),
            "91 to 400 days": days > 90,
            "One province": provinces == 1,
            "2 to 20 provinces": provinces.is_between(2, 20),
            "21 or more": provinces > 20,
        }.items():
            some = rows.filter(chosen)
            yield name, f"{some.height / rows.height:.0%}", f"{some['is_covered'].mean():.1%}"

    def cities(self) -> Rows:
        yield "City years", "Mean error", "Covered by the 95% interval"
        file = self.reference / "city_deaths_monthly.csv"
        rows = question_scores.city_years(self.connection, file)
        yield rows.height, f"{rows['error'].mean():.2%}", f"{rows['is_covered'].mean():.1%}"

    def towns(self) -> Rows:
        yield "Provinces", "Places", "Years", "Number", "Covered", "Expected over observed"
        rows = town_scores.predictions(self.reference / "town_deaths.csv")
        names = {"village": "Villages", "town": "Towns", "villages": "A province's villages"}
        for row in town_scores.scores(rows, "is_tuned_on").reverse().iter_rows(named=True):
            half = "Tuned on" if row["is_tuned_on"] else "Others"
            figures = f"{row['len']:,}", f"{row['covered']:.1%}", f"{row['bias']:+.1%}"
            yield half, names[row["kind"]], row["span"], *figures

    def influenza(self) -> Rows:
        yield "Season", "Ours", "Rosano et al. 2019"
        theirs = {"2013-14": 7_027, "2014-15": 20_259, "2015-16": 15_801, "2016-17": 24_981}
        for season, *ours in self.rows(
            """select season, influenza_deaths, influenza_lower, influenza_upper
            from influenza_deaths where age_group = 'all' and not is_partial order by all"""
        ):
            rounded = (int(round(figure, -2)) for figure in ours)
            yield (
                season,
                INTERVAL.format(*rounded),
                f"{theirs[season]:,}" if season in theirs else "",
            )

    def left_over(self) -> Rows:
        yield "Italy's weeks", "Years", "Excess", "After weather", "After influenza too"
        spans = {"2016 to 2019": list(range(2016, 2020)), "2023": [2023]}
        months = {"June to August": why_scores.SUMMER, "December to March": why_scores.WINTER}
        for (span, years), (name, some) in product(spans.items(), months.items()):
            errors = why_scores.left_over(self.connection, years, some)
            yield name, span, *(f"{error:.1%}" for error in errors)

    def comparisons(self) -> Rows:
        yield "Pairs of", "Months", "Summers", "Years"
        for name, shares in {
            "Provinces": comparison_scores.of_areas(self.connection, "province"),
            "Regions": comparison_scores.of_areas(self.connection, "region"),
            "Years of one province": comparison_scores.of_periods(self.connection),
        }.items():
            yield name, *(f"{share:.1f}%" for share in shares.values())

    def smoothing(self) -> Rows:
        yield "Italy's level", "Plain ratio", "Province's level", "Smoothed", "Covered"
        *deviances, covered = level_scores.halves(level_scores.real_towns(self.reference)).values()
        yield *(f"{deviance:.2f}" for deviance in deviances), f"{covered:.1%}"

    def small_tables(self) -> Rows:
        yield "Person-years", "Bias, men / women", "Covered", "Bias if closed at 90", "At 85"
        query = """select age_from, sum(deaths) as deaths, sum(person_years) as person_years
            from life_tables where area_code = 'IT' and sex = ? and year between 2015 and 2019
            and season = 'full_year' and scenario = 'observed' group by all order by all"""
        classes = {sex: self.connection.sql(query, params=[sex]).pl() for sex in ("male", "female")}
        for size in level_scores.SIZES:
            at_95, *earlier = (
                [level_scores.simulated(rows, sex, size, age) for sex, rows in classes.items()]
                for age in (95, 90, 85)
            )
            biases = [" / ".join(f"{bias:+.2f}" for bias, _ in one) for one in (at_95, *earlier)]
            yield f"{size:,}", biases[0], " / ".join(f"{x:.1%}" for _, x in at_95), *biases[1:]

    def province_years(self) -> Rows:
        yield "Province years", "Mean error", "Median", "Nine in ten are within", "Worst"
        ((count, *errors),) = self.rows(
            """select count(*), avg(error), median(error), quantile_cont(error, 0.9), max(error)
            from (
                select abs(sum(expected_deaths) / sum(observed_deaths) - 1) as error
                from excess_estimates_weekly
                where method = 'pooled' and area_level = 'province' and year < 2020
                    and sex = 'all' and age_group = 'all'
                group by area_code, year
            )"""
        )
        yield count, *(f"{error:.1%}" for error in errors)

    def totals(self) -> Rows:
        yield "Method", "First wave", "2020", "2021", "2022", "2023"
        periods = "first_wave", "year_2020", "year_2021", "year_2022", "year_2023"
        for method, excess in self.rows(
            """select method, map(list(period_name), list(excess_deaths)) from excess_estimates
            where area_code = 'IT' and sex = 'all' and age_group = 'all'
            group by all order by all"""
        ):
            yield f"`{method}`", *(f"{excess[p]:+,.0f}" if p in excess else "-" for p in periods)


def markdown(rows: Rows) -> str:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in rows]
    return "\n".join([lines[0], "|" + "---|" * (lines[0].count("|") - 1), *lines[1:]])


def main(warehouse: str, reference: str, early: str | None = None) -> None:
    tables = Tables(warehouse, reference, early)

    def fill(match: re.Match[str]) -> str:
        if match[1] == "henry_early" and not early:
            return match[0]
        return f"<!-- {match[1]} -->\n{markdown(getattr(tables, match[1])())}\n<!-- end -->"

    for page in DOCS.glob("*.md"):
        page.write_text(re.sub(r"(?s)<!-- (\w+) -->.*?<!-- end -->", fill, page.read_text()))


if __name__ == "__main__":
    main(*sys.argv[1:])
