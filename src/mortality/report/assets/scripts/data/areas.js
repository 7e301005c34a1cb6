// Areas: their names, and what holds what.

import { byArea, rowsOf } from "report/data/tables.js";
import { known, nation, text } from "report/language.js";

const [STORED, OWN_TOWNS, COMPOSITES] = await Promise.all(
  ["areas", "own_towns", "composites"].map((name) => rowsOf(name)),
);
const BY_CODE = byArea(STORED);
const TOWNS_OF_OWN = Map.groupBy(OWN_TOWNS, (row) => row.area_code);

/** Places with no row in `areas`, such as the North or a former province. Each lists its `members`. */
export const COMPOSED = [...Map.groupBy(COMPOSITES, (row) => `${row.area_level} ${row.area_code}`).values()].map(
  (rows) => ({ ...rows[0], members: rows.map((row) => BY_CODE.get(row.member_code)) }),
);
for (const area of COMPOSED) if (!BY_CODE.has(area.area_code)) BY_CODE.set(area.area_code, area);

export const NATION = BY_CODE.get("IT");
const FEWEST_TOWNS_OF_ITALY = 7800; // for a file of an earlier release, which calls any extract Italy
NATION.is_extract ??= STORED.length < FEWEST_TOWNS_OF_ITALY;
if (NATION.is_extract) [nation.kind, NATION.area_name] = ["extract", "All towns in the data"];
export const areaOf = (code) => BY_CODE.get(code);
export const areasAt = (level) => STORED.filter((area) => area.area_level === level);
export const isTown = (area) => area.area_level === "municipality" && !area.members;
/** An area that is no part of the tree of regions, provinces and towns. */
export const isApart = (area) => area.area_level === "custom" || Boolean(area.members);

export function shortName(area) {
  if (area.area_level === "group") return text(`group.${area.area_code}`);
  return area === NATION ? known(area.area_name) : area.area_name;
}

/** A name that says which level is meant, since a province and its chief town share theirs. */
export function fullName(area) {
  if (["country", "region", "group"].includes(area.area_level) || area.is_health_authority) return shortName(area);
  const [name, province] = [area.area_name, area.area_level === "municipality" && parentOf(area).area_name];
  return text(name === province ? "area.chiefTown" : `area.${area.area_level}`, { name, province });
}

const lineage = (area) => (area === NATION ? [area] : [area, ...lineage(parentOf(area))]);
export const isWithin = (area, larger) =>
  area === larger || Boolean(larger.members?.includes(area)) || (area !== NATION && isWithin(parentOf(area), larger));

/** The smallest province, region or nation that holds all of these areas. */
export const around = (areas) =>
  lineage(areas[0] ?? NATION).find((one) => !isTown(one) && areas.every((area) => isWithin(area, one)));

export function parentOf(area) {
  return isApart(area) ? (area.holder ??= around(townsOf(area))) : (areaOf(area.parent_code) ?? NATION);
}

export function townsOf(area) {
  if (area.members) return area.members.flatMap(townsOf);
  if (isTown(area)) return [area];
  if (!isApart(area)) return (area.towns ??= areasAt("municipality").filter((town) => isWithin(town, area)));
  return (TOWNS_OF_OWN.get(area.area_code) ?? []).map((row) => areaOf(row.municipality_code));
}

export const authorityOf = (town) =>
  OWN_TOWNS.filter((row) => row.municipality_code === town.area_code)
    .map((row) => areaOf(row.area_code))
    .find((area) => area.is_health_authority);

/** The area itself or the smallest around it that has rows, with those rows. */
export async function nearestWithRows(area, fetchRows) {
  for (const shown of lineage(area)) {
    const rows = await fetchRows(shown.area_code);
    if (rows.length) return { shown, rows };
  }
  return { shown: area, rows: [] };
}
