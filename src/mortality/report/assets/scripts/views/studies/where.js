// Where the deaths fell, and how concentrated they were.

import { classesAt, map, mapLegend, provinceShapes, ramp, roundClasses, rowsOnMap } from "report/charts/maps.js";
import { colour, extent, panelsOf, plot, targets } from "report/charts/plot.js";
import { key, line } from "report/charts/timelines.js";
import { areaColumns, day, figures, words, yesOrNo } from "report/columns.js";
import { ageName, baselineName, caveatOf, EVERYONE } from "report/data/estimates.js";
import { periodForTowns, periodName } from "report/data/periods.js";
import { distinct, rowsOf } from "report/data/tables.js";
import { aboutOf, noteOf } from "report/figure.js";
import { mapFigure, provinceMap, townMap } from "report/figures/places.js";
import { DAY, dayAndMonth, percent, text } from "report/language.js";

const MARKED_RANKS = [3, 7, 22]; // those that Henry reports

async function towns({ area, period, method }) {
  const ofMethod = (one) =>
    rowsOf("town_estimates", { method: one, sex: "all", period_name: periodForTowns(period)?.period_name });
  const shown = (await ofMethod(method)).length ? method : "historical_mean"; // the paper's own, and named as such
  return townMap({
    rows: await ofMethod(shown),
    method: shown,
    area,
    about: aboutOf(periodName(period), baselineName(shown)),
  });
}

async function ratiosByAge(wanted, about) {
  const frame = { id: "smr-maps", title: text("smrMaps.title"), about, isWide: true };
  const all = await rowsOf("ages", wanted);
  const groups = await Promise.all(
    distinct(all, "age_group").map(async (age) => ({
      age,
      shapes: await provinceShapes(all.filter((row) => row.age_group === age)),
    })),
  );
  if (!groups[0]?.shapes.length) return { ...frame, missing: text("missing.figure") };
  const scale = classesAt(
    "smr",
    [0.85, 0.95, 1.05, 1.15, 1.3, 1.6, 2.2],
    ["blue", "cool-1", "neutral", ...ramp("warm")],
  );
  return {
    ...frame,
    sources: ["outlines"],
    note: noteOf(text("smrMaps.note"), caveatOf(wanted.method)),
    rows: groups.flatMap(({ shapes }) => rowsOnMap(shapes)),
    legend: [
      ...mapLegend(
        groups.flatMap(({ shapes }) => shapes),
        scale,
      ),
      key(text("column.outside"), "ink", "outline"),
    ],
    columns: [
      ...areaColumns(),
      words("age", (row) => ageName(row.age_group)),
      figures("smr", "smr", 2),
      yesOrNo("outside", "is_significant"),
    ],
    chart: (width) =>
      panelsOf(width, groups, width < 600 ? 160 : 135, ({ age, shapes }, each) =>
        map(each, shapes, scale, { title: ageName(age), isOutlined: ({ row }) => row?.is_significant }),
      ),
  };
}

/** Five classes of whole weeks, which hold about as many provinces each. */
function weekClasses(rows) {
  const starts = rows.map((row) => row.peak_week_start).sort((a, b) => a - b);
  const breaks = [...new Set([1, 2, 3, 4].map((fifth) => starts[Math.floor((fifth * starts.length) / 5)]))].filter(
    (start) => start > starts[0],
  );
  const scale = classesAt("peak_week_start", breaks, ramp("deep").reverse(), String);
  scale.classes.forEach((entry, at) => {
    const own = distinct(
      rows.filter((row) => scale.classOf(row) === entry),
      "peak_week_start",
    );
    const [first, last] = own.length ? extent(own) : [breaks[at - 1], breaks[at - 1]];
    entry.label = `${dayAndMonth(first, "short")} – ${dayAndMonth(last + 6 * DAY, "short")}`;
  });
  return scale;
}

async function peaks(wanted, about) {
  const shapes = await provinceShapes(await rowsOf("peaks", wanted));
  const rows = rowsOnMap(shapes);
  return [
    mapFigure({
      id: "peak-week",
      title: text("peakWeek.title"),
      about,
      note: text("peakWeek.note"),
      shapes,
      scale: rows.length && weekClasses(rows),
      columns: [day("peakWeek", "peak_week_start")],
    }),
    mapFigure({
      id: "peak-height",
      title: text("peakHeight.title"),
      about,
      note: text("peakHeight.note"),
      shapes,
      scale: classesAt("smr", [1.25, 1.5, 2, 3, 5], ["neutral", ...ramp("warm")]),
      columns: [figures("smr", "smr", 2)],
    }),
  ];
}

async function concentration(wanted, about) {
  const frame = { id: "concentration", title: text("concentration.title"), about };
  const rows = await rowsOf("concentration", wanted);
  if (!Number.isFinite(rows[0]?.excess))
    return { ...frame, missing: text(rows.length ? "concentration.none" : "missing.figure") };
  const marked = rows
    .filter((row) => MARKED_RANKS.includes(row.rank))
    .map((row) => ({
      x: row.rank,
      y: row.excess,
      text: text("concentration.top", { rank: row.rank, share: percent(row.excess, 1) }),
    }));
  const curve = (field) => rows.map((row) => ({ x: row.rank, y: row[field] }));
  return {
    ...frame,
    rows,
    note: text("concentration.note"),
    legend: [key(text("share.excess"), "red", "line"), key(text("share.people"), "blue", "line")],
    columns: [
      ...areaColumns(),
      figures("rank", "rank"),
      figures("excessSoFar", "excess", 1, percent),
      figures("peopleSoFar", "people", 1, percent),
    ],
    chart: (width) => ({
      panels: [
        plot({
          width,
          height: Math.min(440, width),
          x: { title: text("axis.provinces"), label: "plain", domain: [0.5, rows.length + 0.5] },
          y: { title: text("axis.cumulative"), zero: true },
          marks: [
            line(curve("people"), "blue", { strokeWidth: 2 }),
            line(curve("excess"), "red", { strokeWidth: 2 }),
            { type: "symbol", colour: colour("red"), values: marked, style: { size: 50 } },
            { type: "text", values: marked, style: { dx: 8, dy: 7 } },
            targets(rows.map((row) => ({ x: row.rank - 0.5, x2: row.rank + 0.5, row }))),
          ],
        }),
      ],
    }),
  };
}

async function registered(period) {
  const frame = {
    id: "registered-map",
    title: text("registeredMap.title"),
    about: aboutOf(periodName(period), text("column.covidRate")),
  };
  const rows = await rowsOf("registered", { period_name: period.period_name });
  if (!rows.length) return { ...frame, missing: text("missing.covid") };
  return mapFigure({
    ...frame,
    note: text("registeredMap.note"),
    sources: ["covid", "outlines"],
    shapes: await provinceShapes(rows),
    scale: roundClasses(rows, "rate", "deep"),
    columns: [figures("covidRate", "rate", 1), figures("covid", "deaths")],
  });
}

export async function where(question) {
  const { area, period, method } = question;
  const wanted = { method, period_name: period.period_name };
  const about = aboutOf(periodName(period), baselineName(method));
  return (
    await Promise.all([
      provinceMap({ rows: await rowsOf("estimates", { ...wanted, ...EVERYONE }), method, area, about }),
      towns(question),
      ratiosByAge(wanted, about),
      peaks(wanted, about),
      concentration(wanted, about),
      registered(period),
    ])
  ).flat();
}
