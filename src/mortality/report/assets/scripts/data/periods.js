// Periods, and what to call them.

import { build, rowsOf } from "report/data/tables.js";
import { capitalised, hasText, monthName, text, yearOf } from "report/language.js";

export const PERIODS = await rowsOf("periods");
export const periodOf = (name) => PERIODS.find((period) => period.period_name === name);

/** late_may as Late may. Any other name is as the user wrote it. */
const asLabel = (name) => (/^[\p{L}\d]+(_[\p{L}\d]+)+$/u.test(name) ? capitalised(name.replaceAll("_", " ")) : name);

export function periodName({ period_name: name, is_partial }) {
  const [, kind, year, rest] = name.match(/^(year|summer|winter|month)_(\d{4})(?:_(\d\d))?$/) ?? [];
  let words = hasText(`period.named.${name}`) ? text(`period.named.${name}`) : asLabel(name);
  if (kind === "month" && rest >= 1 && rest <= 12)
    words = `${capitalised(monthName(Date.UTC(year, rest - 1)))} ${year}`;
  else if (kind && kind !== "month" && (kind === "winter") === Boolean(rest))
    words = text(`period.${kind}`, { year, rest });
  return is_partial ? text("period.partial", { period: words }) : words;
}

/** For a list: by kind, the newest first. */
export function periodOptions(periods = PERIODS) {
  return ["year", "named", "winter", "summer", "month"].flatMap((kind) => {
    const ofKind = periods.filter((period) => period.kind === kind);
    return (kind === "named" ? ofKind : ofKind.toReversed()).map((period) => ({
      value: period.period_name,
      label: periodName(period),
      group: text(`periods.${kind}`),
    }));
  });
}

/** The last whole one of its kind, if there is one. */
export function latestPeriod(kind = "year", periods = PERIODS) {
  const years = periods.filter((period) => period.kind === kind);
  return years.findLast((year) => !year.is_partial) ?? years.at(-1) ?? periods.at(-1);
}

/** Towns have no months, but a named period may cover the very same days. */
export function periodForTowns(period) {
  return [period, ...PERIODS].find(
    (other) => other.has_towns && other.start_date === period.start_date && other.end_date === period.end_date,
  );
}

/** For figures by year, which get no correction for late registration. */
export function provisionalYearNote(rows) {
  const year = Math.max(...rows.map((row) => row.year));
  return build.provisional_from !== null && year >= yearOf(build.provisional_from)
    ? text("note.provisionalYear", { year })
    : "";
}

/** A week belongs to the period that holds its middle day. */
export const isIn = (period) => (week) => {
  const middle = (week.start_date + week.end_date) / 2;
  return middle >= period.start_date && middle <= period.end_date;
};
