// Why: the parts of an excess, stacked over time, and influenza's seasons.

import { barsAcross } from "report/charts/intervals.js";
import { colour, zeroLine } from "report/charts/plot.js";
import { key, middle, timeline, timelineKeys } from "report/charts/timelines.js";
import { dateColumns, figures, withInterval, words, yesOrNo } from "report/columns.js";
import { fullName, NATION } from "report/data/areas.js";
import { groupName } from "report/data/estimates.js";
import { periodName } from "report/data/periods.js";
import { rowsOf } from "report/data/tables.js";
import { command } from "report/elements.js";
import { aboutOf, noteOf } from "report/figure.js";
import { DAY, number, signed, text } from "report/language.js";
import { PARTS } from "report/sentences.js";
import { WEATHER } from "report/sources.js";

const COLOURS = { from_heat: "warm-3", from_cold: "blue", from_influenza: "purple", from_other: "rest" };

/** Gains stack up from zero, and losses down. */
function stacked(row, parts) {
  const [ends, inset] = [[0, 0], 0.08 * (row.end_date + DAY - row.start_date)];
  return parts.map((part) => {
    const [value, side] = [row[part] ?? 0, Number(row[part] > 0)];
    const [y, y2] = [ends[side], (ends[side] += value)];
    return { x: row.start_date + inset, x2: row.end_date + DAY - inset, y, y2, colour: colour(COLOURS[part]) };
  });
}

/**
 * @param {Figure} figure
 * @returns {Figure}
 */
export function partsFigure({ rows, step, period = undefined, isShaded = false, ...more }) {
  const parts = PARTS.filter((part) => rows.some((row) => row[part] !== null));
  const isPatchy = parts.some((part) => rows.some((row) => row[part] === null));
  const inPeriod = ({ start_date: start, end_date: end }) =>
    text(
      start >= period.start_date && end <= period.end_date
        ? "yes"
        : start > period.end_date || end < period.start_date
          ? "no"
          : "inPart",
    );
  return {
    id: "parts",
    title: text("parts.title"),
    sources: parts.includes("from_heat") ? WEATHER : [],
    note: noteOf(text("parts.note"), isPatchy && text("parts.patchy")),
    rows,
    ...more,
    legend: [
      ...parts.map((part) => key(text(`column.${part}`), COLOURS[part])),
      key(text("column.excess"), "ink", "dot"),
      ...timelineKeys(rows),
      ...(isShaded ? [key(periodName(period), "chosen")] : []),
    ],
    columns: [
      ...dateColumns(),
      ...(period ? [words("inPeriod", inPeriod)] : []),
      ...["excess", ...parts].map((name) => figures(name, name, null, signed)),
    ],
    chart: (width) => ({
      panels: [
        timeline({
          width,
          height: 300,
          rows,
          period: isShaded && period,
          y: { title: text(`axis.excess.${step}`), zero: true, label: "signed" },
          marks: [
            { type: "rect", values: rows.flatMap((row) => stacked(row, parts)) },
            zeroLine("y"),
            {
              type: "symbol",
              style: { size: Math.min(30, Math.max(5, (1.5 * width) / rows.length)) },
              values: rows.map((row) => ({ x: middle(row), y: row.excess })),
            },
          ],
        }),
      ],
    }),
  };
}

/** The model is national. The season that overlaps `period` most is marked. */
export async function influenzaSeasons(period) {
  const rows = (await rowsOf("influenza", { age_group: "all" })).filter((row) => row.deaths !== null);
  const frame = {
    id: "influenza",
    title: text("influenza.title"),
    about: aboutOf(fullName(NATION), groupName({ sex: "all", age_group: "all" })),
  };
  if (!rows.length)
    return {
      ...frame,
      missing: [text("missing.influenza"), command("mortality fetch --influenza && mortality build")],
    };
  const isIncomplete = (row) => row.is_partial || row.is_provisional;
  const season = (row) => row.season.replace("-", "–");
  const items = rows.map((row) => ({
    label: season(row),
    value: row.deaths,
    lower: row.deaths_lower,
    upper: row.deaths_upper,
    text: number(row.deaths),
    colour: colour(isIncomplete(row) ? "grey" : "purple"),
    isChosen: period.kind === "winter" && row.start_date <= period.start_date && period.start_date <= row.end_date,
    row,
  }));
  return {
    ...frame,
    rows,
    sources: ["influenza"],
    note: noteOf(text("why.notCertified"), text("influenza.note")),
    legend: [
      key(text("column.influenza"), "purple"),
      ...(rows.some(isIncomplete) ? [key(text("legend.incomplete"), "grey")] : []),
      key(text("column.interval"), "ink", "line"),
    ],
    columns: [
      words("season", season),
      ...withInterval("influenza", "deaths", 0),
      figures("usualSeason", "usual"),
      yesOrNo("partial", "is_partial"),
    ],
    chart: (width) => ({ panels: [barsAcross(width, items, text("column.influenza"), "number")] }),
  };
}
