"""Read a file that a test has typed, as a build would."""

import tempfile
from pathlib import Path

from helpers.istat import tables
from helpers.own_files import own_areas, own_periods
from mortality.readers.formats.tables import reporting_to
from mortality.readers.notices import Notices
from mortality.warehouse.loading import TABLE_READERS

READERS = {**TABLE_READERS, "areas": own_areas, "periods": own_periods}
TEMPERATURES = "province_code,date,temperature\n"


def read(kind, content):
    """The rows, and the notices as lines of "severity: message"."""
    with tempfile.TemporaryDirectory() as folder:
        path, notices = Path(folder, "a.csv"), Notices(kind)
        path.write_text(content, "utf-8")
        rows = READERS[kind](reporting_to(notices, tables(path)), notices).rows()
    return rows, "\n".join(f"{severity}: {message}" for severity, _, message in notices.rows)
