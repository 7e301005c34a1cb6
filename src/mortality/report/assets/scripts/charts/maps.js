// Maps of provinces and towns, coloured by class.

import { colour, extent, range, specification } from "report/charts/plot.js";
import { areaOf, areasAt } from "report/data/areas.js";
import { byArea, rowsOf } from "report/data/tables.js";
import { shortNumber, text } from "report/language.js";

const EAST_WEST_SCALE = Math.cos((42 * Math.PI) / 180); // a degree of longitude is this much shorter
const TALLEST = 560;
const MOST_SHAPES = 2500;
const ROUND_STEPS = [0.25, 0.5, 1, 2, 3, 5, 10, 20, 25, 50, 100, 200, 500, 1000];
const loaded = new Map();

/** For each area its rings, as GeoJSON, and the corners of the box around them. */
async function readOutlines(table) {
  const outlines = new Map();
  let [ringNumber, ring] = [-1, []];
  for (const { area_code, ring: number, x, y } of await rowsOf(table)) {
    if (!outlines.has(area_code))
      outlines.set(area_code, {
        type: "Polygon",
        coordinates: [],
        box: [
          [Infinity, -Infinity],
          [Infinity, -Infinity],
        ],
      });
    if (number !== ringNumber) outlines.get(area_code).coordinates.push((ring = []));
    ringNumber = number;
    const point = [x * EAST_WEST_SCALE, -y];
    ring.push(point);
    outlines.get(area_code).box.forEach((ends, axis) => {
      ends[0] = Math.min(ends[0], point[axis]);
      ends[1] = Math.max(ends[1], point[axis]);
    });
  }
  return outlines;
}

function outlinesOf(level) {
  if (!loaded.has(level)) loaded.set(level, readOutlines(`${level}_outlines`));
  return loaded.get(level);
}

/** Each province with its row. It takes its region's if no province there has one. */
export async function provinceShapes(rows) {
  const [outlines, found] = [await outlinesOf("province"), byArea(rows)];
  const provinces = areasAt("province").filter((area) => outlines.has(area.area_code));
  const divided = new Set(provinces.filter((area) => found.has(area.area_code)).map((area) => area.parent_code));
  return provinces.map((area) => ({
    area,
    outline: outlines.get(area.area_code),
    row: found.get(divided.has(area.parent_code) ? area.area_code : area.parent_code),
  }));
}

export async function townShapes(towns, rows) {
  const [outlines, found] = [await outlinesOf("town"), byArea(rows)];
  return towns
    .filter((town) => outlines.has(town.area_code))
    .map((area) => ({ area, outline: outlines.get(area.area_code), row: found.get(area.area_code) }));
}

/** The rows that the shapes show, each once, by name. */
export function rowsOnMap(shapes) {
  const name = (row) => areaOf(row.area_code).area_name;
  const { compare } = new Intl.Collator("it");
  return [...new Set(shapes.map((shape) => shape.row).filter(Boolean))].sort((a, b) => compare(name(a), name(b)));
}

export const ramp = (family) => [1, 2, 3, 4, 5].map((step) => `${family}-${step}`);

/** A scale is {classes, classOf(row)}, where a class is a legend's entry. */
export function classesAt(field, breaks, colours, show = shortNumber) {
  const labels = breaks.length
    ? [
        text("class.under", { limit: show(breaks[0]) }),
        ...breaks.slice(1).map((upper, at) => text("class.between", { lower: show(breaks[at]), upper: show(upper) })),
        text("class.over", { limit: show(breaks.at(-1)) }),
      ]
    : [text("class.any")];
  const classes = labels.map((label, at) => ({ label, colour: colour(colours[at]) }));
  return {
    classes,
    classOf: (row) => (row[field] === null ? undefined : classes[breaks.filter((limit) => row[field] >= limit).length]),
  };
}

/** Up to five classes with round limits that suit the rows. */
export function roundClasses(rows, field, family, show) {
  const [least, most] = extent(rows.map((row) => row[field]));
  const limits = (step) =>
    range(Math.floor(least / step) + 1, Math.ceil(most / step)).map((multiple) => multiple * step);
  const breaks = least < most ? (ROUND_STEPS.map(limits).find((found) => found.length <= 4) ?? []) : [];
  const colours = ramp(family);
  const spread = [...breaks, 0].map((_, at) => colours[Math.round((4 * at) / Math.max(breaks.length, 1))]);
  return classesAt(field, breaks, spread, show);
}

export function mapLegend(shapes, { classes, classOf }) {
  const isUnknown = shapes.some(({ row }) => !row || !classOf(row));
  return [...classes, ...(isUnknown ? [{ label: text("class.none"), colour: colour("unknown") }] : [])];
}

/** Among thousands, a town is too small to point at. Ordinary ones of a colour draw faster as one shape. */
function mergeOrdinary(shapes, classOf) {
  const paint = (row) => (row && classOf(row)?.colour) ?? colour("unknown");
  const isMerged = ({ row }) => shapes.length > MOST_SHAPES && row?.verdict === "within";
  const merged = [...Map.groupBy(shapes.filter(isMerged), ({ row }) => paint(row))].map(([fill, alike]) => ({
    outline: { type: "MultiPolygon", coordinates: alike.map(({ outline }) => outline.coordinates) },
    colour: fill,
  }));
  return [
    ...merged,
    ...shapes.filter((shape) => !isMerged(shape)).map(({ outline, row }) => ({ outline, row, colour: paint(row) })),
  ];
}

/** `isOutlined` picks the shapes that get a dark border. */
export function map(width, shapes, { classOf }, { title = undefined, isOutlined = (_shape) => false } = {}) {
  const [[west, east], [north, south]] = [0, 1].map((axis) =>
    extent(shapes.flatMap(({ outline }) => outline.box[axis])),
  );
  const tallest = Math.min(TALLEST, 200 + 30 * shapes.length); // a few simplified outlines look crude when large
  const scale = Math.min((width - 6) / (east - west || 1), tallest / (south - north || 1));
  const top = title ? 22 : 3;
  const layer = (name, role, enter) => ({
    type: "shape",
    role,
    from: { data: name },
    transform: [{ type: "geoshape", projection: "flat", field: "datum.outline" }],
    encode: { enter },
  });
  return specification({
    width,
    height: Math.ceil(scale * (south - north)) + top + 3,
    padding: 0,
    autosize: "none",
    projections: [
      { name: "flat", type: "identity", scale, translate: [(width - scale * (west + east)) / 2, top - scale * north] },
    ],
    data: [
      { name: "all", values: mergeOrdinary(shapes, classOf) },
      { name: "outlined", values: shapes.filter(isOutlined).map(({ outline }) => ({ outline })) },
      { name: "title", values: title ? [{ title }] : [] },
    ],
    marks: [
      layer("all", "shapes readable", {
        fill: { field: "colour" },
        stroke: { value: colour(shapes.length > 400 ? "paper" : "grey") },
        strokeWidth: { value: 0.3 },
      }),
      // A pale edge under the dark one shows it on the darkest colour, and on the lightest.
      ...Object.entries(title ? { ink: 0.6 } : { paper: 4.5, ink: 1.8 }).map(([name, thickness]) =>
        layer("outlined", undefined, {
          stroke: { value: colour(name) },
          strokeWidth: { value: thickness },
          strokeJoin: { value: "round" },
        }),
      ),
      {
        type: "text",
        from: { data: "title" },
        encode: { enter: { x: { value: 2 }, y: { value: 10 }, text: { field: "title" }, fontWeight: { value: 700 } } },
      },
    ],
  });
}
