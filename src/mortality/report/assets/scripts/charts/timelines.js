// Charts over time. Every one marks the provisional weeks, and none draws a part of a week.

import { colour, plot, targets } from "report/charts/plot.js";
import { build } from "report/data/tables.js";
import { counted, DAY, text } from "report/language.js";

const isProvisional = (row) => build.provisional_from !== null && row.end_date >= build.provisional_from;
const isLastAndShort = (row) => row.is_partial && !row.isMonth && row.end_date === build.last_date;
export const middle = (row) => (row.start_date + row.end_date + DAY) / 2;
export const span = (row) => ({ x: row.start_date, x2: row.end_date + DAY });
export const wholeWeeks = (rows) => rows.filter((row) => !row.is_partial);

export function status(row) {
  if (row.is_partial) return counted("status.partial", row.days);
  if (isProvisional(row)) return text("status.provisional");
  return text(row.late > 0 ? "status.nearlySettled" : "status.settled");
}

/** The points of a line or band, broken wherever the data lacks more than half a step. */
export function along(rows, y, y2) {
  return wholeWeeks(rows).flatMap((row, at, whole) => {
    const point = { x: middle(row), y: y(row), ...(y2 && { y2: y2(row) }) };
    const gap = at ? row.start_date - whole[at - 1].end_date - DAY : 0;
    return gap > (row.end_date - row.start_date) / 2 ? [{ ...point, y: null }, point] : [point];
  });
}

export const line = (values, name, style) => ({
  type: "line",
  colour: colour(name),
  values,
  style: { strokeWidth: 1.6, ...style },
});
export const key = (label, name, shape) => ({ label, colour: colour(name), shape });

/** The legend's entries for what `timeline` adds by itself. */
export function timelineKeys(rows) {
  const short = rows.find(isLastAndShort);
  return [
    ...(rows.some(isProvisional) ? [key(text("status.provisional"), "provisional")] : []),
    ...(short ? [key(counted("legend.partial", short.days), "unfinished")] : []),
  ];
}

/**
 * Rows have start_date and end_date, and are in order. `period` is shaded.
 * @param {Omit<Plot, "x"> & { rows: Row[], period?: Row }} options
 */
export function timeline({ rows, period, y, marks, ...size }) {
  const [from, to] = [rows[0].start_date, Math.max(...rows.map((row) => row.end_date)) + DAY];
  const shade = (name, start, end, style) =>
    start < to &&
    end > from && {
      type: "rect",
      colour: colour(name),
      style,
      values: [{ x: Math.max(start, from), x2: Math.min(end, to) }],
    };
  const short = rows.find(isLastAndShort);
  return plot({
    ...size,
    y,
    x: { isTime: true, domain: [from, to] },
    marks: [
      period && shade("chosen", period.start_date, period.end_date + DAY, { opacity: 0.75 }),
      rows.some(isProvisional) && shade("provisional", build.provisional_from, to, { opacity: 0.75 }),
      short && shade("unfinished", short.start_date, to),
      ...marks,
      targets(rows.map((row) => ({ ...span(row), row }))),
    ],
  });
}
