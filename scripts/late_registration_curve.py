"""Write seeds/late_registration.csv, and score its method on releases that it has not seen."""

import argparse
from pathlib import Path

import polars as pl

from mortality.released.late_registration import (
    DECIMALS,
    WINDOWS,
    backtest,
    curve_table,
    revisions,
    scores,
)

SEED = Path(__file__).parents[1] / "seeds" / "late_registration.csv"
FILES = ("late_registration_weekly.csv", "late_registration_recent.csv")
YEAR = 364


def show(title: str, table: pl.DataFrame) -> None:
    percentages = table.with_columns(pl.col(pl.Float64) * 100)
    with pl.Config(
        tbl_formatting="ASCII_MARKDOWN",
        tbl_hide_column_data_types=True,
        tbl_hide_dataframe_shape=True,
        tbl_rows=-1,
        float_precision=2,
    ):
        print(f"\n{title}, %\n\n{percentages}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reference_folder", type=Path, help=f"holds {' and '.join(FILES)}")
    parser.add_argument("--seed", type=Path, default=SEED, help="the file to write")
    arguments = parser.parse_args()
    paths = [arguments.reference_folder / name for name in FILES]
    for path in paths:
        if not path.is_file():
            parser.error(f"{path} is missing. Name the folder that holds {' and '.join(FILES)}.")

    past = revisions(*(pl.read_csv(path, try_parse_dates=True) for path in paths))
    curve_table(past).write_csv(arguments.seed, float_precision=DECIMALS)
    print(f"Wrote {arguments.seed} from {past['release'].n_unique()} releases.")

    errors = backtest(past, windows=(*WINDOWS, YEAR))
    show("From earlier releases, by window of last days", scores(errors, "release_end", "window"))
    twelve_weeks = errors.filter(release_end="mid_year", window=84)
    by_year = twelve_weeks.with_columns(year=pl.col("release").dt.year())
    show("The last 12 weeks of mid-year releases, by year of release", scores(by_year, "year"))
    # Only by then is a release's own final count known.
    stale = backtest(past, windows=WINDOWS, gap_days=YEAR).filter(release_end="mid_year")
    show("Mid-year releases, from releases over a year older", scores(stale, "window"))


if __name__ == "__main__":
    main()
