// Finding an estimate of the excess, and naming its parts.

import { isTown, townsOf } from "report/data/areas.js";
import { periodForTowns } from "report/data/periods.js";
import { distinct, hasTable, referenceYears, rowsOf } from "report/data/tables.js";
import { amount, between, hasText, number, percent, signed, text } from "report/language.js";

export const GROUPS = await rowsOf("groups");
export const EVERYONE = { sex: "all", age_group: "all" };
export const EUROMOMO_AGES = ["0-14", "15-44", "45-64", "65-74", "75-84", "85+"];
export const KNOWN_METHODS = ["pooled", "historical_mean", "historical_rate", "negative_binomial", "small_area"];
export const METHODS = [...new Set([...KNOWN_METHODS, ...distinct(GROUPS, "method")])].filter((method) =>
  GROUPS.some((group) => group.method === method),
);

/** Those by which a server answers any question. */
export const OPEN_METHODS = hasTable("since_event")
  ? ["pooled", "pre_pandemic", "historical_mean", "eurostat", "recent_mean"]
  : ["pooled"];

export const methodName = (method) => (hasText(`method.${method}`) ? text(`method.${method}`) : method);
export const baselineName = (method) => text([`baseline.of.${method}`, "baseline"], { method: methodName(method) });
export const ageName = (age) => (age === "all" ? text("ages.all") : text("ages.some", { ages: age.replace("-", "–") }));
export const groupName = ({ sex, age_group }) => `${text(`sex.${sex}`)}, ${ageName(age_group).toLowerCase()}`;

/** How a method misleads, to be said wherever its figures are. */
export const caveatOf = (method) =>
  hasText(`caveat.${method}`) ? text(`caveat.${method}`, { years: referenceYears }) : "";

export function lateNote(rows) {
  if (!hasTable("recent")) return text("note.uncorrected");
  return rows.some((row) => row.late > 0) ? text("note.late") : "";
}

/** Towns that did not report are in neither the observed nor the expected deaths. */
export function missingTownsNote(area, row) {
  const all = townsOf(area).length;
  return row.municipalities < all
    ? text("note.missingTowns", { count: number(row.municipalities), all: number(all) })
    : "";
}

export function changingTownsNote(rows) {
  const ofEachArea = [...Map.groupBy(rows, (row) => row.area_code).values()];
  return ofEachArea.some((own) => distinct(own, "municipalities").length > 1) ? text("note.changingTowns") : "";
}

/** An area's rows, for every period and method unless `wanted` names one. */
export function estimatesOf(area, wanted) {
  return rowsOf(isTown(area) ? "town_estimates" : "estimates", { ...wanted, area_code: area.area_code });
}

/** One area's rows for a period, one for each method. */
export async function methodsFor(area, period, { sex, age_group }) {
  if (!isTown(area)) return estimatesOf(area, { sex, age_group, period_name: period.period_name });
  const sameDays = periodForTowns(period);
  return sameDays && age_group === "all" ? estimatesOf(area, { sex, period_name: sameDays.period_name }) : [];
}

/** `pooled` wherever the area has it. */
export async function defaultMethod(area) {
  const pooled = await estimatesOf(area, { method: "pooled", ...(isTown(area) ? { sex: "all" } : EVERYONE) });
  return pooled.length || !METHODS.includes("historical_mean") ? METHODS[0] : "historical_mean";
}

export const signedOrZero = (value, digits) => signed(value, Math.abs(value) < 0.5 / 10 ** digits ? 0 : digits);
export const excessText = (row) => signed(row.excess, row.digits);
export const percentText = (row) => percent(row.percent, row.percentDigits, signed);
export const rangeText = ({ lower, upper, digits }) =>
  lower === null ? "–" : between(amount(lower, digits, signed), amount(upper, digits, signed));
