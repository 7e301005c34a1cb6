// The tables of queries.py. A part is unpacked, or fetched, when it is first asked for.

import { request } from "report/data/live.js";
import { restoreEstimate, unpack } from "report/data/unpacking.js";
import { isoDate } from "report/language.js";

const TABLES = JSON.parse(document.getElementById("data").textContent);

/** False if an earlier release built the warehouse, without this table. */
export const hasTable = (name) => name in TABLES;

async function packedRows({ splitBy, parts }, wanted) {
  const needed = parts.filter(({ key }) =>
    splitBy.every((column, at) => !(column in wanted) || wanted[column] === key[at]),
  );
  const finders = await Promise.all(needed.map((part) => (part.find ??= unpack(part.packed))));
  const withinParts = Object.fromEntries(Object.entries(wanted).filter(([column]) => !splitBy.includes(column)));
  return [].concat(...finders.map((find) => find(withinParts)));
}

async function servedRows(name, wanted) {
  const values = Object.entries(wanted).map(([column, value]) => [
    column,
    column.endsWith("_date") ? isoDate(value) : value,
  ]);
  return (await unpack(await request(`tables/${name}`, Object.fromEntries(values.sort()))))({});
}

export async function rowsOf(name, wanted = {}) {
  if (!hasTable(name)) return [];
  const table = TABLES[name];
  const rows = await (table.parts ? packedRows(table, wanted) : servedRows(name, wanted));
  return table.isEstimates ? rows.map(restoreEstimate) : rows;
}

export const distinct = (rows, column) => [...new Set(rows.map((row) => row[column]))];
export const byArea = (rows) => new Map(rows.map((row) => [row.area_code, row]));

export const [build] = await rowsOf("build");
export const settings = JSON.parse(build.settings);
export const referenceYears = `${settings.reference_first_year}–${settings.reference_last_year}`;
