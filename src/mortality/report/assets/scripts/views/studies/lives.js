// What the deaths did to life expectancy, by season and under the paper's two scenarios.

import { yearLine, yearly } from "report/charts/intervals.js";
import { extent, panelsOf, plot, targets } from "report/charts/plot.js";
import { key } from "report/charts/timelines.js";
import { withInterval, words, yearColumn } from "report/columns.js";
import { fullName, nearestWithRows } from "report/data/areas.js";
import { provisionalYearNote } from "report/data/periods.js";
import { distinct, referenceYears, rowsOf } from "report/data/tables.js";
import { aboutOf, noteOf } from "report/figure.js";
import { contributions, seasonName, whyNoLife } from "report/figures/life.js";
import { between, date, listOf, signed, text, yearOf } from "report/language.js";

const SEXES = ["male", "female"];
const SCENARIOS = {
  observed: { colour: "ink", shift: 0 },
  business_as_usual: { colour: "red", shift: 0.22 },
  full_harvesting: { colour: "blue", shift: -0.22 },
};

function bySex(all, frame) {
  const rows = all.filter((row) => row.years !== null);
  if (!rows.length) return { ...frame, missing: all.length ? whyNoLife(all) : frame.whenEmpty };
  const scenarios = Object.keys(SCENARIOS).filter((scenario) => rows.some((row) => row.scenario === scenario));
  const domain = extent(rows.flatMap((row) => [row.years_lower ?? row.years, row.years_upper ?? row.years]));
  function panel(sex, width) {
    const own = rows.filter((row) => row.sex === sex);
    const slot = (row) => {
      const half = own.filter((other) => other.year === row.year).length > 1 ? 0.11 : 0.5;
      return {
        x: row.year + SCENARIOS[row.scenario].shift - half,
        x2: row.year + SCENARIOS[row.scenario].shift + half,
        row,
      };
    };
    return plot({
      width,
      height: 260,
      title: text(`sex.${sex}`),
      x: yearly(rows).x,
      y: { title: text("axis.life"), domain: [Math.floor(domain[0]), Math.ceil(domain[1])] },
      marks: [
        ...scenarios.flatMap((name) =>
          yearLine(
            own.filter((row) => row.scenario === name),
            "years",
            SCENARIOS[name].colour,
            SCENARIOS[name],
          ),
        ),
        targets(own.toSorted((a, b) => a.year - b.year).map(slot)),
      ],
    });
  }
  return {
    ...frame,
    rows,
    isWide: true,
    note: noteOf(frame.note, provisionalYearNote(rows)),
    legend: scenarios.map((name) => key(text(`scenario.${name}`), SCENARIOS[name].colour, "dot")),
    columns: [
      yearColumn(),
      words("sex", (row) => text(`sex.${row.sex}`)),
      words("scenario", (row) => text(`scenario.${row.scenario}`)),
      ...withInterval("life", "years", 2),
      ...withInterval("fromReference", "from_reference", 2, signed),
    ],
    chart: (width) =>
      panelsOf(
        width,
        SEXES.filter((sex) => rows.some((row) => row.sex === sex)),
        330,
        panel,
      ),
  };
}

/** One year's change from the reference years, for each sex. */
function changeNote(rows, year) {
  const changes = rows
    .filter((row) => row.year === year && row.scenario === "observed" && row.from_reference_lower !== null)
    .toReversed()
    .map((row) =>
      text("seasonalLife.ofSex", {
        sex: text(`sex.${row.sex}`).toLowerCase(),
        years: signed(row.from_reference, 2),
        range: between(signed(row.from_reference_lower, 2), signed(row.from_reference_upper, 2)),
      }),
    );
  return changes.length && text("seasonalLife.change", { year, years: referenceYears, changes: listOf(changes) });
}

/** The period sets the season, so that every chart is of the same dates. */
export async function lives({ area, period }) {
  const { shown, rows: all } = await nearestWithRows(area, (area_code) => rowsOf("life", { area_code, age: 0 }));
  const [rows, year] = [all.filter((row) => row.sex !== "all"), yearOf(period.end_date)];
  const whenEmpty = text(rows.length ? "missing.season" : "missing.population");
  const ofPeriod = distinct(rows, "season").find((one) => period.period_name.startsWith(`${one}_`));
  const season = ofPeriod ?? "full_year";
  const ofSeason = (one) => rows.filter((row) => row.season === one);
  const otherDates = !ofPeriod && period.kind !== "year" && text("seasonalLife.wholeYear");
  // An unfinished year has no observed table.
  const changes = ["observed", "business_as_usual"]
    .map((scenario) => ofSeason(season).filter((row) => row.year === year && row.scenario === scenario))
    .find((found) => found.length);
  const cutoffs = distinct(rows, "cutoff_date").filter(Boolean).sort();
  return {
    shown,
    seasonal: bySex(
      ofSeason(season).filter((row) => row.scenario === "observed"),
      {
        id: "seasonal-life",
        title: text("seasonalLife.title"),
        about: aboutOf(fullName(shown), seasonName(season)),
        note: noteOf(changeNote(ofSeason(season), year), text("seasonalLife.note"), otherDates),
        whenEmpty,
      },
    ),
    annual: bySex(ofSeason("full_year"), {
      id: "annual-life",
      title: text("annualLife.title"),
      about: fullName(shown),
      note: cutoffs.length && text("annualLife.note", { dates: listOf(cutoffs.map((day) => date(day))) }),
      whenEmpty,
    }),
    contributions: changes ? await contributions(shown, changes.toReversed(), seasonName(season)) : [],
  };
}
