"""A model's result a block at a time, so that its memory does not grow with the user's areas."""

import glob
import shutil
from collections.abc import Iterable, Iterator

import polars as pl

from mortality.system import paths
from mortality.warehouse.models import Relation, Session

MOST_ROWS = 1_500_000  # in one block


def areas_in_blocks(area_towns: pl.DataFrame, rows_each: int) -> Iterator[pl.DataFrame]:
    """At least one block, so that a result without rows still has its columns."""
    block = (pl.col("area_code").rank("dense") - 1) // max(MOST_ROWS // max(rows_each, 1), 1)
    blocks = (
        area_towns.with_columns(block=block).sort("block").partition_by("block", include_key=False)
    )
    return iter(blocks or [area_towns])


def rows_in_blocks(rows: Relation) -> Iterator[pl.DataFrame]:
    """Likewise."""
    reader = rows.to_arrow_reader(MOST_ROWS // 4)
    yield pl.DataFrame(reader.schema.empty_table())
    yield from map(pl.DataFrame, reader)


def together(session: Session, name: str, frames: Iterable[pl.DataFrame]) -> Relation:
    """They wait in files, since DuckDB's memory is small and the blocks may be reading from it."""
    folder = paths.blocks_folder() / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for number, frame in enumerate(frames):
        frame.write_parquet(
            folder / f"{number:05}.parquet", compression="uncompressed", statistics=False
        )
    return session.read_parquet(f"{glob.escape(str(folder))}/*.parquet", hive_partitioning=False)
