// Heat waves: a summer's days, and an area's worst waves, counted and modelled.

import { colour } from "report/charts/plot.js";
import { along, key, line, timeline } from "report/charts/timelines.js";
import { dateColumns, figures, withInterval, words } from "report/columns.js";
import { fullName, nearestWithRows } from "report/data/areas.js";
import { baselineName } from "report/data/estimates.js";
import { rowsOf } from "report/data/tables.js";
import { aboutOf } from "report/figure.js";
import { weeklyPanel, weeklyParts } from "report/figures/weekly.js";
import { dates, DAY, language, signed, text, yearOf } from "report/language.js";
import { WEATHER } from "report/sources.js";

async function summerDays(area, year) {
  const { shown, rows: days } = await nearestWithRows(area, (area_code) => rowsOf("summer_days", { area_code, year }));
  if (days.length < 2) return undefined;
  const rows = days.map((row) => ({ ...row, step: "day" }));
  const waves = await rowsOf("waves", { area_code: shown.area_code });
  const inWave = (row) => waves.some((wave) => row.start_date >= wave.start_date && row.start_date <= wave.end_date);
  const shading = {
    type: "rect",
    colour: colour("warm-1"),
    values: rows.filter(inWave).map((row) => ({ x: row.start_date, x2: row.end_date + DAY })),
  };
  const [strength] = await rowsOf("strength", { year });
  const parts = weeklyParts(rows, "pooled");
  const warmth = line(
    along(rows, (row) => row.temperature),
    "warm-3",
  );
  return {
    ...parts,
    id: "summer-days",
    title: text("summerDays.title"),
    about: aboutOf(fullName(shown), dates({ ...rows[0], end_date: rows.at(-1).end_date }), baselineName("pooled")),
    lede: strength?.[language],
    sources: WEATHER,
    isWide: true,
    legend: [...parts.legend, key(text("column.temperature"), "warm-3", "line"), key(text("column.wave"), "warm-1")],
    columns: [
      ...parts.columns,
      figures("temperature", "temperature", 1),
      words("wave", (row) => text(inWave(row) ? "yes" : "no")),
    ],
    chart: (width) => ({
      panels: [
        weeklyPanel({ rows, width, height: 260, under: [shading] }),
        timeline({ rows, width, height: 150, y: { title: text("column.temperature") }, marks: [shading, warmth] }),
      ],
    }),
  };
}

function stateOf({ is_running, days_counted, days }) {
  const counted = days_counted < days && text(days_counted ? "mark.partlyCounted" : "mark.uncounted");
  return [is_running && text("mark.running"), counted].filter(Boolean).join(", ");
}

async function worstWaves(area, year) {
  const { shown, rows } = await nearestWithRows(area, (area_code) => rowsOf("waves", { area_code }));
  return (
    rows.length > 0 && {
      id: "waves",
      title: text("worstWaves.title"),
      about: aboutOf(fullName(shown), baselineName("pooled")),
      note: text("worstWaves.note"),
      sources: WEATHER,
      isWide: true,
      limit: 6,
      rows: rows.toSorted((a, b) => (b.excess ?? -Infinity) - (a.excess ?? -Infinity)),
      isChosen: (row) => yearOf(row.start_date) === year,
      columns: [
        ...dateColumns(),
        figures("peak", "peak", 1),
        figures("observed", "observed", 0, undefined, { minor: true }),
        ...withInterval("excess", "excess", 0, signed),
        figures("modelled", "modelled", 0, signed),
        ...(rows.some(stateOf) ? [words("status", stateOf)] : []),
      ],
    }
  );
}

/** For a period that holds days of a summer. */
export async function waveFigures(area, { start_date, end_date }) {
  const year = yearOf(end_date);
  if (end_date < Date.UTC(year, 5) || start_date >= Date.UTC(year, 9)) return [];
  return Promise.all([summerDays(area, year), worstWaves(area, year)]);
}
