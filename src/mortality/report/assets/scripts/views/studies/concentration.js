// How much of the excess fell in the worst-hit provinces.

import { provinceShapes } from "report/charts/maps.js";
import { colour, extent, plot, targets, zeroLine } from "report/charts/plot.js";
import { along, key, line, timeline, timelineKeys } from "report/charts/timelines.js";
import { areaColumns, dateColumns, figures } from "report/columns.js";
import { caveatOf } from "report/data/estimates.js";
import { distinct, rowsOf } from "report/data/tables.js";
import { noteOf } from "report/figure.js";
import { mapFigure } from "report/figures/places.js";
import { percent, signed, text } from "report/language.js";
import { ofItaly } from "report/views/studies/where.js";

const GROUP_COLOURS = ["warm-5", "warm-3", "yellow", "grey"];

function curves(rows) {
  const marked = rows
    .filter((row, at) => rows[at + 1]?.rank_group > row.rank_group)
    .map((row) => ({
      x: row.rank,
      y: row.excess,
      text: text("concentration.top", { rank: row.rank, share: percent(row.excess, 1) }),
    }));
  const curve = (field) => rows.map((row) => ({ x: row.rank, y: row[field] }));
  return {
    rows,
    note: noteOf(text("concentration.note"), caveatOf(rows[0].method)),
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
          height: Math.min(380, width),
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

/** A legend's entry for each group of ranks. */
const groupsOf = (rows) =>
  distinct(rows, "rank_group").map((group) => {
    const [first, last] = extent(rows.filter((row) => row.rank_group === group).map((row) => row.rank));
    return key(text("concentration.ranks", { first, last }), GROUP_COLOURS[group]);
  });

function byWeek(cells, groups) {
  const rows = [...Map.groupBy(cells, (cell) => cell.start_date).values()]
    .map((ofWeek) => ({ ...ofWeek[0], ...Object.fromEntries(ofWeek.map((cell) => [cell.rank_group, cell.excess])) }))
    .sort((a, b) => a.start_date - b.start_date);
  if (!rows.length) return { missing: text("missing.figure") };
  const curve = (_, at) =>
    line(
      along(rows, (row) => row[at] ?? null),
      GROUP_COLOURS[at],
      { strokeWidth: 2.2 },
    );
  const y = { title: text("axis.excessAWeek"), zero: true };
  return {
    rows,
    legend: [...groups.map((group) => ({ ...group, shape: "line" })), ...timelineKeys(rows)],
    columns: [...dateColumns(), ...groups.map(({ label }, at) => figures("excess", at, 0, signed, { label }))],
    chart: (width) => ({
      panels: [
        timeline({ width, height: Math.min(500, width), rows, y, marks: [zeroLine("y"), ...groups.map(curve)] }),
      ],
    }),
  };
}

export async function concentration(question) {
  const { wanted, about } = ofItaly(question);
  const rows = await rowsOf("concentration", wanted);
  const frame = { id: "concentration", title: text("concentration.title"), about, isWide: true };
  if (!Number.isFinite(rows[0]?.excess))
    return { ...frame, missing: text(rows.length ? "concentration.none" : "missing.figure") };
  const groups = groupsOf(rows);
  const note = noteOf(text("note.registeredOnly"), caveatOf(question.method));
  return [
    mapFigure({
      id: "concentration-map",
      title: text("concentration.map"),
      about,
      note,
      shapes: await provinceShapes(rows),
      scale: { classes: groups, classOf: (row) => groups[row.rank_group] },
      columns: [figures("rank", "rank"), figures("excessSoFar", "excess", 1, percent)],
    }),
    {
      id: "concentration-weeks",
      title: text("concentration.weeks"),
      about,
      note,
      ...byWeek(await rowsOf("concentration_weeks", wanted), groups),
    },
    { ...frame, ...curves(rows) },
  ];
}
