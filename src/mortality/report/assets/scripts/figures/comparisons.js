// Estimates side by side: periods, ages or methods. And how well the methods have scored.

import { barsAcross } from "report/charts/intervals.js";
import { colour } from "report/charts/plot.js";
import { key } from "report/charts/timelines.js";
import { estimateColumns, figures, words } from "report/columns.js";
import { fullName } from "report/data/areas.js";
import {
  changingTownsNote,
  EVERYONE,
  excessText,
  groupName,
  lateNote,
  methodName,
  METHODS,
  methodsFor,
} from "report/data/estimates.js";
import { periodName } from "report/data/periods.js";
import { referenceYears, rowsOf } from "report/data/tables.js";
import { command } from "report/elements.js";
import { aboutOf, noteOf } from "report/figure.js";
import { number, percent, text } from "report/language.js";

const DESIGNS = ["forecast", "forecast_from_july", "holdout"]; // of backtests, the sternest first
const VERDICT_COLOURS = { above: "warm-3", within: "grey", below: "blue", untested: "rule" };

function verdictKeys(verdicts) {
  const present = Object.keys(VERDICT_COLOURS).filter((verdict) => verdicts.includes(verdict));
  return [
    ...present.map((verdict) => key(text(`verdict.${verdict}`), VERDICT_COLOURS[verdict])),
    key(text("column.interval"), "ink", "line"),
  ];
}

/** The first of `columns` names the bars. */
export function comparison({ rows, columns, isChosen, note, ...more }) {
  const items = rows.map((row) => ({
    label: columns[0].shown(row),
    value: row.excess,
    lower: row.lower,
    upper: row.upper,
    text: excessText(row),
    colour: colour(VERDICT_COLOURS[row.verdict]),
    isChosen: isChosen?.(row),
    row,
  }));
  return {
    ...more,
    rows,
    isChosen,
    note: noteOf(note, lateNote(rows), changingTownsNote(rows)),
    columns: [...columns, ...estimateColumns(rows)],
    legend: verdictKeys(rows.map((row) => row.verdict)),
    chart: (width) => ({ panels: [barsAcross(width, items, text("column.excess"))] }),
  };
}

const inMethodOrder = (rows) => rows.toSorted((a, b) => METHODS.indexOf(a.method) - METHODS.indexOf(b.method));
const methodColumn = () => words("method", (row) => methodName(row.method));

export async function methodsSideBySide(area, period) {
  const rows = inMethodOrder(await methodsFor(area, period, EVERYONE));
  const frame = {
    id: "side-by-side",
    title: text("sideBySide.title"),
    about: aboutOf(fullName(area), periodName(period), groupName(EVERYONE)),
  };
  if (!rows.length) return { ...frame, missing: text("missing.figure") };
  return comparison({ ...frame, rows, columns: [methodColumn()], note: text("sideBySide.note") });
}

export async function scores() {
  const all = await rowsOf("scores");
  const design = DESIGNS.find((one) => all.some((row) => row.design === one)) ?? DESIGNS[0];
  const frame = {
    id: "scores",
    title: text("scores.title"),
    about: text(`scores.${design}`, { years: referenceYears }),
  };
  const [provinces, cells] = ["province", "cell"].map((level) =>
    all.filter((row) => row.design === design && row.level === level),
  );
  if (!provinces.length)
    return { ...frame, missing: [text("missing.scores"), command("mortality build --vars '{backtest: true}'")] };
  return {
    ...frame,
    note: text("scores.note"),
    rows: inMethodOrder(provinces).map((row) => ({
      ...row,
      deviance: cells.find((cell) => cell.method === row.method)?.deviance ?? null,
    })),
    columns: [
      methodColumn(),
      figures("error", "error", 1, percent),
      figures("coverage", "coverage", 1, percent),
      figures("deviance", "deviance", 2, number),
    ],
  };
}
