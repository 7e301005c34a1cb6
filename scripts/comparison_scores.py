"""How often `compare_for`'s interval holds 1 on the ordinary years 2016 to 2019.

`validation_tables.py` writes these scores into the docs, and the tests hold them to their targets.
"""

from itertools import combinations

import duckdb

YEARS = range(2016, 2020)
ALL_YEARS = [(f"{YEARS[0]}-01-01", f"{YEARS[-1]}-12-31")]
# The days that are asked for, and how they are split.
SPANS = {
    "months": (ALL_YEARS, "month"),
    "summers": ([(f"{year}-06-01", f"{year}-08-31") for year in YEARS], "year"),
    "years": (ALL_YEARS, "year"),
}
SCORE = "select count(*), count(*) filter (where verdict = 'unclear') from compare_for"


def _share(counts: list[tuple[int, int]]) -> float:
    pairs, held = map(sum, zip(*counts, strict=True))
    return 100 * held / pairs


def of_areas(warehouse: duckdb.DuckDBPyConnection, level: str, every: int = 1) -> dict[str, float]:
    """Each area of a level against each other one, or against one in `every` so many."""
    listing = "select area_code from areas where area_level = ? order by all"
    others = [code for (code,) in warehouse.execute(listing, [level]).fetchall()][::every]
    query = f"{SCORE}(?, ?, split_by := ?, versus_area := ?)"
    return {
        name: _share(
            [
                warehouse.execute(query, [*days, f"{level},{step}", other]).fetchall()[0]
                for days in spans
                for other in others
            ]
        )
        for name, (spans, step) in SPANS.items()
    }


def of_periods(warehouse: duckdb.DuckDBPyConnection) -> dict[str, float]:
    """Each province against itself, in each pair of years."""
    query = f"{SCORE}(?, ?, split_by := 'province', versus_from := ?, versus_to := ?)"
    months = [(f"{month:02}-01", f"{month:02}-28") for month in range(1, 13, 2)]
    dates = {"months": months, "summers": [("06-01", "08-31")], "years": [("01-01", "12-31")]}
    return {
        name: _share(
            [
                warehouse.execute(query, [f"{y}-{day}" for y in pair for day in days]).fetchall()[0]
                for pair in combinations(YEARS, 2)
                for days in spans
            ]
        )
        for name, spans in dates.items()
    }
