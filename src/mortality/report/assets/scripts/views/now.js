// Now: is mortality high, and where?

import { linkTo, linkToView } from "report/address.js";
import { bulletinLinks } from "report/bulletin.js";
import { colour, panelsOf, zeroLine } from "report/charts/plot.js";
import { key, span, status, timeline, timelineKeys, wholeWeeks } from "report/charts/timelines.js";
import { areaColumns, dateColumns, estimateColumns, figures, words, yesOrNo } from "report/columns.js";
import { areaOf, fullName, isTown, isWithin, NATION, nearestWithRows, parentOf } from "report/data/areas.js";
import {
  ageName,
  baselineName,
  defaultMethod,
  EUROMOMO_AGES,
  EVERYONE,
  groupName,
  lateNote,
  METHODS,
  missingTownsNote,
  percentText,
} from "report/data/estimates.js";
import { ask, isServed, unlessRefused } from "report/data/live.js";
import { periodForTowns, periodOptions, PERIODS } from "report/data/periods.js";
import { build, hasTable, rowsOf } from "report/data/tables.js";
import { element, heading, notice, paragraph } from "report/elements.js";
import { aboutOf, noteOf } from "report/figure.js";
import { backToNormal } from "report/figures/baselines.js";
import { buildAgain, canAsk, daysOf, excessCommand, widened } from "report/figures/gaps.js";
import { outlook } from "report/figures/outlook.js";
import { excessRanking, provinceMap, provinceScope, provincesIn } from "report/figures/places.js";
import { isoLabel, weeklyFigure, weeklyPanel, weeklyParts, weeksOf } from "report/figures/weekly.js";
import { counted, dates, DAY, listOf, number, signed, text } from "report/language.js";
import { sentence } from "report/sentences.js";

const LATEST = "latest";
const [RECENT_DAYS, EPISODE_DAYS, MOST_NAMED] = [28, 91, 6];
const TWO_YEARS = { is_recent: 1 }; // of ISO weeks, which are packed apart so that the page opens fast
const lastTwoYears = (rows) => rows.filter((row) => row.end_date > build.last_date - 730 * DAY);
const recentAt = (area_level) => rowsOf("recent", { area_level });

async function whereHigh(area) {
  const provinces = provincesIn(await recentAt("province"), area);
  if (provinces.length < 2) return undefined;
  const high = provinces.filter((row) => row.verdict === "above").sort((a, b) => b.percent - a.percent);
  const names = high.slice(0, MOST_NAMED).map((row) => `${areaOf(row.area_code).area_name} (${percentText(row)})`);
  if (high.length > MOST_NAMED) names.push(counted("now.others", high.length - MOST_NAMED));
  const values = { all: number(provinces.length), names: listOf(names) };
  return element(
    "p",
    { id: "where" },
    high.length ? `${counted("now.high", high.length, values)} ${text("now.chance")}` : text("now.noneHigh", values),
  );
}

async function answer(area) {
  const stored = await (area.members ? rowsOf("composed_recent") : recentAt(area.area_level));
  const canAskLive = isServed && canAsk && area.members;
  const row =
    stored.find((one) => one.area_code === area.area_code) ??
    (canAskLive ? (await unlessRefused(ask("excess", { area: area.area_code })))[0] : undefined);
  if (!row) {
    const why = !hasTable("recent")
      ? buildAgain()
      : canAsk
        ? [text(area.members ? "gap.command" : "now.refused"), excessCommand({ area })]
        : [text("missing.pooled")];
    return [
      ...heading(text("now.kicker"), fullName(area)),
      notice(...why),
      paragraph(undefined, element("a", { href: linkToView("explore") }, text("now.toExplore"))),
    ];
  }
  const isChance = isTown(area) && row.verdict !== "within" && !row.is_beyond_chance;
  const verdict = isChance ? "byChance" : row.verdict;
  return [
    ...heading(text("now.kicker"), text(`now.${verdict}`, { area: fullName(area) }), verdict),
    element("p", { id: "answer" }, sentence({ area }, row)),
    isChance && paragraph(undefined, text("note.townChance")),
    row.days < RECENT_DAYS && notice(counted("now.fewerDays", row.days)),
    missingTownsNote(area, row) && notice(missingTownsNote(area, row)),
    await whereHigh(area),
    paragraph("small", element("a", { href: linkToView("methods") }, text("now.toMethods"))),
  ];
}

/** The map and the ranking, for the last four weeks or the week on the slider. */
async function places(choices, area) {
  const weeks = await rowsOf("iso_weeks", { ...EVERYONE, ...TWO_YEARS, area_code: NATION.area_code });
  const recent = (await Promise.all(["country", "region", "province"].map(recentAt))).flat();
  const [latest] = recent;
  const options = [
    ...weeks.map((week) => ({
      value: isoLabel(week),
      week,
      label: `${text("now.week", { week: week.iso_week })}, ${dates(week)} (${status(week).toLowerCase()})`,
    })),
    ...(latest ? [{ value: LATEST, label: `${text("now.lastFour")}, ${dates(latest)}` }] : []),
  ];
  if (!options.length) return [];
  const slider = choices.control("week", options, options.at(-1).value, { kind: "slider" });
  const { week, label } = options.find((option) => option.value === slider.value);
  const rows = week ? await rowsOf("iso_weeks", { ...EVERYONE, ...TWO_YEARS, start_date: week.start_date }) : recent;
  const common = { method: "pooled", followsWeek: true };
  const about = aboutOf(label, baselineName("pooled"));
  return [
    await provinceMap({ ...common, rows, area, about, controls: [slider] }),
    excessRanking({
      ...common,
      id: "provinces",
      title: text("provinces.title"),
      about: aboutOf(fullName(provinceScope(area)), about),
      limit: 18,
      rows: provincesIn(rows, provinceScope(area)),
      order: "percent",
      area: isTown(area) ? parentOf(area) : area,
    }),
  ];
}

/** For an area that no table has by week: a town, a group of regions or a former province. */
async function askWeeks(area, ...splits) {
  const since = build.last_date - 730 * DAY;
  const monday = since - ((new Date(since).getUTCDay() + 6) % 7) * DAY;
  const question = { ...daysOf({ start_date: monday, end_date: build.last_date }), area: area.area_code };
  const rows = isServed
    ? await unlessRefused(ask("excess", { ...question, by: ["week", ...splits] }))
    : await rowsOf("composed_weeks", { area_code: area.area_code });
  return lastTwoYears(rows).map((row) => ({ ...row, step: "week", is_partial: row.days < 7 }));
}

async function byAge(area, isAsked) {
  const asked = isAsked && isServed ? await askWeeks(area, "age") : [];
  const all = await Promise.all(
    EUROMOMO_AGES.map((age_group) =>
      isAsked
        ? asked.filter((row) => row.age_group === age_group)
        : rowsOf("iso_weeks", { ...TWO_YEARS, area_code: area.area_code, sex: "all", age_group }),
    ),
  );
  const groups = all.filter((rows) => rows.length);
  if (!groups.length) return undefined;
  const parts = weeklyParts(groups.flat(), "pooled");
  return {
    id: "weekly-by-age",
    title: text("weeklyByAge.title"),
    about: aboutOf(fullName(area), text("sex.all"), baselineName("pooled")),
    isWide: true,
    ...parts,
    columns: [words("age", (row) => ageName(row.age_group)), ...parts.columns],
    chart: (width) =>
      panelsOf(width, groups, Math.max(230, width / 3.5), (rows, each) =>
        weeklyPanel({ rows, width: each, height: 190, title: ageName(rows[0].age_group) }),
      ),
  };
}

async function signals(area) {
  const rows = await rowsOf("signals", { area_code: area.area_code });
  const bars = wholeWeeks(rows)
    .filter((row) => row.z !== null)
    .map((row) => ({ ...span(row), y: 0, y2: row.z, colour: colour(row.is_flagged ? "red" : "grey") }));
  return (
    rows.length > 0 && {
      id: "signals",
      title: text("signals.title"),
      about: aboutOf(fullName(area), groupName(EVERYONE), baselineName("pooled")),
      note: noteOf(text("signals.note"), text("signals.late")),
      rows,
      legend: [key(text("column.flagged"), "red"), key(text("legend.notFlagged"), "grey"), ...timelineKeys(rows)],
      columns: [
        ...dateColumns(),
        words("status", status),
        figures("z", "z", 1, signed),
        yesOrNo("flagged", "is_flagged"),
      ],
      chart: (width) => ({
        panels: [
          timeline({
            width,
            height: 250,
            rows,
            y: { title: text("axis.z"), zero: true, label: "signed" },
            marks: [{ type: "rect", values: bars }, zeroLine("y")],
          }),
        ],
      }),
    }
  );
}

async function episodes(area) {
  const since = build.last_date - (EPISODE_DAYS - 1) * DAY;
  const rows = (await rowsOf("episodes")).filter(
    (row) => row.end_date >= since && isWithin(areaOf(row.area_code), area),
  );
  const frame = {
    id: "episodes",
    title: text("episodes.title"),
    about: aboutOf(
      fullName(area),
      text("episodes.about", { dates: dates({ start_date: since, end_date: build.last_date }) }),
    ),
  };
  if (!rows.length) return { ...frame, missing: text("episodes.none") };
  const [name, ...codes] = areaColumns({ isLinked: true });
  const when = (row) =>
    `${dates(row, "short")}${row.end_date === build.last_date ? ` (${text("episodes.ongoing")})` : ""}`;
  return {
    ...frame,
    rows,
    limit: 8,
    note: noteOf(text("episodes.note"), lateNote(rows)),
    columns: [
      { ...name, shown: (row) => fullName(areaOf(row.area_code)) },
      ...codes,
      words("group", groupName),
      ...dateColumns({ shown: when }),
      ...estimateColumns(rows, { isBrief: true, hasInterval: false }),
    ],
  };
}

export async function now(choices) {
  const area = choices.area();
  const link = (period) => (period === LATEST ? linkTo({}) : linkToView("explore", { period }));
  const periods = isTown(area) && !isServed ? PERIODS.filter(periodForTowns) : PERIODS;
  const options = [{ value: LATEST, label: text("now.lastFour") }, ...periodOptions(periods)];
  choices.select("period", options, LATEST, { link });
  choices.controls.at(-1).value = LATEST; // any other period is a question for Explore
  const own = canAsk && (isTown(area) || area.members) ? await askWeeks(area) : [];
  const method = own.length ? "pooled" : await defaultMethod(isTown(area) || area.members ? parentOf(area) : area);
  const { shown, rows } = own.length
    ? { shown: area, rows: own }
    : await nearestWithRows(area, async (code) => lastTwoYears(await weeksOf(code, method, EVERYONE, TWO_YEARS)));
  const about = aboutOf(fullName(shown), groupName(EVERYONE), baselineName(method));
  const hasFlags = METHODS.includes("pooled") && hasTable("signals");
  const [lead, ahead, maps, ages, runs, flags] = await Promise.all([
    answer(area),
    outlook(area),
    places(choices, area),
    byAge(shown, own.length > 0),
    hasFlags && episodes(isTown(shown) ? parentOf(shown) : shown),
    hasFlags && signals(shown),
  ]);
  const first = {
    lead: [...lead, widened(area, shown), bulletinLinks([area])],
    figures: [
      rows.length > 0 && weeklyFigure({ rows, method, about, isWide: true }),
      ahead,
      ...maps,
      ages,
      (flags || own.length > 0) && runs && { ...runs, isWide: true },
      flags && { ...flags, isWide: true },
    ],
  };
  return { ...first, rest: async () => ({ ...first, figures: [...first.figures, ...(await backToNormal(area))] }) };
}
