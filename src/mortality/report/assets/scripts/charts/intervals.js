// Figures with their 95% intervals: as bars across, as bars by year, and as a line by year.

import { colour, extent, plot, targets, zeroLine } from "report/charts/plot.js";

const [SHORTEST_ROW, TALLEST_ROW] = [24, 40];
const whiskers = (values) => ({ type: "rule", values, style: { strokeWidth: 1.4 } });
const hasInterval = (item) => item.lower !== null && item.lower !== undefined;

/** Items are {label, value, lower, upper, text, colour, isChosen, row}. */
export function barsAcross(width, all, title, label = "signed") {
  const items = all.map((item, y) => ({ ...item, y }));
  const figure = (isChosen) => ({
    type: "text",
    style: { dx: 66, align: "right", fontWeight: isChosen ? 700 : 400 },
    values: items.filter((item) => Boolean(item.isChosen) === isChosen).map(({ y, text }) => ({ y, text })),
  });
  return plot({
    width,
    height: 52 + Math.min(TALLEST_ROW, Math.max(SHORTEST_ROW, 240 / items.length)) * items.length,
    x: { title, zero: true, grid: true, label },
    y: { bands: items.map((item) => item.label) },
    marks: [
      { type: "rect", colour: colour("chosen"), values: items.filter((item) => item.isChosen).map(({ y }) => ({ y })) },
      {
        type: "rect",
        inset: 0.2,
        values: items.map((item) => ({ y: item.y, x: 0, x2: item.value, colour: item.colour })),
      },
      zeroLine("x"),
      whiskers(items.filter(hasInterval).map((item) => ({ y: item.y, x: item.lower, x2: item.upper }))),
      figure(false),
      figure(true),
      targets(items.map(({ y, row }) => ({ y, row }))),
    ],
  });
}

/** An axis of years, and the targets along it, for items that have `year` and `row`. */
export function yearly(items) {
  const [first, last] = extent(items.map((item) => item.year));
  return {
    x: { label: "plain", domain: [first - 0.5, last + 0.5] },
    catchers: targets(items.map(({ year, row }) => ({ x: year - 0.5, x2: year + 0.5, row }))),
  };
}

/** Items are {year, value, lower, upper, colour, isChosen, row}. */
export function barsByYear(width, items, y) {
  const { x, catchers } = yearly(items);
  return plot({
    width,
    height: 290,
    x,
    y: { ...y, zero: true },
    marks: [
      {
        type: "rect",
        colour: colour("chosen"),
        values: items.filter((item) => item.isChosen).map(({ year }) => ({ x: year - 0.5, x2: year + 0.5 })),
      },
      {
        type: "rect",
        values: items.map((item) => ({
          x: item.year - 0.36,
          x2: item.year + 0.36,
          y: 0,
          y2: item.value,
          colour: item.colour,
        })),
      },
      zeroLine("y"),
      whiskers(items.filter(hasInterval).map((item) => ({ x: item.year, y: item.lower, y2: item.upper }))),
      catchers,
    ],
  });
}

/** The marks of a line of yearly points, from `field` and its interval if the rows have one. */
export function yearLine(rows, field, name, { shift = 0, dash = undefined } = {}) {
  const known = rows.filter((row) => Number.isFinite(row[field]));
  const points = known.map((row) => ({ x: row.year + shift, y: row[field] }));
  const broken = points.flatMap((point, at) =>
    at && point.x - points[at - 1].x > 1.5 ? [{ ...point, y: null }, point] : [point],
  );
  const ranges = known
    .filter((row) => Number.isFinite(row[`${field}_lower`]))
    .map((row) => ({ x: row.year + shift, y: row[`${field}_lower`], y2: row[`${field}_upper`] }));
  return [
    !shift && {
      type: "line",
      colour: colour(name),
      values: broken,
      style: { strokeWidth: 1.6, strokeDash: dash ?? [] },
    },
    { ...whiskers(ranges), colour: colour(name) },
    { type: "symbol", colour: colour(name), values: points, style: { size: dash ? 14 : 36 } },
  ];
}
