// Weekly deaths against the usual range.

import { colour } from "report/charts/plot.js";
import { along, key, line, middle, status, timeline, timelineKeys, wholeWeeks } from "report/charts/timelines.js";
import { dateColumns, estimateColumns, figures, words } from "report/columns.js";
import { caveatOf, changingTownsNote, lateNote } from "report/data/estimates.js";
import { periodName } from "report/data/periods.js";
import { rowsOf } from "report/data/tables.js";
import { unroundedExpected } from "report/data/unpacking.js";
import { aboutOf, noteOf } from "report/figure.js";
import { dates, text } from "report/language.js";

/** ISO weeks by `pooled`. Other methods and older files have blocks from 1 January, for everyone. */
export async function weeksOf(area_code, method, { sex, age_group }, narrower = {}) {
  const isoWeeks = method === "pooled" ? await rowsOf("iso_weeks", { area_code, sex, age_group, ...narrower }) : [];
  return isoWeeks.length || sex !== "all" || age_group !== "all" ? isoWeeks : rowsOf("weeks", { area_code, method });
}

const isIso = (rows) => "iso_week" in rows.at(-1);
export const isoLabel = (row) => `${row.iso_year}-W${String(row.iso_week).padStart(2, "0")}`;
const complete = (row) => row.observed + row.late;
const hasLate = (row) => row.late > 0;

/** The year's last block has eight or nine days. A reader's own days, weeks or months have a `step`. */
const inSevenDays = (value) => (row) => (value(row) === null || row.step ? value(row) : (7 * value(row)) / row.days);
const limit = (end) => inSevenDays((row) => (row[end] === null ? null : Math.max(complete(row) - row[end], 0)));

/**
 * `fitted` are the weeks that a method learnt from, before `rows`. The marks `under` are drawn first.
 * @param {{ rows: Row[], fitted?: Row[], under?: Row[], period?: Row, width: number, height: number, title?: string }} options
 */
export function weeklyPanel({ rows, fitted = [], under = [], ...more }) {
  const thin = { strokeWidth: more.width / (rows.length + fitted.length) < 2.5 ? 1 : 1.6 };
  const dots = (verdict, name) => ({
    type: "symbol",
    colour: colour(name),
    style: { size: more.width / rows.length < 5 ? 16 : 42 },
    values: wholeWeeks(rows)
      .filter((row) => row.verdict === verdict)
      .map((row) => ({ x: middle(row), y: inSevenDays(complete)(row) })),
  });
  const firstLate = rows.findIndex(hasLate);
  return timeline({
    rows: [...fitted, ...rows],
    y: { title: more.title ? undefined : text(`axis.deaths.${rows[0].step ?? "week"}`) },
    ...more,
    marks: [
      ...under,
      {
        type: "area",
        colour: colour("band"),
        values: along(rows, limit("upper"), limit("lower")),
        style: { opacity: 0.85 },
      },
      line(
        along(
          fitted,
          inSevenDays((row) => row.fitted),
        ),
        "green",
        thin,
      ),
      line(along(rows, inSevenDays(unroundedExpected)), "blue", { strokeWidth: 1.2 }),
      firstLate >= 0 &&
        line(along(rows.slice(firstLate), inSevenDays(complete)), "red", { ...thin, strokeDash: [3, 2] }),
      line(
        along(
          [...fitted, ...rows],
          inSevenDays((row) => row.observed),
        ),
        "ink",
        thin,
      ),
      dots("above", "red"),
      dots("below", "blue"),
    ],
  });
}

/** Everything but the chart. */
export function weeklyParts(rows, method) {
  const hasDot = (verdict) => wholeWeeks(rows).some((row) => row.verdict === verdict);
  return {
    rows,
    legend: [
      key(text("column.observed"), "ink", "line"),
      rows.some(hasLate) && key(text("legend.withLate"), "red", "dashed"),
      key(text("column.expected"), "blue", "line"),
      key(text("legend.usualRange"), "band"),
      hasDot("above") && key(text("verdict.above"), "red", "dot"),
      hasDot("below") && key(text("verdict.below"), "blue", "dot"),
      ...timelineKeys(rows),
    ].filter(Boolean),
    note: noteOf(
      text(rows[0].step ? `note.step.${rows[0].step}` : isIso(rows) ? "note.isoWeeks" : "note.blocks"),
      text("note.axis"),
      lateNote(rows),
      changingTownsNote(rows),
      caveatOf(method),
    ),
    columns: [
      ...dateColumns(),
      ...(isIso(rows) ? [words("isoWeek", isoLabel)] : []),
      figures("days", "days"),
      words("status", status),
      ...estimateColumns(rows),
    ],
  };
}

/**
 * @param {Figure} figure
 * @returns {Figure}
 */
export function weeklyFigure({ rows, method, period, about, ...more }) {
  const parts = weeklyParts(rows, method);
  return {
    id: "weekly",
    title: text("weekly.title"),
    ...parts,
    ...more,
    about: aboutOf(about, dates({ start_date: rows[0].start_date, end_date: rows.at(-1).end_date }, "short")),
    legend: [...parts.legend, ...(period ? [key(periodName(period), "chosen")] : [])],
    chart: (width) => ({ panels: [weeklyPanel({ rows, period, width, height: width < 600 ? 270 : 320 })] }),
  };
}
