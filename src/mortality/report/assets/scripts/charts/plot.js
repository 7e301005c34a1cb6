// Vega specifications from plain marks. Text from the data is only ever a mark's data, never
// part of an expression.

import { DAY, dayAndMonth, monthName, shortNumber, yearOf } from "report/language.js";
import { inflate } from "report/data/unpacking.js";

// The page carries the charting library packed, which saves half a megabyte.
const LIBRARY = new TextDecoder().decode(await inflate(document.getElementById("library").textContent));
document.head.append(Object.assign(document.createElement("script"), { textContent: LIBRARY }));

export const FONT = '"Helvetica Neue", Helvetica, Arial, sans-serif';
export const colour = (name) => `var(--${name})`;

const TICK_LABELS = {
  number: (value) => shortNumber(value),
  signed: (value) => shortNumber(value, "exceptZero"),
  plain: String,
  // A tick always names its own year, so that thinning the ticks cannot shift the reading.
  year: (time) => String(yearOf(time)),
  month: (time) => `${monthName(time, "short")} ${yearOf(time)}`,
  day: (time) => dayAndMonth(time, "short"),
};
const OPTIONS = {
  mode: "vega",
  renderer: "svg",
  actions: false,
  tooltip: false,
  hover: false,
  defaultStyle: false,
  expressionFunctions: { tickLabel: (kind, value) => TICK_LABELS[kind](value) },
};

/** The least and the greatest of the numbers among the values. */
export function extent(values) {
  const numbers = values.filter(Number.isFinite);
  return [numbers.reduce((a, b) => Math.min(a, b), Infinity), numbers.reduce((a, b) => Math.max(a, b), -Infinity)];
}

export const range = (from, to, step = 1) =>
  Array.from({ length: Math.ceil((to - from) / step) }, (_, at) => from + at * step);

const CONFIG = {
  background: null,
  axis: {
    domain: false,
    ticks: false,
    labelPadding: 5,
    labelFont: FONT,
    labelFontSize: 12,
    labelColor: colour("soft"),
    labelOverlap: true,
    labelSeparation: 6,
    titleFont: FONT,
    titleFontSize: 12,
    titleFontWeight: 400,
    titleColor: colour("soft"),
    gridColor: colour("rule"),
    domainColor: colour("grey"),
    tickColor: colour("grey"),
  },
  text: { font: FONT, fontSize: 12, fill: colour("ink"), baseline: "middle" },
  title: { font: FONT, fontSize: 13, color: colour("ink"), anchor: "start", offset: 4 },
};

/** Ticks on the first of a month, or of a year, as many as fit. */
function timeTicks([from, to], width) {
  const most = Math.max(2, Math.floor(width / 78));
  const days = (to - from) / DAY;
  if (days < 70) {
    const step = 7 * Math.ceil(days / 7 / most);
    return { label: "day", values: range(from, to, step * DAY) };
  }
  const months =
    [1, 2, 3, 4, 6, 12, 24, 60].find((step) => days / 30.5 / step <= (step < 12 ? most : 1.6 * most)) ?? 120;
  const starts = range(12 * yearOf(from), 12 * yearOf(to) + 12).filter((month) => month % months === 0);
  const values = starts
    .map((month) => Date.UTC(Math.floor(month / 12), month % 12))
    .filter((time) => time >= from && time < to);
  return { label: months < 12 || days < 1200 ? "month" : "year", values };
}

function scaleOf(name, axis, marks) {
  const length = name === "x" ? "width" : "height";
  if (axis.bands) return { name, type: "band", range: length, domain: [...axis.bands.keys()] };
  const values = marks.flatMap((mark) => mark.values.flatMap((value) => [value[name], value[`${name}2`]]));
  const domain = axis.domain ?? extent(values);
  return {
    name,
    type: "linear",
    range: length,
    domain,
    zero: Boolean(axis.zero),
    nice: !axis.domain && !axis.grid && 10,
    padding: axis.grid ? 8 : 0,
  };
}

function tickCount(name, axis, size) {
  if (axis.grid) return Math.max(2, Math.floor((size - 140) / 90)); // names and figures flank it
  return Math.max(3, Math.round(size / (name === "x" ? 110 : 55)));
}

function axisOf(name, axis, size) {
  const { label = "number", values } = axis.isTime ? timeTicks(axis.domain, size) : axis;
  const common = {
    scale: name,
    title: axis.title,
    values,
    tickCount: values ? undefined : tickCount(name, axis, size),
    tickMinStep: label === "plain" ? 1 : undefined,
    encode: {
      labels: {
        update: {
          text: axis.bands ? { scale: "bandLabels", field: "value" } : { signal: `tickLabel('${label}', datum.value)` },
        },
      },
    },
  };
  if (name === "y") {
    const titleAbove = { titleAngle: 0, titleAlign: "left", titleBaseline: "bottom", titleX: 0, titleY: -8 };
    return {
      ...common,
      ...titleAbove,
      orient: "left",
      grid: !axis.bands,
      ...(axis.bands && { labelOverlap: false, labelColor: colour("ink") }),
    };
  }
  // A date's label starts at its tick, as the month or year that it names does.
  const fromTick = axis.isTime && { labelAlign: "left", labelPadding: 2, tickSize: 6, labelBound: 14 };
  return { ...common, orient: "bottom", grid: Boolean(axis.grid), domain: !axis.grid, ticks: !axis.grid, ...fromTick };
}

/** Where a mark stands along one axis. With no place on it, a rectangle or rule spans the whole. */
function placement(name, mark, axis) {
  const [first, end] = [mark.values[0] ?? {}, `${name}2`];
  const spans = mark.type === "rect" || mark.type === "rule";
  const whole = { signal: name === "x" ? "width" : "height" };
  if (!(name in first)) return spans ? { [name]: { value: 0 }, [end]: whole } : { [name]: whole };
  const at = (field, band) => ({ scale: name, field, band });
  if (axis.bands && mark.type === "rect")
    return { [name]: at(name, mark.inset ?? 0), [end]: at(name, 1 - (mark.inset ?? 0)) };
  return { [name]: at(name, axis.bands && 0.5), ...(end in first && { [end]: at(end) }) };
}

function markOf(mark, at, x, y) {
  const { type, values, style = {}, role } = mark;
  const paint = type === "line" || type === "rule" ? "stroke" : "fill";
  const enter = {
    ...placement("x", mark, x),
    ...placement("y", mark, y),
    [paint]: values[0]?.colour ? { field: "colour" } : { value: mark.colour ?? colour("ink") },
    ...(type === "text" && { text: { field: "text" } }),
    ...((type === "line" || type === "area") && {
      defined: { signal: "isValid(datum.y)" },
      strokeJoin: { value: "round" },
    }),
    ...Object.fromEntries(Object.entries(style).map(([name, value]) => [name, { value }])),
  };
  return { type, role, from: { data: `values${at}` }, encode: { enter } };
}

/** @param {{ width: number, height: number, title?: string } & Row} options */
export function specification({ width, height, title, ...rest }) {
  return { width, height, aria: false, config: CONFIG, title: title && { text: title }, ...rest };
}

/**
 * A mark is {type, values, colour, style}, and each value {x, x2, y, y2, colour, text}, as needed.
 * An axis is {title, label, zero, domain, values, grid}, or has `isTime`, or `bands`, whose places are 0, 1, 2.
 */
/** @param {Plot} options */
export function plot({ width, height, title, x, y, marks: all }) {
  const marks = all.filter((mark) => mark && mark.values.length);
  const bands = x.bands ?? y.bands ?? [];
  return specification({
    width,
    height,
    title,
    padding: { left: 1, top: 4, right: title ? 18 : 8, bottom: title ? 14 : 4 },
    autosize: { type: "fit", contains: "padding" },
    data: marks.map(({ values }, at) => ({ name: `values${at}`, values })),
    scales: [
      scaleOf("x", x, marks),
      scaleOf("y", y, marks),
      { name: "bandLabels", type: "ordinal", domain: [...bands.keys()], range: bands },
    ],
    axes: [axisOf("x", x, width - 50), axisOf("y", y, height - 40)],
    marks: marks.map((mark, at) => markOf(mark, at, x, y)),
  });
}

/**
 * Unseen rectangles that catch the pointer for their `row`, so that nobody must aim at a thin line.
 * Vega writes a role into the class: here `role-target readable`.
 */
export const targets = (values) => ({ type: "rect", role: "target readable", colour: "transparent", values });
export const zeroLine = (axis, at = 0) => ({ type: "rule", colour: colour("soft"), values: [{ [axis]: at }] });

/** A panel for each item, in as many columns as fit. */
export function panelsOf(width, items, narrowest, panel) {
  const across = Math.max(1, Math.min(items.length, Math.floor(width / narrowest)));
  return { across, panels: items.map((item) => panel(item, Math.floor(width / across))) };
}

export async function draw(panel) {
  const container = document.createElement("div");
  (await vegaEmbed(container, panel, OPTIONS)).finalize();
  const drawing = container.querySelector("svg");
  drawing.setAttribute("aria-hidden", "true"); // its figure has a name, a readout and a table
  return drawing;
}
