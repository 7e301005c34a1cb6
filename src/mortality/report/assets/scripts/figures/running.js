// The running total of an excess, with its interval.

import { colour, zeroLine } from "report/charts/plot.js";
import { key, line, timeline, timelineKeys } from "report/charts/timelines.js";
import { dateColumns, estimateColumns } from "report/columns.js";
import { lateNote } from "report/data/estimates.js";
import { noteOf } from "report/figure.js";
import { dates, DAY, text } from "report/language.js";

/** @returns {Figure | undefined} */
export function runningTotal(totals, about) {
  if (totals.length < 2) return undefined;
  const rows = totals.map((row, at) => ({ ...row, start_date: at ? totals[at - 1].end_date + DAY : row.start_date }));
  const from = rows[0].start_date;
  const points = (y, y2) => [
    { x: from, y: 0, ...(y2 && { y2: 0 }) },
    ...rows.map((row) => ({ x: row.end_date + DAY, y: row[y], ...(y2 && { y2: row[y2] }) })),
  ];
  const [shown, ...csv] = dateColumns({ shown: (row) => dates({ ...row, start_date: from }, "short") });
  return {
    id: "running",
    title: text("running.title"),
    about,
    note: noteOf(text("running.note"), lateNote(rows)),
    rows: totals,
    legend: [key(text("column.excess"), "red", "line"), key(text("column.interval"), "band"), ...timelineKeys(rows)],
    columns: [shown, ...csv, ...estimateColumns(rows)],
    chart: (width) => ({
      panels: [
        timeline({
          width,
          height: 300,
          rows,
          y: { title: text("axis.running"), zero: true, label: "signed" },
          marks: [
            { type: "area", colour: colour("band"), values: points("lower", "upper"), style: { opacity: 0.85 } },
            zeroLine("y"),
            line(points("excess"), "red", { strokeWidth: 2.2 }),
          ],
        }),
      ],
    }),
  };
}
