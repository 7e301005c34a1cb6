// One question by every baseline, and whether deaths are back to the trend from before the pandemic.

import { words } from "report/columns.js";
import { fullName, nearestWithRows } from "report/data/areas.js";
import { ageName, baselineName, EVERYONE, groupName, methodName, OPEN_METHODS } from "report/data/estimates.js";
import { ask, isServed, unlessRefused } from "report/data/live.js";
import { rowsOf } from "report/data/tables.js";
import { aboutOf, noteOf } from "report/figure.js";
import { comparison } from "report/figures/comparisons.js";
import { parametersOf } from "report/figures/gaps.js";
import { runningTotal } from "report/figures/running.js";
import { dates, language, text } from "report/language.js";
import { sentence } from "report/sentences.js";

async function byEach(question) {
  if (OPEN_METHODS.length < 2) return [];
  if (isServed) return unlessRefused(ask("excess", parametersOf({ ...question, method: "all" })));
  const { area, period, sex, age_group } = question;
  const rows =
    sex === "all" && age_group === "all" ? await rowsOf("baseline_years", { area_code: area.area_code }) : [];
  return rows.filter((row) => row.start_date === period.start_date && row.end_date === period.end_date);
}

/** Its `figure`, and a sentence if the baselines part on the `sign`. */
export async function everyBaseline(question, about) {
  const rows = await byEach(question);
  if (rows.length < 2) return {};
  const lede = rows[0][`agreement_${language}`];
  const figure = comparison({
    id: "baselines",
    title: text("everyBaseline.title"),
    about,
    lede,
    finding: lede,
    note: noteOf(text("everyBaseline.note"), text("baselines.ageing")),
    rows,
    columns: [words("method", (row) => methodName(row.method))],
    isChosen: (row) => row.method === question.method,
  });
  return { figure, sign: rows[0][`sign_${language}`] };
}

/** @returns {Promise<Figure[]>} */
export async function backToNormal(area) {
  const { shown, rows } = await nearestWithRows(area, (area_code) => rowsOf("since_event", { area_code }));
  const { age: ages = [], "month,running": totals = [] } = Object.groupBy(rows, (row) => row.split);
  if (totals.length < 2) return [];
  const [total, method] = [totals.at(-1), "pre_pandemic"];
  const about = (who) => aboutOf(fullName(shown), dates(total), who, baselineName(method));
  const lede = sentence({ area: shown, method }, total);
  const running = runningTotal(totals, about(groupName(EVERYONE)));
  return [
    {
      ...running,
      id: "normal",
      title: text("normal.title"),
      lede,
      finding: lede,
      note: noteOf(text("normal.note"), text("caveat.pre_pandemic")),
    },
    comparison({
      id: "normal-ages",
      title: text("normal.byAge"),
      about: about(text("sex.all")),
      rows: ages,
      columns: [words("age", (row) => ageName(row.age_group))],
    }),
  ];
}
