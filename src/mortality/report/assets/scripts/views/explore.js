// Explore: any area, period, sex, age group and method.

import { linkTo } from "report/address.js";
import { bulletinLinks } from "report/bulletin.js";
import { yearLine, yearly } from "report/charts/intervals.js";
import { plot } from "report/charts/plot.js";
import { key } from "report/charts/timelines.js";
import { dateColumns, figures, withInterval, words, yearColumn } from "report/columns.js";
import { fullName, isTown, townsOf } from "report/data/areas.js";
import {
  ageName,
  baselineName,
  caveatOf,
  estimatesOf,
  EUROMOMO_AGES,
  GROUPS,
  groupName,
  methodName,
  missingTownsNote,
  OPEN_METHODS,
} from "report/data/estimates.js";
import { ask, isServed, unlessRefused } from "report/data/live.js";
import { periodForTowns, periodName, PERIODS, provisionalYearNote } from "report/data/periods.js";
import { rowsOf } from "report/data/tables.js";
import { element, heading, notice } from "report/elements.js";
import { aboutOf, noteOf } from "report/figure.js";
import { everyBaseline } from "report/figures/baselines.js";
import { comparison } from "report/figures/comparisons.js";
import { canAsk, daysOf, excessCommand, explainGap } from "report/figures/gaps.js";
import { excessByGroup, groupingControl } from "report/figures/groups.js";
import {
  excessRanking,
  provinceMap,
  provinceScope,
  provincesIn,
  rankControl,
  townMap,
  townScope,
} from "report/figures/places.js";
import { weeklyFigure, weeksOf } from "report/figures/weekly.js";
import { between, dates, DAY, monthName, number, signed, text, yearOf } from "report/language.js";
import { sentence } from "report/sentences.js";
import { answerInFull } from "report/views/explore/answer.js";
import { askRunning, ownQuestion, runningFigure } from "report/views/explore/own.js";
import { readQuestion } from "report/views/explore/question.js";
import { comparedWith } from "report/views/explore/versus.js";

// Sets of age groups that do not overlap. A method has one or more of them.
const AGE_SETS = [
  EUROMOMO_AGES,
  ["0-59", "60-69", "70-79", "80-89", "90+"],
  ["0-14", "15-64", "65-74", "75-84", "85+"],
];
const DAYS_AROUND = 182;

/** Only where it answers the same question as the excess beside it: same baseline, year and people. */
async function lifeCard({ area, period, sex, age_group, method }) {
  const year = yearOf(period.start_date);
  const isWholeYear = period.start_date === Date.UTC(year, 0, 1) && period.end_date === Date.UTC(year, 11, 31);
  if (method !== "pooled" || age_group !== "all" || !isWholeYear) return undefined;
  const [row] = await rowsOf("shortfall", { area_code: area.area_code, year, sex });
  return (
    row?.gap != null && {
      id: "life-card",
      title: text("card.lifeGap"),
      value: text("years", { years: signed(row.gap, 2) }),
      detail: text("card.interval", { range: between(signed(row.gap_lower, 2), signed(row.gap_upper, 2)) }),
    }
  );
}

/** The chosen period among its like: every winter, or every July. */
async function likePeriods(question, finding) {
  const { area, method, sex, age_group } = question;
  const period = isTown(area) ? periodForTowns(question.period) : question.period;
  const isLike = (other) =>
    other.kind === period.kind &&
    (period.kind !== "month" || monthName(other.start_date) === monthName(period.start_date));
  const found = await estimatesOf(area, isTown(area) ? { method, sex } : { method, sex, age_group });
  const rows = PERIODS.filter(isLike).flatMap((other) =>
    found.filter((row) => row.period_name === other.period_name).map((row) => ({ ...other, ...row })),
  );
  return comparison({
    id: "periods",
    title: text(`likePeriods.${period.kind}`, { month: monthName(period.start_date) }),
    finding,
    rows,
    note: caveatOf(method),
    about: aboutOf(fullName(area), groupName(question), baselineName(method)),
    columns: [words("period", periodName), ...dateColumns()],
    isChosen: (row) => row.period_name === period.period_name,
  });
}

async function byAge({ area, period, method, sex, age_group: chosen }) {
  if (isTown(area)) return undefined;
  const isOffered = (age_group) =>
    GROUPS.some((group) => group.method === method && group.sex === sex && group.age_group === age_group);
  const sets = AGE_SETS.filter((set) => set.every(isOffered));
  const ages = sets.find((set) => set.includes(chosen)) ?? sets[0] ?? [];
  const rows = (
    await Promise.all(
      ages.map((age_group) => estimatesOf(area, { method, sex, age_group, period_name: period.period_name })),
    )
  ).flat();
  return (
    rows.length > 0 &&
    comparison({
      id: "ages",
      title: text("byAge.title"),
      rows,
      note: caveatOf(method),
      about: aboutOf(fullName(area), periodName(period), text(`sex.${sex}`), baselineName(method)),
      columns: [words("age", (row) => ageName(row.age_group))],
      isChosen: (row) => row.age_group === chosen,
    })
  );
}

/** @returns {Promise<Figure>} */
async function weekly(question) {
  const { area, period, method } = question;
  const about = aboutOf(fullName(area), groupName(question), baselineName(method));
  const rows = (await weeksOf(area.area_code, method, question)).filter(
    (row) =>
      row.end_date >= period.start_date - DAYS_AROUND * DAY && row.start_date <= period.end_date + DAYS_AROUND * DAY,
  );
  if (rows.length) return weeklyFigure({ rows, method, period, about });
  const how = isServed
    ? [element("a", { href: linkTo({ by: "week" }) }, text("gap.askWeeks"))]
    : [text("gap.command"), excessCommand(question, "--by week")];
  const missing = [text("missing.weeks"), ...(canAsk ? [" ", ...how] : [])];
  return { id: "weekly", title: text("weekly.title"), about, missing };
}

/** @returns {Promise<Figure | undefined>} */
async function rates({ area, sex }) {
  const rows = (await rowsOf("rates", { area_code: area.area_code, sex })).filter((row) => row.crude !== null);
  if (!rows.length) return undefined;
  const { x, catchers } = yearly(rows.map((row) => ({ year: row.year, row })));
  return {
    id: "rates",
    title: text("rates.title"),
    about: aboutOf(fullName(area), groupName({ sex, age_group: "all" })),
    rows,
    note: noteOf(text("rates.note"), text("note.axis"), provisionalYearNote(rows)),
    legend: [key(text("column.standardised"), "ink", "line"), key(text("column.crude"), "grey", "dashed")],
    columns: [yearColumn(), ...withInterval("standardised", "standardised", 1), figures("crude", "crude", 1, number)],
    chart: (width) => ({
      panels: [
        plot({
          width,
          height: 290,
          x,
          y: { title: text("axis.rate") },
          marks: [
            ...yearLine(rows, "crude", "grey", { dash: [4, 3] }),
            ...yearLine(rows, "standardised", "ink"),
            catchers,
          ],
        }),
      ],
    }),
  };
}

async function provinces(choices, { area, period, method, sex, age_group }, about) {
  if (isTown(area) || area.area_level === "custom") return [];
  const rows = await rowsOf("estimates", { method, sex, age_group, period_name: period.period_name });
  const [scope, control] = [provinceScope(area), rankControl(choices, "provinces_by", "percent")];
  return [
    await provinceMap({ rows, method, area, about }),
    excessRanking({
      id: "provinces",
      title: text("provinces.title"),
      about: aboutOf(fullName(scope), about),
      limit: 15,
      rows: provincesIn(rows, scope),
      order: control.value,
      controls: [control],
      method,
      area,
    }),
  ];
}

async function towns(choices, question, about) {
  const { area, period, method, sex, age_group } = question;
  const [scope, sameDays] = [townScope(area), age_group === "all" && periodForTowns(period)];
  const frame = { id: "towns", title: text("towns.title"), about: aboutOf(fullName(scope), about) };
  const codes = new Set(townsOf(scope).map((town) => town.area_code));
  const ofTowns = async (baseline) =>
    (await rowsOf("town_estimates", { method: baseline, sex, period_name: sameDays.period_name })).filter((row) =>
      codes.has(row.area_code),
    );
  const stored = sameDays ? await ofTowns(method) : [];
  const live = { ...daysOf(period), area: scope.area_code, sex, ages: age_group, by: "town" };
  const canAskLive = !stored.length && isServed && canAsk && method === "pooled";
  const rows = canAskLive ? await unlessRefused(ask("excess", live)) : stored;
  if (!rows.length) {
    const how = canAsk ? [" ", text("gap.command"), excessCommand({ ...question, area: scope }, "--by town")] : [];
    const byMean =
      sameDays &&
      (await ofTowns("historical_mean")).length > 0 &&
      element(
        "a",
        { href: linkTo({ method: "historical_mean" }) },
        text("gap.otherMethod", { method: methodName("historical_mean") }),
      );
    return [
      {
        ...frame,
        isWide: true,
        missing: byMean
          ? [text("missing.townMethod"), " ", byMean]
          : [text(sameDays ? "missing.townMethod" : "gap.town"), ...how],
      },
    ];
  }
  const control = rankControl(choices, "towns_by", "deaths");
  return [
    await townMap({ rows, method, area, about }),
    excessRanking({ ...frame, rows, order: control.value, controls: [control], method, area }),
  ];
}

export async function explore(choices) {
  if (!PERIODS.length)
    return { lead: [...heading("", text("view.explore")), notice(text("missing.periods"))], figures: [] };
  const question = await readQuestion(choices);
  const { area, period, method, row, isOwn } = question;
  const canAskLive = isServed && canAsk && OPEN_METHODS.includes(method);
  if (isOwn || (canAskLive && !row)) return ownQuestion(choices, question);
  const title = heading(
    aboutOf(dates(period), groupName(question), baselineName(method)),
    `${fullName(area)}: ${periodName(period)}`,
  );
  if (!row) return { lead: [...title, await explainGap(question)], figures: [] };
  const about = aboutOf(periodName(period), groupName(question), baselineName(method));
  const finding = noteOf(sentence(question, row), missingTownsNote(area, row));
  const running = async () => runningFigure(question, await unlessRefused(askRunning(question)));
  const isOpen = OPEN_METHODS.includes(method);
  const grouping = canAsk && isOpen && (await groupingControl(choices, area));
  const [versus, card, ofProvinces, ofTowns, ...ofArea] = await Promise.all([
    canAsk && comparedWith(choices, question),
    lifeCard(question),
    provinces(choices, question, about),
    towns(choices, question, about),
    likePeriods(question, finding),
    weekly(question),
    canAskLive && method === "pooled" && running(), // the macro may refuse what a table holds in part
    byAge(question),
    rates(question),
  ]);
  const halves = ofArea.filter(Boolean);
  if (halves.length % 2) halves.at(-1).isWide = true; // so that each map stays beside its table
  const shown = ({ sign = undefined, figure = undefined }, groups = undefined) => ({
    lead: [...title, ...answerInFull(question, row, { card, sign }), versus, bulletinLinks([area], question.days)],
    figures: [...halves, ...ofProvinces, ...ofTowns, figure && { ...figure, isWide: true }, groups],
  });
  const ofEach = aboutOf(fullName(area), periodName(period), groupName(question));
  const others = () =>
    Promise.all([everyBaseline(question, ofEach), excessByGroup(grouping, question, aboutOf(fullName(area), about))]);
  return { ...shown({}), rest: async () => shown(...(await others())) };
}
