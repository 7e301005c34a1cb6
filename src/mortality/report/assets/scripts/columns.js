// A figure's columns serve its table, its CSV file and the readout under the pointer.
// Each is {label, value(row), shown(row)}. `only` keeps one to the "page" or the "csv", and a
// `minor` one is dropped from the table where space is short.

import { linkTo } from "report/address.js";
import { areaOf, isTown, parentOf, shortName } from "report/data/areas.js";
import { excessText, percentText, rangeText } from "report/data/estimates.js";
import { amount, between, date, dates, isoDate, number, text } from "report/language.js";

export const words = (key, value, more) => ({
  label: text(`column.${key}`),
  value,
  shown: value,
  isUnbroken: key === "age",
  ...more,
});
export const yearColumn = () => words("year", (row) => String(row.year));
export const yesOrNo = (key, field, more) => words(key, (row) => text(row[field] ? "yes" : "no"), more);

/** @param {Show} show */
export function figures(key, field, digits = 0, show = number, more = {}) {
  const shown = (row) => show(row[field], digits ?? row.digits);
  return { label: text(`column.${key}`), value: (row) => row[field], shown, isNumber: true, ...more };
}

export const day = (key, field, more) =>
  words(key, (row) => isoDate(row[field]), { shown: (row) => date(row[field], "short"), ...more });

export function dateColumns(more) {
  return [
    words("dates", (row) => dates(row, "short"), { only: "page", ...more }),
    day("from", "start_date", { only: "csv" }),
    day("to", "end_date", { only: "csv" }),
  ];
}

function limits(lower, upper, shown) {
  return [
    words("interval", shown, { only: "page", isNumber: true }),
    figures("lower", lower, 0, number, { only: "csv" }),
    figures("upper", upper, 0, number, { only: "csv" }),
  ];
}

/** A figure and its interval, from `field`, `field_lower` and `field_upper`. */
export function withInterval(key, field, digits, show = number) {
  const [lower, upper] = [`${field}_lower`, `${field}_upper`];
  const [page, ...csv] = limits(lower, upper, (row) =>
    row[lower] === null ? "–" : between(show(row[lower], digits), show(row[upper], digits)),
  );
  const main = figures(key, field, digits, show);
  return [main, page, ...csv.map((end) => ({ ...end, label: `${main.label}: ${end.label}` }))];
}

export function areaColumns({ isLinked = false } = {}) {
  const area = (row) => areaOf(row.area_code);
  const name = (row) => shortName(area(row));
  const province = (row) => isTown(area(row)) && parentOf(area(row)).area_name;
  return [
    words("area", name, {
      isArea: true,
      shown: (row) => (province(row) && province(row) !== name(row) ? `${name(row)} (${province(row)})` : name(row)),
      link: isLinked && ((row) => linkTo({ area: row.area_code })),
    }),
    words("level", (row) => text(`level.${area(row).area_level}`), { only: "csv" }),
    words("within", (row) => shortName(parentOf(area(row))), { only: "csv" }),
    words("code", (row) => row.area_code, { only: "csv" }),
  ];
}

/** `isBrief` leaves to the CSV file what a ranked table has no room for. */
export function estimateColumns(rows, { isBrief = false, hasInterval = true } = {}) {
  const detail = { only: isBrief && "csv" };
  const tone = (row) => row.verdict;
  return [
    figures("observed", "observed", 0, number, { minor: isBrief }),
    ...(rows.some((row) => row.late > 0) ? [figures("late", "late", null, number, detail)] : []),
    figures("expected", "expected", null, amount, detail),
    figures("excess", "excess", null, number, { shown: excessText }),
    ...(hasInterval ? limits("lower", "upper", rangeText) : []),
    figures("percent", "percent", null, number, { shown: percentText, tone }),
    ...(hasInterval ? [words("verdict", (row) => text(`verdict.${row.verdict}`), detail)] : []),
    figures("towns", "municipalities", 0, number, { only: "csv" }),
  ];
}

export const onPage = (columns) => columns.filter((column) => column.only !== "csv");
