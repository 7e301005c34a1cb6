// The days after the last release: what the weather has probably added. Nothing here is counted.

import { colour, plot, targets, zeroLine } from "report/charts/plot.js";
import { key, middle, span } from "report/charts/timelines.js";
import { dateColumns, figures, withInterval } from "report/columns.js";
import { fullName, isApart, isTown, nearestWithRows, parentOf } from "report/data/areas.js";
import { baselineName, rangeText, signedOrZero } from "report/data/estimates.js";
import { build, rowsOf } from "report/data/tables.js";
import { command } from "report/elements.js";
import { aboutOf } from "report/figure.js";
import { capitalised, counted, date, dates, DAY, daysInWords, number, signed, text } from "report/language.js";
import { direction, where } from "report/sentences.js";
import { WEATHER } from "report/sources.js";

function inWords(area, row) {
  const { digits } = row;
  const errors = Object.fromEntries(
    ["past_error", "past_error_of_baseline"].map((name) => [name, number(row[name] ?? 0, 1)]),
  );
  return [
    text("outlook.notCounted", { day: date(build.last_date) }),
    text(`outlook.${direction(row.weather, digits)}`, {
      where: where([area]),
      when: daysInWords(row),
      size: number(Math.abs(row.weather), digits),
      expected: number(row.expected, digits),
      heat: signedOrZero(row.from_heat, digits),
      cold: signedOrZero(row.from_cold, digits),
    }),
    row.lower === null
      ? text("outlook.noInterval")
      : text("outlook.interval", { range: rangeText(row), years: row.past_years }),
    ...(row.lacks_days ? [text("outlook.partial")] : []),
    ...(row.past_summers ? [counted("outlook.record", row.past_summers, errors)] : []),
  ]
    .map(capitalised)
    .join(" ");
}

function chart(width, rows) {
  const bar = (row) => ({ x: row.start_date + 0.15 * DAY, x2: row.end_date + 0.85 * DAY, y: 0, y2: row.weather });
  const bounded = rows.filter((row) => row.lower !== null);
  return plot({
    width,
    height: 220,
    x: { isTime: true, domain: [rows[0].start_date, rows.at(-1).end_date + DAY] },
    y: { title: text("axis.outlook"), zero: true, label: "signed" },
    marks: [
      // Hollow, unlike every bar of counted deaths.
      {
        type: "rect",
        colour: "transparent",
        style: { stroke: colour("warm-3"), strokeWidth: 2, strokeDash: [5, 3] },
        values: rows.map(bar),
      },
      zeroLine("y"),
      { type: "rule", values: bounded.map((row) => ({ x: middle(row), y: row.lower, y2: row.upper })) },
      targets(rows.map((row) => ({ ...span(row), row }))),
    ],
  });
}

export async function outlook(area) {
  const provinces = isTown(area) || isApart(area) ? parentOf(area) : area; // weather is known for whole ones
  const { shown, rows: all } = await nearestWithRows(provinces, (area_code) => rowsOf("outlook", { area_code }));
  if (!all.length) return undefined;
  const total = all.find((row) => row.is_total);
  const rows = all
    .filter((row) => !row.is_total)
    .map((row) => {
      const shown = (name) => (row[name] === null ? null : Number(row[name].toFixed(2)));
      const figures = Object.fromEntries(
        ["expected", "weather", "from_heat", "from_cold"].map((name) => [name, shown(name)]),
      );
      return { ...row, ...figures, weather_lower: shown("lower"), weather_upper: shown("upper") };
    });
  const [{ digits }] = rows;
  return {
    id: "outlook",
    title: text("outlook.title"),
    about: aboutOf(fullName(shown), dates(total), baselineName("pooled")),
    lede: inWords(shown, total),
    note: text("outlook.note"),
    sources: WEATHER,
    isWide: true,
    isUncounted: true,
    rows,
    legend: [key(text("column.weather"), "warm-3", "outline"), key(text("column.interval"), "ink", "line")],
    columns: [
      ...dateColumns(),
      figures("expected", "expected", digits),
      ...withInterval("weather", "weather", digits, signed),
      ...["from_heat", "from_cold"].map((part) => figures(part, part, digits, signed)),
    ],
    chart: (width) => ({ panels: [chart(width, rows)] }),
  };
}

/** In its place, where the temperatures end with the deaths. */
export const noOutlook = () => ({
  id: "outlook",
  title: text("outlook.title"),
  isWide: true,
  missing: [
    text("missing.outlook", { day: date(build.last_date) }),
    command("mortality fetch --temperature && mortality build"),
  ],
});
