"""From a frame of deaths or of population to rows in which each person counts once."""

from dataclasses import dataclass, field

import numpy as np
import polars as pl

from mortality.errors import InputError
from mortality.library import age_classes
from mortality.library.frames import Checked, Frame, opened, some
from mortality.library.periods import Spelling
from mortality.library.totals import Totals, is_sum, totals_among
from mortality.readers.formats import weeks
from mortality.readers.formats.ages import OPEN
from mortality.readers.notices import Notices
from mortality.stats.arrays import Floats, axis, dense

KEYS = ("area", "sex", "age_from")
WHOLE = {
    "area": pl.lit("all"),
    "sex": pl.lit("all"),
    "age_from": pl.lit(0, pl.Int32),
    "age_to": pl.lit(OPEN, pl.Int32),
    "has_label": pl.lit(False),
}
TIMES = {"deaths": "week", "population": "year"}


@dataclass
class Counts:
    """`rows` has the known ones, with every key, `age_to`, `time` and `value`."""

    given: Checked
    rows: pl.DataFrame
    spelling: Spelling
    totals: Totals = field(default_factory=Totals)
    unfit: dict[str, str] = field(default_factory=dict)  # areas that are left out, and why

    @classmethod
    def of(cls, kind: str, frame: Frame, notices: Notices) -> "Counts":
        """`kind` is deaths or population."""
        given = Checked(kind, opened(frame, notices), (TIMES[kind], kind), KEYS, notices)
        given.amounts(kind)
        given.leave_out_unknown(kind)
        given.convert_keys()
        spelling = Spelling(*given.convert_weeks()) if kind == "deaths" else Spelling()
        if kind == "population":
            given.convert_years()
        given.refuse_repeats(TIMES[kind])
        rows = given.rows.drop_nulls(kind).rename({TIMES[kind]: "time", kind: "value"})
        if rows.is_empty():
            raise InputError(given.name, "every count is missing.")
        rows = rows.with_columns(**{key: one for key, one in WHOLE.items() if key not in rows})
        return cls(given, rows.select(*WHOLE, "time", "value", "row"), spelling)

    @property
    def areas(self) -> list[str]:
        return self.rows["area"].unique().sort().to_list()

    @property
    def is_weekly(self) -> bool:
        return self.rows["time"].dtype == pl.Date

    def leave_out(self, areas: list[str], cause: str) -> None:
        """`cause` follows "its"."""
        if areas and len(areas) == self.rows["area"].n_unique():
            raise InputError(self.given.name, f"its {cause}")
        if areas:
            self.given.warn(f"no figures for {some(sorted(areas))}, whose {cause}")
            self.unfit |= {area: f"area {area} has no figures: its {cause}" for area in areas}
            self.rows = self.rows.filter(~pl.col("area").is_in(areas))

    def _series(self, key: str) -> dict[str, Floats]:
        """Each one's sums over the other keys, where none of those is unknown."""
        sums = self.rows.group_by(key, "time").agg(pl.sum("value"), pl.len())
        sums = sums.filter(pl.col("len") == pl.max("len").over(key))
        axes = [axis(name, sums[name].unique().sort()) for name in (key, "time")]
        names = map(str, axes[0][key])
        return dict(zip(names, dense(sums, axes, "value", fill=np.nan), strict=True))

    def _without_both_sexes(self) -> None:
        sexes = pl.col("sex").n_unique().over("area")
        is_total = (pl.col("sex") == "all") & (sexes > 1)
        if self.rows["sex"].n_unique() == 1 or not (both := self.rows.filter(is_total)).height:
            return
        if (beside_one := self.rows.filter(is_total, sexes == 2)).height:
            self.given.refuse(
                pl.col("row").is_in(beside_one["row"].implode()),
                "it is a total of other rows, beside only one sex. Give both, or one of the two.",
            )
        self.rows = self.rows.filter(~is_total)
        cell = ["area", *age_classes.BOUNDS, "time"]
        alone = both.join(self.rows.filter(pl.len().over(cell) == 2), cell, "anti")
        self.given.warn(
            "the rows for both sexes are totals, and are left out."
            + f" {alone.height:,} of them lack a sex, so their counts are unknown."
            * bool(alone.height)
        )

    def _without_overlapping_ages(self) -> None:
        before = age_classes.classes_of(self.rows)
        self.rows = age_classes.without_overlaps(self.rows, ["area", "sex"], "time")
        if gone := sorted(set(before) - set(age_classes.classes_of(self.rows))):
            self.given.warn(age_classes.overlapping(gone))
        if len(before) > 2 and not self.rows["has_label"].any():
            # A total that is coded as a number has the first or the last.
            series = self._series("age_from")
            for code in (
                name for name in (str(before[0][0]), str(before[-1][0])) if name in series
            ):
                parts = np.array([one for name, one in series.items() if name != code])
                if is_sum(series[code], parts):
                    self.given.warn(f"age_from {code} is the total of the others, and is left out.")
                    self.rows = self.rows.filter(pl.col("age_from") != int(code))
                    is_last = pl.col("age_from") == pl.max("age_from")
                    last = pl.when(is_last).then(WHOLE["age_to"]).otherwise("age_to")
                    self.rows = self.rows.with_columns(age_to=last)
                    break

    def _without_totals_of_areas(self, distinct: list[str]) -> None:
        if len(self.areas) - len(distinct) < 2:
            return
        series, apart = self._series("area"), set(distinct)
        self.totals = found = totals_among({x: one for x, one in series.items() if x not in apart})
        if found.parts:
            self.given.warn(
                f"left out, since each is the total of other areas: {some(sorted(found.parts))}."
            )
        for cause in sorted(set(found.overlaps.values())):
            names = sorted(name for name, own in found.overlaps.items() if own == cause)
            self.given.warn(f"left out, {cause}: {some(names)}.")
        self.rows = self.rows.filter(~pl.col("area").is_in([*found.parts, *found.overlaps]))

    def tidy(self, distinct: list[str] | None = None) -> None:
        """Leave out what would count twice. The `distinct` areas are known to be no totals."""
        if self.is_weekly:
            found = self.rows.group_by("area").agg(weeks.is_monthly(pl.col("time")))
            self.leave_out(found.filter("time")["area"].to_list(), f"{weeks.MONTHLY}.")
        self._without_both_sexes()
        self._without_overlapping_ages()
        self._without_totals_of_areas(distinct or [])
        for key, is_whole in (("sex", pl.col("sex") == "all"), ("age", age_classes.IS_TOTAL)):
            if not self.rows.select(is_whole.all()).item():
                unsplit = self.rows.filter(is_whole)["area"].unique().to_list()
                self.leave_out(unsplit, f"counts are not by {key}, as others are. Fit it apart.")
        is_bare = not self.rows["has_label"].any()
        self.rows, unshared = age_classes.in_shared_classes(
            self.given.name, self.rows, is_weekly=self.is_weekly
        )
        classes = age_classes.classes_of(self.rows)
        if unshared:
            self.given.warn(
                f"only some of its years or areas start a class at {some([*map(str, unshared)])}. "
                f"The classes that all share are used: {age_classes.in_words(classes)}."
            )
        age_classes.refuse_holes(self.given.name, classes)
        if is_bare and (lacking := age_classes.skipped([first for first, _ in classes])):
            self.given.warn(
                f"it has no row for ages {age_classes.in_words([lacking])}, so they are taken to "
                "be in the class before. If they are not, add them."
            )
        self.rows = self.rows.select(*KEYS, "age_to", "time", "value")
