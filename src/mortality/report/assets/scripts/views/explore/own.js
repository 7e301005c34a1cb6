// A question of the reader's own. A served page asks the macros, and a file gives the command.

import { linkTo } from "report/address.js";
import { bulletinLinks } from "report/bulletin.js";
import { dateColumns, words } from "report/columns.js";
import { areaOf, fullName, shortName } from "report/data/areas.js";
import { baselineName, EVERYONE, groupName, lateNote, methodName } from "report/data/estimates.js";
import { ask, isServed, Refusal, unlessRefused } from "report/data/live.js";
import { build, hasTable } from "report/data/tables.js";
import { command, element, heading, notice, paragraph } from "report/elements.js";
import { aboutOf } from "report/figure.js";
import { everyBaseline } from "report/figures/baselines.js";
import { comparison } from "report/figures/comparisons.js";
import { buildAgain, canAsk, daysOf, excessCommand, parametersOf, quoted } from "report/figures/gaps.js";
import { excessByGroup, groupingControl } from "report/figures/groups.js";
import { partsFigure } from "report/figures/parts.js";
import { runningTotal } from "report/figures/running.js";
import { weeklyFigure } from "report/figures/weekly.js";
import { dates, DAY, daysInWords, isoDate, listOf, number, text, yearOf } from "report/language.js";
import { PARTS, partsInWords, sentence } from "report/sentences.js";
import { answerInFull } from "report/views/explore/answer.js";
import { comparedWith } from "report/views/explore/versus.js";

const CAN_SPLIT = hasTable("why"); // the same release brought days, running totals and earlier years
const LONGEST = { day: 62, week: 370, month: 1850, year: Infinity }; // days, for a chart to stay readable
const daysIn = ({ start_date, end_date }) => (end_date - start_date) / DAY + 1;
const stepFor = (days) => Object.keys(LONGEST).find((step) => !(days > LONGEST[step]) && (CAN_SPLIT || step !== "day"));

const namesOf = (areas) =>
  areas.length > 2
    ? text("areas.andOthers", { first: shortName(areas[0]), count: areas.length - 1 })
    : areas.map(fullName).join(" + ");
const aboutFor = (question, ...more) =>
  aboutOf(namesOf(question.areas), ...more, groupName(question), baselineName(question.method));

/** The days that were asked for, as far as the data goes. */
function lengthOf({ days }) {
  const end_date = Math.min(Date.parse(days.to) || build.last_date, build.last_date);
  return daysIn({ start_date: Date.parse(days.from), end_date });
}

export const askRunning = async (question) =>
  CAN_SPLIT ? ask("excess", { ...parametersOf(question), by: [stepFor(lengthOf(question)), "running"] }) : [];

export const runningFigure = (question, totals) =>
  totals.length > 1 && runningTotal(totals, aboutFor(question, dates(totals.at(-1))));

function overTime(question, parts, step, finding) {
  const daysOfMonth = (time) => new Date(Date.UTC(yearOf(time), new Date(time).getUTCMonth() + 1, 0)).getUTCDate();
  const whole = (row) => ({ day: 1, week: 7, month: daysOfMonth(row.start_date) })[step];
  const rows = parts.map((row) => ({ ...row, step, isMonth: step === "month", is_partial: row.days < whole(row) }));
  const about = aboutFor(question);
  const { method } = question;
  const figure = weeklyFigure({ id: "steps", title: text(`steps.${step}`), rows, method, about, finding });
  // A line needs two points.
  return rows.filter((row) => !row.is_partial).length > 1
    ? figure
    : { ...figure, chart: undefined, note: lateNote(rows) };
}

function earlierYears(question, rows, total) {
  const years = ({ start_date: start, end_date: end }) => [...new Set([start, end].map(yearOf))].join("–");
  return (
    rows.length > 1 &&
    comparison({
      id: "earlier",
      title: text("earlier.title"),
      about: aboutFor(question, dates(total)),
      note: text("earlier.note"),
      rows,
      columns: [words("year", years), ...dateColumns()],
      isChosen: (row) => row === rows.at(-1),
    })
  );
}

function eachArea(question, rows, total) {
  const name = (row) => (areaOf(row.area_code) ? shortName(areaOf(row.area_code)) : row.area_name);
  const isShared = (row) => rows.some((other) => other !== row && other.area_name === row.area_name);
  return (
    rows.length > 1 &&
    comparison({
      id: "areas",
      title: text("areas.title"),
      about: aboutFor(question, dates(total)),
      note: text("areas.note"),
      rows,
      columns: [
        words("area", (row) => (isShared(row) ? fullName(areaOf(row.area_code)) : name(row)), { isArea: true }),
      ],
    })
  );
}

/** The parts are known for whole provinces and everyone, which the words then say. */
function reasons(question, total, rows, step) {
  if (PARTS.every((part) => total[part] === null || part === "from_other")) return {};
  const isWider = !total.is_whole_provinces || question.sex !== "all" || question.age_group !== "all";
  const said = partsInWords(total, isWider);
  const place = total.is_whole_provinces
    ? namesOf(question.areas)
    : text(total.provinces > 1 ? "parts.provincesOf" : "parts.provinceOf", {
        name: listOf(question.areas.map(shortName)),
      });
  const about = aboutOf(place, dates(total), groupName(EVERYONE), baselineName("pooled"));
  return { said, figure: partsFigure({ rows, step, about, finding: said }) };
}

async function answered(question, choices) {
  const parameters = parametersOf(question);
  const length = lengthOf(question);
  const step = question.step ?? stepFor(Math.min(length, LONGEST.month));
  const split = (by, isWanted = true) =>
    CAN_SPLIT && isWanted ? unlessRefused(ask("excess", { ...parameters, by })) : [];
  const askWhy = (by) =>
    CAN_SPLIT && question.method === "pooled"
      ? unlessRefused(ask("why", { ...question.days, area: parameters.area, by }))
      : [];
  const [running, parts, versus] = await Promise.all([
    CAN_SPLIT ? askRunning(question) : ask("excess", parameters),
    ask("excess", { ...parameters, by: step }),
    comparedWith(choices, question),
  ]);
  const total = running.at(-1);
  // A name that only the macro knew.
  const found = question.areas.length === 1 && !areaOf(question.area.area_code) && areaOf(total.area_code);
  const asked = found ? { ...question, area: found, areas: [found] } : question;
  const typed = { start_date: Date.parse(question.days.from), end_date: Date.parse(question.days.to) };
  for (const field of choices.question.filter(({ kind, value }) => kind === "date" && !value))
    field.value = isoDate(total[field.name === "from" ? "start_date" : "end_date"]);
  const grouping = await groupingControl(choices, asked.area);
  const first = [overTime(asked, parts, step, sentence(asked, total)), runningFigure(asked, running)].filter(Boolean);
  if (first.length < 2) first[0].isWide = true;
  const lead = (said, sign) => [
    ...heading(aboutOf(groupName(asked), baselineName(asked.method)), `${namesOf(asked.areas)}: ${dates(total)}`),
    removals(asked),
    question.otherMethod && notice(text("gap.ownBaseline", { method: methodName(question.otherMethod) })),
    ...answerInFull(asked, total, { reasons: said, sign }),
    total.days < daysIn(typed) &&
      notice(text("caution.days", { dates: daysInWords(typed), count: number(total.days) })),
    versus,
    bulletinLinks(asked.areas, daysOf(total)),
  ];
  async function rest() {
    const [earlier, areas, [cause], causes, each, groups] = await Promise.all([
      split("earlier_years", !(length > 366)),
      split("area", question.areas.length > 1),
      askWhy(),
      askWhy(step),
      everyBaseline(asked, aboutOf(namesOf(asked.areas), dates(total), groupName(asked))),
      excessByGroup(grouping, asked, aboutFor(asked, dates(total))),
    ]);
    const why = cause ? reasons(asked, cause, causes, step) : {};
    const others = [why.figure, earlierYears(asked, earlier, total), eachArea(asked, areas, total), each.figure].filter(
      Boolean,
    );
    if (others.length % 2) others.at(-1).isWide = true;
    return { lead: lead(why.said, each.sign), figures: [...first, ...others, groups] };
  }
  return { lead: lead(), figures: first, rest };
}

function removals({ areas }) {
  const without = (area) => {
    const [first, ...also] = areas.filter((one) => one !== area).map((one) => one.area_code);
    return element("a", { href: linkTo({ area: first, also }) }, text("areas.remove", { area: fullName(area) }));
  };
  return areas.length > 1 && element("p", { class: "chips" }, ...areas.map(without));
}

function offline(question, versus) {
  const baselineFlag = question.method !== "pooled" && `--baseline ${question.method}`;
  return element(
    "div",
    { class: "notice", id: "gap" },
    paragraph(
      undefined,
      text("gap.own"),
      excessCommand(
        question,
        question.step && `--by ${question.step}`,
        baselineFlag,
        versus && `--versus=${quoted(versus)}`,
      ),
    ),
    paragraph(undefined, text("gap.serve"), command("mortality serve")),
    paragraph(
      undefined,
      element(
        "a",
        { href: linkTo({ from: undefined, to: undefined, by: undefined, also: [], age: undefined }) },
        text("now.toExplore"),
      ),
    ),
  );
}

export async function ownQuestion(choices, question) {
  const unanswered = (...said) => ({
    lead: [...heading(groupName(question), namesOf(question.areas)), removals(question), ...said],
    figures: [],
  });
  if (!canAsk) return unanswered(notice(...(hasTable("recent") ? [text("missing.pooled")] : buildAgain())));
  if (!isServed) return unanswered(offline(question, choices.address.versus));
  try {
    return await answered(question, choices);
  } catch (error) {
    if (!(error instanceof Refusal) || !error.isOfQuestion) throw error;
    const name =
      error.parameter === "area" && areaOf(question.area.area_code) && question.areas[1] ? "also" : error.parameter;
    const control = [...choices.question, ...choices.controls].find((one) => one.name === name);
    if (control) control.error = error.words;
    return unanswered(element("p", { class: "notice", id: "gap" }, control ? text("gap.refused") : error.words));
  }
}
