// Figures of life expectancy that more than one view shows.

import { yearLine } from "report/charts/intervals.js";
import { colour, plot, range, targets, zeroLine } from "report/charts/plot.js";
import { key, line } from "report/charts/timelines.js";
import { figures, words, yearColumn } from "report/columns.js";
import { fullName } from "report/data/areas.js";
import { distinct, rowsOf } from "report/data/tables.js";
import { aboutOf, noteOf } from "report/figure.js";
import { hasText, known, listOf, number, signed, text } from "report/language.js";

export const SEX_COLOURS = { all: "blue", male: "green", female: "purple" };
export const seasonName = (season) => (hasText(`season.${season}`) ? text(`season.${season}`) : season);

export function whyNoLife(rows) {
  const reason = rows.findLast((row) => row.null_reason)?.null_reason;
  return reason ? text("missing.because", { reason: known(reason) }) : text("missing.population");
}

/** Arriaga's bars, which add up to the change from the year before. `lives` has a row for each sex. */
export async function contributions(area, lives, about) {
  const { year, season, scenario } = lives[0];
  const frame = {
    id: "contributions",
    title: text("contributions.title", { year, before: year - 1 }),
    about: aboutOf(fullName(area), about),
  };
  const bySex = await Promise.all(
    lives.map(({ sex }) => rowsOf("contributions", { area_code: area.area_code, year, season, scenario, sex })),
  );
  if (bySex.some((rows) => !rows.length)) return { ...frame, missing: text("missing.twoYears") };
  const rows = bySex.flat();
  const endOf = (age) => (age === 0 ? 1 : age === 1 ? 5 : age + 5);
  const ages = ({ age_from: age, is_open }) =>
    text("ages.some", { ages: is_open ? `${age}+` : age ? `${age}–${endOf(age) - 1}` : "0" });
  const slot = (row, inset) => {
    // Ages 0 and 1-4 share the first five years of the axis.
    const [start, width] = row.age_from < 5 ? [2.5 * row.age_from, 2.5] : [row.age_from, 5];
    const [place, each] = [lives.findIndex((life) => life.sex === row.sex), (width - 2 * inset) / lives.length];
    return { x: start + inset + place * each, x2: start + inset + (place + 1) * each };
  };
  const totals = lives.map(
    (life) => `${text("years", { years: signed(life.change, 2) })} (${text(`sex.${life.sex}`).toLowerCase()})`,
  );
  return {
    ...frame,
    rows,
    note: noteOf(
      text("contributions.note", { before: year - 1, total: listOf(totals) }),
      scenario !== "observed" && text("contributions.assumed"),
    ),
    legend: lives.length > 1 ? lives.map(({ sex }) => key(text(`sex.${sex}`), SEX_COLOURS[sex])) : [],
    columns: [
      words("age", ages),
      words("sex", (row) => text(`sex.${row.sex}`)),
      figures("contribution", "years", 3, signed),
    ],
    chart: (width) => ({
      panels: [
        plot({
          width,
          height: 290,
          x: { title: text("axis.age"), label: "plain", domain: [0, 100], values: range(0, 101, 10) },
          y: { title: text("column.contribution"), zero: true, label: "signed" },
          marks: [
            {
              type: "rect",
              values: rows.map((row) => ({
                ...slot(row, 0.4),
                y: 0,
                y2: row.years,
                colour: colour(SEX_COLOURS[row.sex]),
              })),
            },
            zeroLine("y"),
            targets(rows.map((row) => ({ ...slot(row, 0), row }))),
          ],
        }),
      ],
    }),
  };
}

export async function history(area) {
  const frame = { id: "history", title: text("history.title"), about: text("sex.all"), sources: ["history"] };
  const abroad = await rowsOf("history");
  if (!abroad.length) return { ...frame, missing: text("missing.history") };
  const own = await rowsOf("life", {
    area_code: area.area_code,
    season: "full_year",
    scenario: "observed",
    sex: "all",
    age: 0,
  });
  const countries = distinct(abroad, "country").sort((a, b) => Number(b === "Italy") - Number(a === "Italy"));
  const colours = ["red", "blue", "green", "purple", "yellow", "sky", "brown", "grey"];
  /** @type {Map<number, Row>} */
  const years = new Map(
    distinct([...abroad, ...own], "year")
      .sort()
      .map((year) => [year, { year }]),
  );
  for (const row of abroad) years.get(row.year)[countries.indexOf(row.country)] = row.years;
  for (const row of own) years.get(row.year).own = row.years;
  const rows = [...years.values()];
  const ownName = text("history.own", { area: fullName(area) });
  const series = (label, field, digits) => ({ ...figures("life", field, digits, number), label });
  return {
    ...frame,
    rows,
    legend: [
      ...countries.map((country, at) => key(known(country), colours[at], "line")),
      ...(own.length ? [key(ownName, "ink", "dot")] : []),
    ],
    columns: [
      yearColumn(),
      ...countries.map((country, at) => series(known(country), at, 1)),
      series(ownName, "own", 2),
    ],
    chart: (width) => ({
      panels: [
        plot({
          width,
          height: 290,
          x: { label: "plain", domain: [rows[0].year - 1, rows.at(-1).year + 1] },
          y: { title: text("axis.life") },
          marks: [
            ...countries
              .map((_, at) =>
                line(
                  rows.map((row) => ({ x: row.year, y: row[at] ?? null })),
                  colours[at],
                  { strokeWidth: at ? 1 : 2.2 },
                ),
              )
              .reverse(),
            { ...yearLine(rows, "own", "ink").at(-1), style: { size: 12 } },
            targets(rows.map((row) => ({ x: row.year - 0.5, x2: row.year + 0.5, row }))),
          ],
        }),
      ],
    }),
  };
}
