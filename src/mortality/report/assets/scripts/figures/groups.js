// Towns in groups, such as fifths by income: each group's excess or level, with its interval.

import { barsAcross } from "report/charts/intervals.js";
import { colour } from "report/charts/plot.js";
import { key } from "report/charts/timelines.js";
import { optionsOf } from "report/choices.js";
import { figures, withInterval, words } from "report/columns.js";
import { isTown, NATION } from "report/data/areas.js";
import { isServed, said } from "report/data/live.js";
import { rowsOf } from "report/data/tables.js";
import { VERDICT_COLOURS } from "report/figures/comparisons.js";
import { excessCommand, parametersOf, ratesCommand } from "report/figures/gaps.js";
import { hasText, known, percent, signed, text } from "report/language.js";

const nameOf = (grouping) => (hasText(`grouping.${grouping}`) ? text(`grouping.${grouping}`) : grouping);

/** The list for a figure's toolbar, if the area can be split at all. */
export async function groupingControl(choices, area) {
  const names = (await rowsOf("groupings")).map((row) => row.name);
  return names.length > 0 && !isTown(area) && choices.control("grouping", optionsOf(names, nameOf), names[0]);
}

/** A refusal, such as for lack of the towns' population, stands in place of the chart. */
async function asked(question, parameters) {
  try {
    return await said(question, parameters);
  } catch (error) {
    if (!error.isOfQuestion) throw error;
    return { rows: [], missing: error.words };
  }
}

/** `inPercent` gives a row's figure and its limits. */
function figure({ id, control, about, answer, inPercent, measure, columns = [], way }) {
  const frame = {
    id,
    title: text(id === "groups" ? "groups.title" : "groupLevels.title"),
    about: `${nameOf(control.value)} · ${about}`,
    controls: [control],
    isWide: true,
  };
  const rows = answer.rows
    .filter((row) => row.side !== "untested")
    .map((row) => {
      const [value, value_lower, value_upper] = inPercent(row);
      return { ...row, value, value_lower, value_upper };
    });
  if (!rows.length) return { ...frame, missing: answer.missing ?? [text("groups.command"), ...way] };
  const caveat = text("groups.caveat");
  const at = answer.notes?.indexOf(caveat);
  const lede = at > 0 ? answer.notes[at - 1] : undefined;
  const items = rows.map((row) => ({
    label: known(row.area_name),
    value: row.value,
    lower: row.value_lower,
    upper: row.value_upper,
    text: percent(row.value, 1, signed),
    colour: colour(VERDICT_COLOURS[row.side]),
    row,
  }));
  return {
    ...frame,
    lede,
    finding: lede,
    note: caveat,
    rows,
    legend: [key(text("column.interval"), "ink", "line")],
    columns: [
      words("ofTowns", (row) => known(row.area_name)),
      ...withInterval(measure, "value", 1, signed),
      ...columns,
    ],
    chart: (width) => ({ panels: [barsAcross(width, items, text(`column.${measure}`))] }),
  };
}

export async function excessByGroup(control, question, about) {
  if (!control) return undefined;
  const { areas, period, sex, age_group, method } = question;
  const isHeld = areas[0] === NATION && sex === "all" && age_group === "all" && method === "pooled";
  const stored = async () =>
    (isHeld ? await rowsOf("group_excess", { by: control.value }) : []).filter(
      (row) => row.start_date === period.start_date && row.end_date === period.end_date,
    );
  return figure({
    id: "groups",
    control,
    about,
    answer: isServed
      ? await asked("excess", { ...parametersOf(question), by: control.value })
      : { rows: await stored() },
    inPercent: (row) =>
      ["deaths", "lower", "upper"].map((end) => (100 * row[`corrected_excess_${end}`]) / row.expected_deaths),
    measure: "percent",
    way: [excessCommand(question, `--by ${control.value}`)],
  });
}

export async function levelsByGroup(control, { area, first_year, last_year, sex }, about) {
  if (!control) return undefined;
  const [years, by] = [`${first_year}-${last_year}`, control.value];
  const stored = async () =>
    area === NATION && sex === "all"
      ? (await rowsOf("group_levels", { by })).filter(
          (row) => row.first_year === first_year && row.last_year === last_year,
        )
      : [];
  return figure({
    id: "groupLevels",
    control,
    about,
    answer: isServed ? await asked("rates", { years, area: area.area_code, sex, by }) : { rows: await stored() },
    inPercent: (row) => ["", "_lower", "_upper"].map((end) => 100 * (row[`mortality_ratio${end}`] - 1)),
    measure: "aboveNation",
    columns: [figures("life", "life_expectancy", 1)],
    way: [ratesCommand({ area, years, sex, by })],
  });
}
