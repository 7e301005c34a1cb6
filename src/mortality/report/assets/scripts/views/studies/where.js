// Where the deaths fell.

import { classesAt, map, mapLegend, provinceShapes, ramp, roundClasses, rowsOnMap } from "report/charts/maps.js";
import { extent, panelsOf } from "report/charts/plot.js";
import { key } from "report/charts/timelines.js";
import { areaColumns, day, figures, words, yesOrNo } from "report/columns.js";
import { fullName, NATION } from "report/data/areas.js";
import { ageName, baselineName, caveatOf, EVERYONE } from "report/data/estimates.js";
import { periodForTowns, periodName } from "report/data/periods.js";
import { distinct, rowsOf } from "report/data/tables.js";
import { aboutOf, noteOf } from "report/figure.js";
import { mapFigure, provinceMap, townMap } from "report/figures/places.js";
import { date, DAY, dayAndMonth, percent, signed, text } from "report/language.js";

/** For a figure of all the provinces: the rows to ask for, and its subtitle. */
export const ofItaly = ({ period, method }) => ({
  wanted: { method, period_name: period.period_name },
  about: aboutOf(fullName(NATION), periodName(period), baselineName(method)),
});

export async function towns({ area, period, method }) {
  const ofMethod = (one) =>
    rowsOf("town_estimates", { method: one, sex: "all", period_name: periodForTowns(period)?.period_name });
  const shown = (await ofMethod(method)).length ? method : "historical_mean"; // the paper's own, and named as such
  return townMap({
    rows: await ofMethod(shown),
    method: shown,
    area,
    title: text("everyTown.title"),
    about: aboutOf(periodName(period), baselineName(shown)),
    note: text("everyTown.note"),
    scale: classesAt("percent", [0, 50, 100, 200, 300], ["cool-1", ...ramp("warm")], (at) => percent(at, 0, signed)),
  });
}

export async function provinces(question) {
  const { wanted, about } = ofItaly(question);
  const rows = await rowsOf("estimates", { ...wanted, ...EVERYONE });
  return provinceMap({ rows, method: question.method, area: question.area, about });
}

export async function ratiosByAge(question) {
  const { wanted, about } = ofItaly(question);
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

export async function peaks(question) {
  const { wanted, about } = ofItaly(question);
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
      note: noteOf(text("peakHeight.note"), caveatOf(question.method)),
      shapes,
      scale: classesAt("smr", [1.25, 1.5, 2, 3, 5], ["neutral", ...ramp("warm")]),
      columns: [figures("smr", "smr", 2)],
    }),
  ];
}

/** The paper's map runs past its period, to the end of August. */
export async function registered({ period, isOwn }) {
  const rows = await rowsOf("registered", { period_name: isOwn.period ? "" : period.period_name });
  const days =
    isOwn.period && rows.length ? text("registeredMap.to", { date: date(rows[0].last_date) }) : periodName(period);
  const frame = {
    id: "registered-map",
    title: text("registeredMap.title"),
    about: aboutOf(days, text("column.covidRate")),
  };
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
