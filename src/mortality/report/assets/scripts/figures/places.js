// The excess from place to place: maps and ranked tables.

import { optionsOf } from "report/choices.js";
import { classesAt, map, mapLegend, provinceShapes, ramp, rowsOnMap, townShapes } from "report/charts/maps.js";
import { key } from "report/charts/timelines.js";
import { areaColumns, estimateColumns, figures } from "report/columns.js";
import { areaOf, around, fullName, isTown, isWithin, NATION, parentOf, townsOf } from "report/data/areas.js";
import { caveatOf, lateNote } from "report/data/estimates.js";
import { aboutOf, noteOf } from "report/figure.js";
import { listOf, number, percent, signed, text } from "report/language.js";

const RANKED_AT_FIRST = 10;

/** Strong colours are kept for areas outside their interval. The rest is what chance gives. */
function excessClasses(limits, { tintsWithin }) {
  const below = key(text("verdict.below"), "blue");
  const within = tintsWithin
    ? [
        key(text("class.withinLow"), "cool-1"),
        key(text("class.withinNear"), "neutral"),
        key(text("class.withinHigh"), "warm-1"),
      ]
    : [key(text("verdict.within"), "neutral")];
  const above = classesAt("percent", limits, ramp("warm").slice(1), (limit) => percent(limit, 0, signed)).classes.map(
    (entry) => ({ ...entry, label: text("class.above", { range: entry.label.toLowerCase() }) }),
  );
  function classOf(row) {
    if (row.verdict === "untested") return undefined;
    if (row.verdict === "above") return above[limits.filter((limit) => (row.percent ?? Infinity) >= limit).length];
    if (row.verdict === "below") return below;
    return within[tintsWithin ? Number(row.percent > -5) + Number(row.percent >= 5) : 0];
  }
  return { classes: [below, ...within, ...above], classOf };
}

/**
 * A map of any figure. `chosen` gets a dark border.
 * @param {Figure} figure
 * @returns {Figure}
 */
export function mapFigure({ shapes, scale, chosen, columns, ...more }) {
  if (!shapes.some((shape) => shape.row))
    return { ...more, missing: text(shapes.length ? "missing.figure" : "missing.outlines") };
  const isOutlined = ({ area }) => chosen && chosen !== NATION && isWithin(area, chosen);
  return {
    sources: ["outlines"],
    ...more,
    rows: rowsOnMap(shapes),
    columns: [...areaColumns(), ...columns],
    legend: [
      ...mapLegend(shapes, scale),
      ...(shapes.some(isOutlined) ? [key(fullName(chosen), "ink", "outline")] : []),
    ],
    chart: (width) => ({ panels: [map(width, shapes, scale, { isOutlined })] }),
  };
}

export async function provinceMap({ rows, method, area, ...more }) {
  const shapes = await provinceShapes(rows);
  return mapFigure({
    id: "province-map",
    title: text("provinceMap.title"),
    shapes,
    chosen: isTown(area) ? parentOf(area) : area,
    scale: excessClasses([25, 50, 100], { tintsWithin: true }),
    columns: estimateColumns(rows),
    note: noteOf(text("note.chance"), lateNote(rows), caveatOf(method)),
    ...more,
  });
}

/** The towns of an area, or a town's neighbours in its province. */
export const townScope = (area) => (isTown(area) ? parentOf(area) : area);

/** What a map of towns really shows, where only some have outlines. */
export function drawnPart(scope, shapes) {
  if (!shapes.length || shapes.length >= 0.95 * townsOf(scope).length) return fullName(scope);
  const towns = shapes.map((shape) => shape.area);
  const parts = [...Map.groupBy(towns, (town) => parentOf(parentOf(town))).values()].map(around);
  const isWhole = parts.length <= 4 && towns.length >= 0.95 * parts.flatMap(townsOf).length;
  return isWhole ? listOf(parts.map(fullName)) : text("period.partial", { period: fullName(scope) });
}

/** By default only towns outside their usual range get a colour. */
export async function townMap({ rows, method, area, about, note = text("note.chance"), ...more }) {
  const towns = townsOf(townScope(area));
  const shapes = await townShapes(towns, rows);
  const frame = {
    id: "town-map",
    title: text("townMap.title"),
    about: aboutOf(drawnPart(townScope(area), shapes), about),
    scale: excessClasses([100, 250, 500], { tintsWithin: false }),
    ...more,
  };
  if (!shapes.length) return { ...frame, missing: text("missing.townOutlines") };
  const isPart = shapes.length < towns.length;
  return mapFigure({
    ...frame,
    shapes,
    chosen: isTown(area) && area,
    columns: estimateColumns(rows),
    sources: ["townOutlines"],
    note: noteOf(
      isPart && text("townMap.part", { drawn: number(shapes.length), all: number(towns.length) }),
      note,
      lateNote(rows),
      caveatOf(method),
    ),
  });
}

/** Rows from the highest score down, each with its rank. Equal scores share one. */
export function ranked(rows, ...scores) {
  const compare = (a, b) => {
    for (const score of scores) if (score(a) !== score(b)) return score(b) - score(a);
    return 0;
  };
  let rank;
  return rows
    .toSorted(compare)
    .map((row, at, all) => Object.assign(row, { rank: (rank = at && !compare(all[at - 1], row) ? rank : at + 1) }));
}

const SCORES = {
  deaths: [(row) => row.excess],
  percent: [(row) => Number(row.verdict === "above"), (row) => row.percent ?? -Infinity],
};

export const rankControl = (choices, name, fallback) =>
  choices.control(
    name,
    optionsOf(Object.keys(SCORES), (order) => text(`rank.${order}`)),
    fallback,
  );

/**
 * @param {Figure} figure
 * @returns {Figure}
 */
export function rankingFigure({ rows, area, columns, ...more }) {
  if (!rows.length) return { ...more, missing: text("missing.figure") };
  return {
    limit: RANKED_AT_FIRST,
    ...more,
    rows,
    isChosen: (row) => row.area_code === area.area_code,
    columns: [figures("rank", "rank"), ...areaColumns({ isLinked: true }), ...columns],
  };
}

/**
 * @param {Figure} figure
 * @returns {Figure}
 */
export function excessRanking({ rows, order, method, about, ...more }) {
  return rankingFigure({
    about: aboutOf(about, text("rank.by", { order: text(`rank.${order}`).toLowerCase() })),
    rows: ranked(rows, ...SCORES[order]),
    columns: estimateColumns(rows, { isBrief: true }),
    note: noteOf(text(`note.rank.${order}`), text("note.signs"), lateNote(rows), caveatOf(method)),
    ...more,
  });
}

/** A region ranks its own provinces. Any other area is set among all of them. */
export const provinceScope = (area) => (area.area_level === "region" ? area : NATION);

export function provincesIn(rows, scope) {
  return rows.filter(
    (row) => areaOf(row.area_code).area_level === "province" && isWithin(areaOf(row.area_code), scope),
  );
}
