// Heat and cold: the deaths of each summer or winter, where they fell, and the curve behind them.

import { barsAcross, barsByYear } from "report/charts/intervals.js";
import { provinceShapes, roundClasses } from "report/charts/maps.js";
import { colour, plot, targets, zeroLine } from "report/charts/plot.js";
import { key, line } from "report/charts/timelines.js";
import { dateColumns, figures, withInterval, words, yesOrNo } from "report/columns.js";
import { areaOf, fullName, NATION, nearestWithRows } from "report/data/areas.js";
import { EVERYONE, groupName } from "report/data/estimates.js";
import { periodName } from "report/data/periods.js";
import { rowsOf, settings } from "report/data/tables.js";
import { command } from "report/elements.js";
import { aboutOf, noteOf } from "report/figure.js";
import { mapFigure, provinceScope, provincesIn, ranked, rankingFigure } from "report/figures/places.js";
import { between, capitalised, counted, date, daysInWords, number, percent, text, yearOf } from "report/language.js";
import { where, who } from "report/sentences.js";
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
async function riskCurve(area, period_name) {
  const provinces = period_name ? await rowsOf("heat", { ...EVERYONE, period_name }) : []; // as the curve is everyone's
  const worst = provincesIn(provinces, area).sort((a, b) => b.deaths - a.deaths)[0];
  const province = area.area_level === "province" ? area : areaOf(worst?.area_code);
  const rows = province ? await rowsOf("risk", { province_code: province.area_code }) : [];
  const frame = {
    id: "risk",
    title: text("risk.title"),
    about: aboutOf(fullName(province ?? area), groupName(EVERYONE)),
  };
  if (!rows.length) return { ...frame, missing: text("missing.figure") };
  const [hottest] = await rowsOf("hottest", { province_code: province.area_code });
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
      text("risk.ends", { end: degrees(rows.at(-1).temperature) }),
      hottest && text("risk.hottest", { ...hottest, hottest: degrees(hottest.temperature), day: date(hottest.day) }),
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

function inWords(area, group, row) {
  return capitalised(
    counted("heat.sentence", row.deaths, {
      where: where([area]),
      when: daysInWords(row),
      who: who(group),
      range: between(number(row.deaths_lower), number(row.deaths_upper)),
      percent: percent(row.percent, 1),
      observed: number(row.observed),
    }),
  );
}

function whoControl(choices, national) {
  const groups = new Map(
    national
      .toSorted((a, b) => Number(b.age_group === "all") - Number(a.age_group === "all"))
      .map(({ sex, age_group }) => [sex === "all" ? age_group : sex, { sex, age_group }]),
  );
  const options = [...groups].map(([value, group]) => ({ value, label: groupName(group) }));
  const control = choices.control("who", options, options[0].value);
  return { control, group: groups.get(control.value) };
}

/** Of the last summer that had begun when `period` ended. */
export async function heatFigures(choices, area, period) {
  const national = await rowsOf("heat", { area_code: NATION.area_code });
  if (!national.length) {
    const missing = [text("missing.temperatures"), command("mortality fetch --temperature && mortality build")];
    return [{ id: "summers", title: text("summers.title"), about: fullName(area), missing }];
  }
  const { control, group } = whoControl(choices, national);
  const { shown, rows } = await nearestWithRows(area, (area_code) => rowsOf("heat", { ...group, area_code }));
  const row = rows.findLast((one) => one.start_date <= period.end_date) ?? rows[0];
  const everywhere = await rowsOf("heat", { ...group, period_name: row.period_name });
  const [scope, about] = [provinceScope(shown), aboutOf(periodName(row), groupName(group))];
  const columns = [...heatColumns(), yesOrNo("partial", "is_partial", { only: "csv" })];
  const note = noteOf(
    text("heat.notExcess"),
    row.is_partial > 0 && text("heat.partial"),
    row.is_provisional > 0 && text("heat.provisional"),
  );
  const [shapes, provinces] = [await provinceShapes(everywhere), provincesIn(everywhere, scope)];
  const unsure = provinces.filter((one) => one.deaths_lower <= 0).length;
  return [
    summers(rows, row, {
      about: aboutOf(fullName(shown), groupName(group)),
      lede: inWords(shown, group, row),
      note: noteOf(note, row.days_hotter_than_fit > 0 && counted("heat.hotter", row.days_hotter_than_fit)),
      controls: [control],
    }),
    mapFigure({
      id: "heat-map",
      title: text("heatMap.title"),
      about,
      note,
      sources: [...WEATHER, "outlines"],
      chosen: shown,
      columns,
      shapes,
      scale: roundClasses(provincesIn(everywhere, NATION), "percent", "warm", percent),
    }),
    rankingFigure({
      id: "heat-ranking",
      title: text("heatRanking.title"),
      about: aboutOf(fullName(scope), about),
      note: noteOf(unsure > 0 && counted("heatRanking.unsure", unsure), note),
      sources: WEATHER,
      limit: 16,
      rows: ranked(
        provinces,
        (one) => Number(one.deaths_lower > 0),
        (one) => one.percent ?? -Infinity,
      ),
      area: shown,
      columns,
    }),
    { ...(await riskCurve(shown, row.period_name)), isWide: true },
  ];
}

/** For a period of the cold months: the winter that holds it, among the others. */
export async function coldFigures(area, period) {
  const { shown, rows } = await nearestWithRows(area, (area_code) => rowsOf("cold", { area_code }));
  const row = rows.find((one) => one.start_date <= period.start_date && period.end_date <= one.end_date);
  if (!row) return undefined;
  const items = rows.map((one) => ({
    label: periodName(one),
    value: one.deaths,
    text: number(one.deaths),
    colour: colour(isIncomplete(one) ? "grey" : "blue"),
    isChosen: one === row,
    row: one,
  }));
  const values = {
    where: where([shown]),
    when: daysInWords(row),
    deaths: number(row.deaths),
    observed: number(row.observed),
  };
  const winters = {
    id: "winters",
    title: text("winters.title"),
    about: aboutOf(fullName(shown), groupName(EVERYONE)),
    lede: capitalised(text("winters.sentence", values)),
    note: text("winters.note"),
    sources: WEATHER,
    rows,
    legend: [
      key(text("column.cold"), "blue"),
      ...(rows.some(isIncomplete) ? [key(text("legend.incomplete"), "grey")] : []),
    ],
    columns: [
      words("period", periodName),
      ...dateColumns(),
      figures("cold", "deaths"),
      figures("observed", "observed"),
      yesOrNo("provisional", "is_provisional"),
    ],
    chart: (width) => ({ panels: [barsAcross(width, items, text("column.cold"), "number")] }),
  };
  return shown.area_level === "province" ? [winters, { ...(await riskCurve(shown)), isWide: true }] : [winters];
}
