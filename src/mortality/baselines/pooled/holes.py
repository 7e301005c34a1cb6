"""`totals` for whole units that each lack weeks of their own, however many such holes there are.

`Expectation` pairs each segment with each other one, which suits a few gaps. Here a year's segments
are the columns of one piece, so that two years are paired in one product.
"""

from itertools import combinations_with_replacement

import numpy as np
import polars as pl

from mortality.baselines.pooled.places import adder
from mortality.baselines.pooled.shocks.process import SHARE_ERROR_KEPT
from mortality.baselines.pooled.totals import Expectation
from mortality.stats.arrays import Flags, Floats, in_parallel


def totals(
    expectation: Expectation, people: Floats, spans: pl.DataFrame, is_known: Flags
) -> tuple[Floats, Floats]:
    """As `Expectation.totals`. `is_known` is [unit, row of `spans`], in the order of the codes."""
    # Weeks of one span in which the same units are known make one column.
    packed = np.packbits(is_known, axis=0).T
    spans = spans.with_columns(known=pl.Series([row.tobytes() for row in packed]), asked="span")
    spans = spans.with_row_index("row").with_columns(
        span=pl.struct("year", "asked", "known").rank("dense") - 1
    )
    columns = spans.unique("span").sort("span")
    row, asked = columns["row"].to_numpy(), columns["asked"].to_numpy()
    pieces = in_parallel(
        lambda weeks: expectation.piece(people, weeks, is_known[:, row[np.unique(weeks["span"])]]),
        spans.sort("year").partition_by("year"),
    )
    shape = (*pieces[0].loadings.shape[1:3], len(asked))
    mean, variance = np.concatenate([one.loadings[0] for one in pieces], axis=-1), np.zeros(shape)
    for early, late in combinations_with_replacement(pieces, 2):
        if (is_same := asked[late.spans, None] == asked[early.spans]).any():
            covariance = late.year.covariance_with(early.year)
            kept = SHARE_ERROR_KEPT ** abs(late.year.learned - early.year.learned)
            shared = [*late.week_shares @ covariance @ early.week_shares.T, kept, 1]
            for of_early, of_late, one in zip(
                early.loadings[1:], late.loadings[1:], shared, strict=True
            ):
                product = of_late * np.tensordot(of_early, one * is_same, (-1, -1))
                variance[..., late.spans] += product if early is late else 2 * product
    to_span = adder(asked, int(asked.max()) + 1).T
    mean, variance = (
        (x.reshape(-1, len(asked)) @ to_span).reshape(*shape[:2], -1) for x in (mean, variance)
    )
    return mean, np.maximum(variance, 0)
