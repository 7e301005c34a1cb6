"""Limits on input, far above what ISTAT publishes. docs/limits.md lists them."""

MAX_UNZIPPED_BYTES = 16 * 2**30  # per file in the data folder; ISTAT's largest is 0.8 GB
MAX_COMPRESSION_RATIO = 300  # ISTAT's is about 20
RATIO_APPLIES_FROM_BYTES = 64 * 2**20
MAX_LINE_BYTES = 2**20  # ISTAT's longest is about 200
MAX_EMPTY_LINES = 2**21  # in one block; a spreadsheet can pad a file with at most half as many
MAX_FOOTER_LINES = 1000  # of notes and totals under a table; ISTAT's files have one
MAX_NESTING = 3  # ISTAT's is 1
MAX_MEMBERS = 100_000  # ISTAT's municipal population has about 7,900
MAX_WHOLE_FILE_BYTES = 512 * 2**20  # GeoJSON and workbooks, which cannot be streamed
MAX_OWN_AREAS = 2_000  # Italy has about 100 health authorities and 600 health districts
MAX_OWN_PERIODS = 500
