// When the deaths came, and at what ages.

import { ramp } from "report/charts/maps.js";
import { colour, panelsOf, plot, targets, zeroLine } from "report/charts/plot.js";
import { along, key, line, span, status, timeline, timelineKeys, wholeWeeks } from "report/charts/timelines.js";
import { areaColumns, dateColumns, day, figures, words } from "report/columns.js";
import { areaOf, fullName, parentOf } from "report/data/areas.js";
import { ageName, baselineName, caveatOf } from "report/data/estimates.js";
import { isIn, periodName } from "report/data/periods.js";
import { build, distinct, rowsOf } from "report/data/tables.js";
import { aboutOf, noteOf } from "report/figure.js";
import { SEX_COLOURS } from "report/figures/life.js";
import { weeklyPanel, weeklyParts } from "report/figures/weekly.js";
import { date, DAY, known, percent, signed, text, yearOf } from "report/language.js";
import { aboutAll, ageColumn } from "report/views/studies/tables.js";

const AGE_COLOURS = ["grey", ...ramp("deep").slice(1)];
const ageKeys = (ages) => ages.map((age, at) => key(ageName(age), AGE_COLOURS[at]));

/** The weeks from the first of `years` to the last. `fittedWeeks` are those that the method learnt from. */
export async function weekly({ area, period, method }, years, fittedWeeks = []) {
  const [first, last] = years;
  const frame = {
    id: "baseline",
    title: text("baseline.title"),
    about: aboutOf(fullName(area), baselineName(method)),
    isWide: true,
  };
  const rows = (await rowsOf("weeks", { area_code: area.area_code, method })).filter(
    (row) => yearOf(row.start_date) >= first && yearOf(row.start_date) <= last,
  );
  if (!rows.length) return { ...frame, missing: text("missing.figure") };
  const fitted = fittedWeeks.map((row) => ({ ...row, digits: 0, percent: null, lower: null, verdict: "untested" }));
  const parts = weeklyParts(rows, method);
  return {
    ...frame,
    ...parts,
    rows: [...fitted, ...rows],
    note: noteOf(fitted.length && text("baseline.fitted"), parts.note),
    columns: [...parts.columns, ...(fitted.length ? [figures("fitted", "fitted")] : [])],
    legend: [
      ...parts.legend,
      ...(fitted.length ? [key(text("column.fitted"), "green", "line")] : []),
      key(periodName(period), "chosen"),
    ],
    chart: (width) => ({ panels: [weeklyPanel({ rows, fitted, period, width, height: 300 })] }),
  };
}

/** The provinces of `codes`, and the chosen one. */
export async function twoProvinces({ area, period, method }, codes) {
  const isThird = area.area_level === "province" && !codes.includes(area.area_code);
  const frame = {
    id: "two-provinces",
    title: text(isThird ? "twoProvinces.andOwn" : "twoProvinces.title", { area: area.area_name }),
    about: aboutOf(periodName(period), baselineName(method)),
    isWide: true,
  };
  const asked = isThird ? [...codes, area.area_code] : codes;
  const series = (await Promise.all(asked.map((area_code) => rowsOf("weeks", { area_code, method }))))
    .map((rows) => rows.filter(isIn(period)))
    .filter((rows) => rows.length);
  if (!series.length) return { ...frame, missing: text("missing.figure") };
  const parts = weeklyParts(series.flat(), method);
  return {
    ...frame,
    ...parts,
    columns: [...areaColumns(), ...parts.columns],
    chart: (width) =>
      panelsOf(width, series, 300, (rows, each) =>
        weeklyPanel({ rows, width: each, height: 250, title: fullName(areaOf(rows[0].area_code)) }),
      ),
  };
}

export async function daily({ area, period }) {
  const frame = {
    id: "daily",
    title: text("daily.title"),
    about: aboutAll({ area, period, method: "historical_mean" }),
    isWide: true,
  };
  const isInPeriod = (time) => time >= period.start_date && time <= period.end_date;
  const rows = (await rowsOf("daily", { area_code: area.area_code }))
    .filter((row) => isInPeriod(row.death_date))
    .map((row) => ({ ...row, start_date: row.death_date, end_date: row.death_date }));
  if (!rows.length) return { ...frame, missing: text("missing.daily") };
  const events = (await rowsOf("events")).filter((event) => isInPeriod(event.event_date));
  return {
    ...frame,
    rows,
    note: noteOf(
      text("daily.note"),
      ...events.map((event) => `${date(event.event_date)}: ${known(event.event_name)}.`),
    ),
    legend: [
      key(text("column.observed"), "ink", "line"),
      key(text("column.expected"), "blue", "line"),
      ...(events.length ? [key(text("legend.events"), "red", "dashed")] : []),
      ...timelineKeys(rows),
    ],
    columns: [
      day("day", "death_date"),
      ageColumn(),
      figures("observed", "observed"),
      figures("expected", "expected", 1),
    ],
    chart: (width) =>
      panelsOf(width, distinct(rows, "age_group"), Math.max(230, width / 3.5), (age, each) => {
        const days = rows.filter((row) => row.age_group === age);
        return timeline({
          width: each,
          height: 185,
          title: ageName(age),
          rows: days,
          y: { zero: true },
          marks: [
            {
              type: "rule",
              colour: colour("red"),
              style: { strokeDash: [3, 3] },
              values: events.map((event) => ({ x: event.event_date + DAY / 2 })),
            },
            line(
              along(days, (row) => row.expected),
              "blue",
              { strokeWidth: 1.2 },
            ),
            line(
              along(days, (row) => row.observed),
              "ink",
              { strokeWidth: 1.2 },
            ),
          ],
        });
      }),
  };
}

/** Piles values up from zero, the positive ones on one side and the negative on the other. */
function stacked(values) {
  const ends = [0, 0];
  return values.map((value) => [ends[Number(value < 0)], (ends[Number(value < 0)] += value ?? 0)]);
}

export async function weeklyAges(question) {
  const { area, period, method } = question;
  const frame = { id: "weekly-ages", title: text("weeklyAges.title"), about: aboutAll(question) };
  const cells = (await rowsOf("weekly_ages", { area_code: area.area_code, method })).filter(isIn(period));
  if (!cells.length) return { ...frame, missing: text("missing.figure") };
  const ages = distinct(cells, "age_group");
  const rows = distinct(cells, "start_date")
    .sort((a, b) => a - b)
    .map((start) => {
      const ofWeek = cells.filter((cell) => cell.start_date === start);
      return { ...ofWeek[0], ...Object.fromEntries(ofWeek.map((cell) => [cell.age_group, cell.excess])) };
    });
  const bars = wholeWeeks(rows).flatMap((row) =>
    stacked(ages.map((age) => row[age])).map(([y, y2], at) => ({
      x: row.start_date + DAY / 3,
      x2: span(row).x2 - DAY / 3,
      y,
      y2,
      colour: colour(AGE_COLOURS[at]),
    })),
  );
  return {
    ...frame,
    rows,
    note: noteOf(text("note.registeredOnly"), caveatOf(method)),
    legend: [...ageKeys(ages), ...timelineKeys(rows)],
    columns: [
      ...dateColumns(),
      words("status", status),
      ...ages.map((age) => figures("excess", age, 0, signed, { label: ageName(age) })),
    ],
    chart: (width) => ({
      panels: [
        timeline({
          width,
          height: 290,
          rows,
          y: { title: text("axis.excessAWeek"), zero: true },
          marks: [{ type: "rect", values: bars }, zeroLine("y")],
        }),
      ],
    }),
  };
}

export async function ageShares(question) {
  const { area, period, method } = question;
  const frame = { id: "age-shares", title: text("ageShares.title"), about: aboutAll(question) };
  const rows = await rowsOf("ages", { area_code: area.area_code, method, period_name: period.period_name });
  if (rows.length < AGE_COLOURS.length) return { ...frame, missing: text("missing.figure") };
  const shares = ["people", "usual", "excess"].filter((share) => rows.every((row) => row[share] !== null));
  const bars = shares.flatMap((share, x) =>
    stacked(rows.map((row) => row[share])).map(([y, y2], at) => ({
      x,
      y,
      y2,
      colour: colour(AGE_COLOURS[at]),
      row: rows[at],
    })),
  );
  return {
    ...frame,
    rows,
    note: noteOf(text("ageShares.note"), caveatOf(method)),
    legend: ageKeys(distinct(rows, "age_group")),
    columns: [
      ageColumn(),
      ...shares.map((share) => figures("share", share, 1, percent, { label: `${text(`share.${share}`)}, %` })),
    ],
    chart: (width) => ({
      panels: [
        plot({
          width,
          height: 290,
          x: { bands: shares.map((share) => text(`share.${share}`)) },
          y: { title: text("column.share"), zero: true },
          marks: [
            { type: "rect", inset: 0.18, values: bars },
            zeroLine("y"),
            { ...targets(bars.map(({ x, y, y2, row }) => ({ x, y, y2, row }))), inset: 0.18 },
          ],
        }),
      ],
    }),
  };
}

export async function cumulative({ area, period }) {
  const year = yearOf(period.end_date);
  const about = aboutOf(fullName(area), periodName(period));
  const frame = { id: "cumulative", title: text("cumulative.title"), about, isWide: true };
  const ofYear = (one) => rowsOf("cumulative", { area_code: area.area_code, year: one });
  const startOf = (row) => Date.UTC(year, 0, 7 * row.week - 6);
  const cells = (await ofYear(year)).filter((row) => startOf(row) <= period.end_date);
  const before = (await ofYear(year - 1)).filter((row) => row.week === 52);
  if (!cells.length) return { ...frame, missing: text("missing.fromNewYear") };
  const sexes = distinct(cells, "sex");
  const bySex = (some, suffix) => Object.fromEntries(some.map((one) => [`${one.sex}${suffix}`, one.deaths]));
  const rows = [...Map.groupBy(cells, (cell) => `${cell.decade} ${cell.week}`).values()].map((ofWeek) => {
    const [{ decade, end_date }] = ofWeek;
    return {
      age_group: decade < 90 ? `${decade}-${decade + 9}` : "90+",
      start_date: startOf(ofWeek[0]),
      end_date,
      ...bySex(ofWeek, ""),
      ...bySex(
        before.filter((total) => total.decade === decade),
        " before",
      ),
    };
  });
  const sexesBefore = distinct(before, "sex");
  const wholeYear = (sex) => `${text(`sex.${sex}`)}, ${text("cumulative.before", { year: year - 1 })}`;
  function panel(age, width) {
    const own = rows.filter((row) => row.age_group === age);
    const totals = sexesBefore.map((sex) => ({ y: own[0][`${sex} before`], colour: colour(SEX_COLOURS[sex]) }));
    const curve = (sex) => own.map((row) => ({ x: row.end_date + DAY, y: row[sex] }));
    return timeline({
      width,
      height: 200,
      title: ageName(age),
      rows: own,
      y: { zero: true },
      marks: [
        { type: "rule", style: { strokeDash: [5, 4], strokeWidth: 1.4 }, values: totals },
        ...sexes.map((sex) => line(curve(sex), SEX_COLOURS[sex], { strokeWidth: 2 })),
      ],
    });
  }
  return {
    ...frame,
    rows,
    note: text("cumulative.note"),
    legend: [
      ...sexes.map((sex) => key(text(`sex.${sex}`), SEX_COLOURS[sex], "line")),
      ...sexesBefore.map((sex) => key(wholeYear(sex), SEX_COLOURS[sex], "dashed")),
      ...timelineKeys(rows),
    ],
    columns: [
      day("to", "end_date"),
      ageColumn(),
      ...sexes.map((sex) => ({ ...figures("observed", sex), label: text(`sex.${sex}`) })),
      ...sexesBefore.map((sex) => ({ ...figures("observed", `${sex} before`), label: wholeYear(sex) })),
    ],
    chart: (width) => panelsOf(width, distinct(rows, "age_group"), Math.max(230, width / 3.5), panel),
  };
}

export async function covid({ area, period, method }) {
  const region = area.area_level === "province" ? parentOf(area) : area;
  const frame = { id: "covid", title: text("covid.title"), about: aboutAll({ area: region, period, method }) };
  const rows = (await rowsOf("covid", { area_code: region.area_code, method })).filter(isIn(period));
  if (!rows.length) return { ...frame, missing: text("missing.covid") };
  const lacksTowns = !build.is_demo && rows.some((row) => !row.covers_same_towns);
  return {
    ...frame,
    rows,
    sources: ["covid"],
    note: noteOf(
      text("covid.note"),
      lacksTowns && text("covid.lacksTowns"),
      text("note.registeredOnly"),
      caveatOf(method),
    ),
    legend: [
      key(text("column.excess"), "red", "line"),
      key(text("column.covid"), "purple", "line"),
      ...timelineKeys(rows),
    ],
    columns: [
      ...dateColumns(),
      words("status", status),
      figures("excess", "excess", 0, signed),
      figures("covid", "registered"),
    ],
    chart: (width) => ({
      panels: [
        timeline({
          width,
          height: 290,
          rows,
          y: { title: text("axis.deaths.week"), zero: true },
          marks: [
            zeroLine("y"),
            line(
              along(rows, (row) => row.registered),
              "purple",
              { strokeWidth: 2 },
            ),
            line(
              along(rows, (row) => row.excess),
              "red",
              { strokeWidth: 2 },
            ),
          ],
        }),
      ],
    }),
  };
}
