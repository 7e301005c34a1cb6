"""One figure has one value, and says what it is against, in every table and query of the demo."""

import json
import re

import duckdb
import pytest
from helpers.building import PROJECT
from scipy import stats

from mortality.cli import main
from mortality.cli.sql import ready_queries

BASELINE_FIGURE = re.compile(r"(^|_)(expected|excess)_(deaths|life)|shortfall|years_of_life_lost")


@pytest.fixture
def run(demo, monkeypatch, capsys):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))
    return lambda *arguments: (main([*map(str, arguments)]), *capsys.readouterr())


def test_every_table_and_macro_with_an_excess_names_its_baseline(demo):
    guide = dict(demo.rows("select table_name, method from table_guide"))
    macros = (f"{name}('2020-03-01', '2020-03-31')" for name in ("excess_for", "excess_between"))
    checked = 0
    # Those two are internal, and only the guide names their one baseline.
    assert (guide["historical_days"], guide["pooled_weekly"]) == ("historical_mean", "pooled")
    for source in [*guide.keys() - {"historical_days", "pooled_weekly"}, *macros]:
        if any(map(BASELINE_FIGURE.search, demo.frame(f"from {source} limit 0").columns)):
            methods = [name for (name,) in demo.rows(f"select distinct method from {source}")]
            named = methods[0] if len(methods) == 1 else "several"
            assert guide.get(source, named) == named, source
            checked += 1
    assert checked == 27


@pytest.mark.parametrize("name", ready_queries())
def test_every_ready_query_with_an_excess_names_its_baseline(run, name):
    row = json.loads(run("sql", name, "--format", "json")[1])[0]
    assert bool(row.get("method")) or not any(map(BASELINE_FIGURE.search, row))


def test_the_guide_has_every_table_and_the_manual_every_everyday_one(demo):
    tiers = dict(demo.rows("select table_name, tier from table_guide"))
    assert set(tiers) == set(demo.tables())
    everyday = {name for name, tier in tiers.items() if tier == "everyday"}
    section = (PROJECT / "docs/tables.md").read_text("utf-8").split("## ")[1]
    assert set(re.findall(r"(?m)^\| `(\w+)`", section)) == everyday
    assert len(everyday) <= 8


def test_a_table_to_sum_has_no_totals(demo):
    labels = demo.rows(
        """select table_name, column_name from table_guide join duckdb_columns() using (table_name)
        where kind = 'sum' and column_name in ('sex', 'age_group', 'area_level')"""
    )
    assert len(labels) > 5
    for table, column in labels:
        assert demo.rows(f"from {table} where {column} in ('all', 'country') limit 1") == []


def test_one_tier_is_exported(run, demo, tmp_path):
    assert run("export", "--to", tmp_path, "--tier", "everyday")[0] == 0
    everyday = demo.rows("select table_name from table_guide where tier = 'everyday'")
    assert {(file.stem,) for file in tmp_path.glob("*.parquet")} == set(everyday)


@pytest.mark.parametrize(
    ("table", "start"),
    [
        ("signals", "2020-03-18"),
        ("signals", "2024-06-17"),
        ("excess_iso_weekly", "2020-03-16"),
        ("excess_iso_weekly", "2024-06-24"),
    ],
)
@pytest.mark.parametrize("area", ["IT", "016"])
def test_a_week_has_one_z_score(demo, table, start, area):
    scores = "select z_score, corrected_z_score from"
    stored = demo.row(
        f"""{scores} {table} where week_start = '{start}' and area_code = '{area}'
        and sex = 'all' and age_group = 'all'"""
    )
    asked = demo.row(f"{scores} excess_for('{start}', date '{start}' + 6, area := '{area}')")
    assert stored == pytest.approx(asked, abs=0.011)  # each is rounded to two decimals
    assert (stored[1] > stored[0]) == (start > "2024")


def test_grades_are_euromomos_bands_of_the_corrected_score(demo):
    rows = demo.rows(
        """select grade, min(corrected_z_score), max(corrected_z_score)
        from excess_iso_weekly group by grade order by 2"""
    )
    assert [row[0] for row in rows] == [
        "none",
        "low",
        "moderate",
        "high",
        "very_high",
        "extraordinary",
    ]
    for below, above, limit in zip(rows, rows[1:], (2, 4, 7, 10, 15), strict=False):
        assert below[2] <= limit < above[1]


def test_a_week_belongs_to_the_month_of_its_thursday(demo):
    assert demo.rows(
        """select distinct week_start::varchar, calendar_year, calendar_month from weekly_mortality
        where week_start in ('2019-12-30', '2020-12-28', '2021-03-29') order by all"""
    ) == [("2019-12-30", 2020, 1), ("2020-12-28", 2020, 12), ("2021-03-29", 2021, 4)]


@pytest.mark.parametrize(
    ("split", "parts"), [("'day'", 12), ("'year'", 2), ("['sex', 'year', 'province']", 8)]
)
def test_the_parts_of_a_split_add_up(demo, split, parts):
    figures = "select count(*), sum(observed_deaths), sum(expected_deaths) from excess_for"
    question = "'2022-12-25', '2023-01-05', area := ['016', '098']"
    whole = demo.row(f"{figures}({question})")
    assert demo.row(f"{figures}({question}, split_by := {split})") == pytest.approx(
        (parts, *whole[1:]), abs=0.001
    )


def test_a_split_by_area_answers_for_each_though_they_overlap(demo):
    names, dates = ["03", "016", "Demo district east"], "'2020-03-01', '2020-03-31'"
    alone = [demo.row(f"from excess_for({dates}, area := '{name}')") for name in names]
    together = demo.rows(f"from excess_for({dates}, area := {names}, split_by := 'area')")
    assert sorted(together) == sorted(alone)


def test_no_percentage_is_given_of_less_than_one_death(demo):
    assert demo.rows(
        """select distinct expected_deaths < 1, p_score is null from (
            select expected_deaths, p_score from excess_iso_weekly
            union all select expected_deaths, p_score
            from excess_for('2023-01-01', '2023-01-31', split_by := 'age,town')
        ) order by all"""
    ) == [(False, False), (True, True)]


@pytest.mark.parametrize(
    ("day", "cause"),
    [
        ("'23-07-16'", "may be 16 July 2023 or 23 July 2016"),
        ("'2023-02-29'", "2023-02-29, is not in the calendar"),
        ("'16/07/2023'", "not a date with the year first"),
        ("'2023-07-15 22:00:00+00:00'", "may be the next day in Italy"),
        ("null", "Give both a first and a last day"),
    ],
)
@pytest.mark.parametrize("macro", ["excess_for", "excess_between"])
def test_a_bad_day_is_told_its_real_fault(demo, macro, day, cause):
    with pytest.raises(duckdb.InvalidInputException, match=cause):
        demo.rows(f"from {macro}({day}, '2023-07-29')")


def test_a_ranking_takes_the_corrected_figure_and_says_so(run):
    settings = "--set", "period=month_2024_06", "--set", "rank_by=corrected_excess_deaths"
    rows = json.loads(run("sql", "worst_provinces", *settings, "--format", "json")[1])
    scores = [row["excess_deaths"] + row["late_deaths"] for row in rows]
    assert (scores, rows[0]["ranked_by"]) == (sorted(scores)[::-1], "corrected_excess_deaths")


def test_a_ranking_of_towns_allows_for_how_many_were_compared(run, demo):
    settings = "--set", "period=year_2023", "--set", "rank_by=p_score_lower"
    rows = json.loads(run("sql", "worst_towns", *settings, "--format", "json")[1])
    assert (rows[0]["areas_compared"], rows[0]["areas_high_by_chance"]) == (40, 1)
    assert rows[0]["areas_high"] == sum(row["excess_lower"] > 0 for row in rows)
    for row in rows:
        mean = row["expected_deaths"]
        variance = ((row["excess_upper"] - row["excess_lower"]) / 2 / 1.96) ** 2
        most = stats.nbinom(mean**2 / (variance - mean), mean / variance).isf(0.025 / 40)
        lowest = row["p_score_lower"] * mean / 100
        assert lowest == pytest.approx(
            row["observed_deaths"] - most, abs=0.04 * (most - mean) + 1
        )  # the curve is approximate


def test_a_ready_query_without_rows_says_why(run):
    status, _, errors = run(
        "sql", "compare_methods", "--set", "area=098901", "--set", "period=summer_2023"
    )
    assert (status, "No rows: towns have the years" in errors) == (0, True)


@pytest.mark.parametrize(
    ("table", "column"), [("excess_estimates", "smr"), ("years_of_life_lost", "years_of_life_lost")]
)
def test_a_word_with_another_usual_meaning_opens_with_what_it_is_against(demo, table, column):
    assert demo.value(
        f"""select comment from duckdb_columns()
        where table_name = '{table}' and column_name = '{column}'"""
    ).startswith("Against the area's own baseline")
