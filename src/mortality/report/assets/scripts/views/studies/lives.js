// What the deaths did to life expectancy, by season and under the paper's two scenarios.

import { optionsOf } from "report/choices.js";
import { yearLine, yearly } from "report/charts/intervals.js";
import { extent, panelsOf, plot, targets } from "report/charts/plot.js";
import { key } from "report/charts/timelines.js";
import { withInterval, words, yearColumn } from "report/columns.js";
import { fullName, nearestWithRows } from "report/data/areas.js";
import { provisionalYearNote } from "report/data/periods.js";
import { distinct, rowsOf } from "report/data/tables.js";
import { aboutOf, noteOf } from "report/figure.js";
import { contributions, history, seasonName, whyNoLife } from "report/figures/life.js";
import { text, yearOf } from "report/language.js";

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

export async function lives({ area, period }, choices) {
  const { shown, rows: all } = await nearestWithRows(area, (area_code) => rowsOf("life", { area_code, age: 0 }));
  const rows = all.filter((row) => row.sex !== "all");
  const whenEmpty = text(rows.length ? "missing.season" : "missing.population");
  const seasons = distinct(rows, "season").filter((season) => season !== "full_year");
  const ofPeriod = seasons.find((season) => period.period_name.startsWith(`${season}_`));
  const control = choices.control("season", optionsOf(seasons, seasonName), ofPeriod ?? seasons[0]);
  const ofSeason = (season) => rows.filter((row) => row.season === season);
  // An unfinished year has no observed table.
  const ofYear = ofSeason(ofPeriod ?? "full_year").filter((row) => row.year === yearOf(period.end_date));
  const changes = ["observed", "business_as_usual"]
    .map((scenario) => ofYear.filter((row) => row.scenario === scenario))
    .find((found) => found.length);
  return [
    bySex(ofSeason(control.value), {
      id: "seasonal-life",
      title: text("seasonalLife.title"),
      about: aboutOf(fullName(shown), control.value && seasonName(control.value)),
      note: text("seasonalLife.note"),
      controls: seasons.length > 1 ? [control] : [],
      whenEmpty,
    }),
    bySex(ofSeason("full_year"), {
      id: "annual-life",
      title: text("annualLife.title"),
      about: fullName(shown),
      note: text("annualLife.note"),
      whenEmpty,
    }),
    changes && (await contributions(shown, changes.toReversed(), seasonName(changes[0].season))),
    await history(shown),
  ];
}
