// Heat: the deaths of each summer, where they fell, and the curve behind them.

import { barsByYear } from "report/charts/intervals.js";
import { classesAt, provinceShapes, ramp } from "report/charts/maps.js";
import { colour, plot, targets, zeroLine } from "report/charts/plot.js";
import { key, line } from "report/charts/timelines.js";
import { dateColumns, figures, withInterval, words, yesOrNo } from "report/columns.js";
import { areaOf, fullName, NATION, nearestWithRows } from "report/data/areas.js";
import { EVERYONE, groupName } from "report/data/estimates.js";
import { periodName } from "report/data/periods.js";
import { hasTable, rowsOf, settings } from "report/data/tables.js";
import { command, element, heading, notice, paragraph } from "report/elements.js";
import { aboutOf, noteOf } from "report/figure.js";
import { buildAgain, widened } from "report/figures/gaps.js";
import { mapFigure, provinceScope, provincesIn, ranked, rankingFigure } from "report/figures/places.js";
import { between, counted, dates, number, percent, text, yearOf } from "report/language.js";
import { WEATHER } from "report/sources.js";

const heatColumns = () => [...withInterval("heat", "deaths", 0), figures("heatShare", "percent", 1, percent)];
const isIncomplete = (row) => row.is_partial || row.is_provisional;

function summers(rows, chosen, more) {
  const items = rows.map((row) => ({
    year: yearOf(row.start_date),
    value: row.deaths,
    lower: row.deaths_lower,
    upper: row.deaths_upper,
    colour: colour(isIncomplete(row) ? "grey" : "warm-3"),
    isChosen: row === chosen,
    row,
  }));
  return {
    id: "summers",
    title: text("summers.title"),
    note: text("heat.notExcess"),
    sources: WEATHER,
    rows,
    ...more,
    legend: [
      key(text("column.heat"), "warm-3"),
      ...(rows.some(isIncomplete) ? [key(text("legend.incomplete"), "grey")] : []),
      key(text("column.interval"), "ink", "line"),
    ],
    columns: [
      words("period", periodName),
      ...dateColumns(),
      ...heatColumns(),
      figures("observed", "observed"),
      yesOrNo("provisional", "is_provisional"),
    ],
    chart: (width) => ({ panels: [barsByYear(width, items, { title: text("column.heat") })] }),
  };
}

/** Curves belong to provinces. A larger area shows that of its province with the most heat deaths. */
async function riskCurve(area, provinces) {
  const worst = provincesIn(provinces, area).sort((a, b) => b.deaths - a.deaths)[0];
  const province = area.area_level === "province" ? area : areaOf(worst?.area_code);
  const rows = province ? await rowsOf("risk", { province_code: province.area_code }) : [];
  const frame = {
    id: "risk",
    title: text("risk.title"),
    about: aboutOf(fullName(province ?? area), groupName(EVERYONE)),
  };
  if (!rows.length) return { ...frame, missing: text("missing.figure") };
  const least = rows.find((row) => row.is_minimum);
  const degrees = (value) => `${number(value, 1)} °C`;
  const curve = (part) => part.map((row) => ({ x: row.temperature, y: row.risk }));
  const edge = (at, step) => (rows[at].temperature + (rows[at + step] ?? rows[at]).temperature) / 2;
  return {
    ...frame,
    rows,
    sources: WEATHER,
    note: noteOf(
      text("risk.note", { least: degrees(least.temperature), year: settings.reference_last_year }),
      province !== area && text("risk.standIn"),
    ),
    legend: [
      key(text("legend.cold"), "blue", "line"),
      key(text("legend.heat"), "red", "line"),
      key(text("column.interval"), "rule"),
    ],
    columns: [
      figures("temperature", "temperature", 1, degrees),
      figures("percentile", "percentile"),
      ...withInterval("risk", "risk", 3),
    ],
    chart: (width) => ({
      panels: [
        plot({
          width,
          height: 290,
          x: { title: text("axis.temperature"), domain: [rows[0].temperature, rows.at(-1).temperature] },
          y: { title: text("axis.risk") },
          marks: [
            {
              type: "area",
              colour: colour("rule"),
              values: rows.map((row) => ({ x: row.temperature, y: row.risk_lower, y2: row.risk_upper })),
            },
            zeroLine("y", 1),
            line(curve(rows.filter((row) => row.percentile <= least.percentile)), "blue", { strokeWidth: 2.2 }),
            line(curve(rows.filter((row) => row.percentile >= least.percentile)), "red", { strokeWidth: 2.2 }),
            { type: "symbol", values: curve([least]), style: { size: 40 } },
            targets(rows.map((row, at) => ({ x: edge(at, -1), x2: edge(at, 1), row }))),
          ],
        }),
      ],
    }),
  };
}

export async function heat(choices) {
  const area = choices.area();
  const national = await rowsOf("heat", { area_code: NATION.area_code });
  if (!national.length) {
    const why = hasTable("heat")
      ? [text("missing.temperatures"), command("mortality fetch --temperature && mortality build")]
      : buildAgain();
    return { lead: [...heading("", text("heat.kicker")), notice(...why)], figures: [] };
  }
  const groups = new Map(
    national
      .toSorted((a, b) => (b.age_group === "all") - (a.age_group === "all"))
      .map(({ sex, age_group }) => [sex === "all" ? age_group : sex, { sex, age_group }]),
  );
  const who = choices.control(
    "who",
    [...groups].map(([value, group]) => ({ value, label: groupName(group) })),
    [...groups.keys()][0],
  );
  const group = groups.get(who.value);
  const { shown, rows } = await nearestWithRows(area, (area_code) => rowsOf("heat", { ...group, area_code }));
  const options = rows.map((row) => ({ value: row.period_name, label: periodName(row) })).reverse();
  const period_name = choices.select(
    "summer",
    options,
    (rows.findLast((row) => !row.is_partial) ?? rows.at(-1)).period_name,
  );
  choices.controls.push(who);
  const row = rows.find((one) => one.period_name === period_name);
  const finding = text("heat.sentence", {
    subject: [fullName(shown), dates(row), ...(who.value === "all" ? [] : [groupName(group).toLowerCase()])].join(", "),
    deaths: number(row.deaths),
    range: between(number(row.deaths_lower), number(row.deaths_upper)),
    percent: percent(row.percent, 1),
    observed: number(row.observed),
  });
  const everywhere = await rowsOf("heat", { ...group, period_name });
  const [scope, about] = [provinceScope(shown), aboutOf(periodName(row), groupName(group))];
  const columns = [...heatColumns(), yesOrNo("partial", "is_partial", { only: "csv" })];
  return {
    lead: [
      ...heading(aboutOf(text("heat.kicker"), groupName(group)), `${fullName(shown)}: ${periodName(row)}`),
      widened(area, shown),
      element("p", { id: "answer" }, finding),
      paragraph(undefined, text("heat.notExcess")),
      row.is_partial > 0 && notice(text("heat.partial")),
      row.is_provisional > 0 && notice(text("heat.provisional")),
      row.days_hotter_than_fit > 0 && paragraph("small", counted("heat.hotter", row.days_hotter_than_fit)),
    ],
    figures: [
      summers(rows, row, { about: aboutOf(fullName(shown), groupName(group)), finding }),
      await riskCurve(shown, everywhere),
      mapFigure({
        id: "heat-map",
        title: text("heatMap.title"),
        about,
        note: text("heat.notExcess"),
        sources: [...WEATHER, "outlines"],
        chosen: shown,
        columns,
        shapes: await provinceShapes(everywhere),
        scale: classesAt("percent", [3, 6, 9, 12], ramp("warm"), percent),
      }),
      rankingFigure({
        id: "heat-ranking",
        title: text("heatRanking.title"),
        about: aboutOf(fullName(scope), about),
        sources: WEATHER,
        limit: 16,
        rows: ranked(provincesIn(everywhere, scope), (one) => one.percent ?? -Infinity),
        area: shown,
        columns,
      }),
    ],
  };
}
