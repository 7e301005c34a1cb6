// Estimates side by side: periods, ages or methods. And how well the methods have scored.

import { linkTo } from "report/address.js";
import { barsAcross } from "report/charts/intervals.js";
import { colour } from "report/charts/plot.js";
import { key } from "report/charts/timelines.js";
import { estimateColumns, figures, words } from "report/columns.js";
import { fullName, NATION, parentOf } from "report/data/areas.js";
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
import { ask, isServed, unlessRefused } from "report/data/live.js";
import { periodName } from "report/data/periods.js";
import { referenceYears, rowsOf } from "report/data/tables.js";
import { command, element } from "report/elements.js";
import { aboutOf, noteOf } from "report/figure.js";
import { canAsk, daysOf, excessCommand } from "report/figures/gaps.js";
import { number, percent, text } from "report/language.js";

const DESIGNS = ["forecast", "forecast_from_july", "holdout"]; // of backtests, the sternest first
export const VERDICT_COLOURS = { above: "warm-3", within: "grey", below: "blue", untested: "rule" };

function verdictKeys(verdicts) {
  const present = Object.keys(VERDICT_COLOURS).filter((verdict) => verdicts.includes(verdict));
  return [
    ...present.map((verdict) => key(text(`verdict.${verdict}`), VERDICT_COLOURS[verdict])),
    key(text("column.interval"), "ink", "line"),
  ];
}

/**
 * The first of `columns` names the bars.
 * @param {Figure} figure
 * @returns {Figure}
 */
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
  const stored = inMethodOrder(await methodsFor(area, period, EVERYONE));
  const frame = {
    id: "side-by-side",
    title: text("sideBySide.title"),
    about: aboutOf(fullName(area), periodName(period), groupName(EVERYONE)),
  };
  const canAskLive = !stored.length && isServed && canAsk;
  const asked = canAskLive ? await unlessRefused(ask("excess", { ...daysOf(period), area: area.area_code })) : [];
  const rows = [...stored, ...asked.map((row) => ({ ...row, method: "pooled" }))];
  if (!rows.length) {
    const larger =
      area !== NATION && element("a", { href: linkTo({ area: parentOf(area).area_code }) }, fullName(parentOf(area)));
    const ways = [
      ...(larger ? [` ${text("gap.instead")} `, larger] : []),
      canAsk && !isServed && excessCommand({ area, period }),
    ];
    return { ...frame, missing: [text("missing.sideBySide"), ...ways] };
  }
  const hasScores = (await rowsOf("scores")).length > 0;
  const note = asked.length
    ? text("missing.sideBySide")
    : noteOf(text("sideBySide.note"), hasScores && text("sideBySide.seeScores"));
  return comparison({ ...frame, rows, columns: [methodColumn()], note });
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
