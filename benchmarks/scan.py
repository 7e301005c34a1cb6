"""The yardstick: merely unzip the deaths and sum them in DuckDB, with no checks."""

import sys
import tempfile
import zipfile

import duckdb

with zipfile.ZipFile(sys.argv[1]) as archive, tempfile.TemporaryDirectory() as folder:
    member = max(archive.infolist(), key=lambda each: each.file_size)
    totals = duckdb.sql(
        """select PROV, sum(columns('^T_..$'))
        from read_csv(?, encoding = 'latin-1', nullstr = 'n.d.') group by PROV""",
        params=[archive.extract(member, folder)],
    )
    print(len(totals.fetchall()))
