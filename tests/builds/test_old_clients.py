import re
import subprocess

from helpers.building import OLD_DUCKDB, PROJECT

READ = """
import sys, duckdb
file = duckdb.connect(sys.argv[1], read_only=True)
file.execute("set enable_progress_bar = false")
tables = file.sql("select table_name, table_comment from information_schema.tables").fetchall()
for name, _ in tables:
    file.sql(f"select max(columns(*)) from {name}").fetchall()
print(duckdb.__version__, sum("One row" in comment for _, comment in tables))
column = file.sql("select comment from duckdb_columns() where column_name = 'is_demo'")
print(column.fetchall()[0][0])
march = file.sql("from excess_between('2020-03-01', '2020-03-31') where area_code = 'IT'")
print(march.select("excess_deaths").fetchall()[0][0])
june = file.sql("from excess_for('2024-06-01', '2024-06-30', area := ['Lodi'], min_age := 65)")
print(june.select("corrected_excess_upper").fetchall()[0][0])
try:
    file.sql("from excess_for('2024-06-01', '2024-06-30', min_age := 67)").fetchall()
except duckdb.InvalidInputException as error:
    print(str(error).splitlines()[0].rpartition(". ")[2])
rates = file.sql("from rates_for(2015, 2019, area := '098904', reference := 'Lodi')")
print(rates.select("mortality_ratio, annual_change_upper").fetchall())
print(file.sql(sys.argv[3]).fetchall())
print(file.sql(sys.argv[2]).select("area_code, observed_deaths").order("1").fetchall())
print(*file.sql("select area_name, count(*) from towns_of('Nord-Est') group by 1").fetchone())
try:
    file.sql("from towns_of(['Lodi', null]) where municipality_code = '' limit 1").fetchall()
except duckdb.InvalidInputException as error:
    print(str(error).splitlines()[0].rpartition(". ")[2])
"""
(SPLIT,) = re.findall(
    r"(?s)```sql\n([^`]*split_by[^`]*)```", (PROJECT / "docs/tables.md").read_text("utf-8")
)
RATES = """select mortality_ratio, annual_change_upper
    from rates_for(2015, 2019, area := '098904', reference := 'Lodi')"""
WHY = "select from_other, excess_upper from why_for('2020-01-01', '2020-03-31'), outlook_for()"
BY_COLUMN = """select areas.area_code, observed_deaths
    from areas, excess_for('2020-03-01', '2020-03-31', area := areas.area_code)
    where areas.area_level = 'province' order by 1"""


def test_duckdb_1_1_reads_the_tables_the_comments_and_the_macros(demo, program):
    command = [program("uv"), *OLD_DUCKDB, "-c", READ, demo.file, SPLIT, WHY]
    output = subprocess.check_output(command, text=True)
    june = demo.estimate("pooled", "month_2024_06", "098", "all", "65+")
    assert output.splitlines() == [
        f"1.1.3 {len(demo.tables())}",
        "True if every figure is synthetic.",
        str(demo.estimate("historical_mean", "march_2020")["excess_deaths"]),
        str(june["corrected_excess_upper"]),
        "Use min_age 65 or 70.",
        str(demo.rows(RATES)),
        str(demo.rows(WHY)),
        str(demo.rows(BY_COLUMN)),  # which needs DuckDB 2
        "North-East 8",
        "Take it out, or name that area.",
    ]
