// Areas: their names, what holds what, and finding one by typing.

import { byArea, rowsOf } from "report/data/tables.js";
import { text } from "report/language.js";

const AREAS = await rowsOf("areas");
const BY_CODE = byArea(AREAS);
const [OWN_TOWNS, OTHER_NAMES] = await Promise.all([rowsOf("own_towns"), rowsOf("other_names")]);
const LEVELS = ["country", "custom", "region", "province", "municipality"];
let searchKeys;

export const NATION = BY_CODE.get("IT");
export const areaOf = (code) => BY_CODE.get(code);
export const areasAt = (level) => AREAS.filter((area) => area.area_level === level);
export const isTown = (area) => area.area_level === "municipality";
export const parentOf = (area) => areaOf(area.parent_code) ?? NATION;
export const shortName = (area) => (area === NATION ? text("italy") : area.area_name);

/** A name that says which level is meant, since a province and its chief town share theirs. */
export function fullName(area) {
  if (area === NATION || area.area_level === "region") return shortName(area);
  const [name, province] = [area.area_name, parentOf(area).area_name];
  return text(isTown(area) && name === province ? "area.chiefTown" : `area.${area.area_level}`, { name, province });
}

const lineage = (area) => (area === NATION ? [area] : [area, ...lineage(parentOf(area))]);
export const isWithin = (area, larger) => area === larger || (area !== NATION && isWithin(parentOf(area), larger));

export function townsOf(area) {
  if (area.area_level !== "custom") return areasAt("municipality").filter((town) => isWithin(town, area));
  return OWN_TOWNS.filter((row) => row.area_code === area.area_code).map((row) => areaOf(row.municipality_code));
}

/** The area itself or the smallest around it that has rows, with those rows. */
export async function nearestWithRows(area, fetchRows) {
  for (const shown of lineage(area)) {
    const rows = await fetchRows(shown.area_code);
    if (rows.length) return { shown, rows };
  }
  return { shown: area, rows: [] };
}

// The rule of area_names.name_key. A test holds the two equal.
const plain = (name) =>
  name
    .normalize("NFD")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .replace(/\p{M}/gu, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .replace(/(?<!\d) | (?!\d)/g, "");

/** Whole names first, then beginnings, then any part. Among equals the larger area leads. */
export function findAreas(typed, most) {
  const wanted = plain(typed);
  if (!wanted) {
    const named = AREAS.filter((area) => area.area_name.includes(typed.trim()) && !isTown(area));
    return named.sort((a, b) => LEVELS.indexOf(a.area_level) - LEVELS.indexOf(b.area_level)).slice(0, most);
  }
  searchKeys ??= [
    ...AREAS.flatMap((area) => [
      [area, plain(area.area_name)],
      [area, plain(area.area_code)],
    ]),
    ...OTHER_NAMES.map((row) => [areaOf(row.area_code), row.name_key]),
    [NATION, "italia"],
  ];
  const found = searchKeys
    .filter(([, key]) => key.includes(wanted))
    .map(([area, key]) => ({
      area,
      key,
      order: 10 * (key === wanted ? 0 : key.startsWith(wanted) ? 1 : 2) + LEVELS.indexOf(area.area_level),
    }));
  found.sort((a, b) => a.order - b.order || a.key.length - b.key.length);
  return [...new Set(found.map(({ area }) => area))].slice(0, most);
}
