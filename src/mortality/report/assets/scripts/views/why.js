// Why: how much of an excess came from heat, cold and influenza.

import { LAST_SUMMER, linkToView } from "report/address.js";
import { fullName, nearestWithRows } from "report/data/areas.js";
import { baselineName, EVERYONE, groupName, methodsFor } from "report/data/estimates.js";
import { isServed } from "report/data/live.js";
import { latestPeriod, periodName, periodOf, periodOptions, PERIODS } from "report/data/periods.js";
import { hasTable, rowsOf } from "report/data/tables.js";
import { element, heading, notice, paragraph } from "report/elements.js";
import { aboutOf } from "report/figure.js";
import { buildAgain, widened } from "report/figures/gaps.js";
import { coldFigures, heatFigures } from "report/figures/heat.js";
import { noOutlook, outlook } from "report/figures/outlook.js";
import { influenzaSeasons, partsFigure } from "report/figures/parts.js";
import { waveFigures } from "report/figures/waves.js";
import { dates, DAY, isoDate, text } from "report/language.js";
import { partsInWords, sentence } from "report/sentences.js";
import { WEATHER } from "report/sources.js";

const FEWEST_DAYS = 210; // a chart of a month shows the weeks around it too

/** Those with parts, and the summers that have deaths from heat, which begin years earlier. */
async function choosePeriod(choices) {
  const national = { area_code: "IT" };
  const [split, summers] = await Promise.all([rowsOf("why", national), rowsOf("heat", national)]);
  const earlier = summers.filter((row) => !periodOf(row.period_name)).map((row) => ({ ...row, kind: "summer" }));
  const offered = new Set([...split, ...summers].map((row) => row.period_name));
  const periods = [...Map.groupBy([...earlier, ...PERIODS], (row) => row.period_name).values()]
    .map(([period]) => period)
    .filter((period) => offered.has(period.period_name));
  if (!periods.length) return undefined;
  const wantsSummer = choices.address.period === LAST_SUMMER;
  if (wantsSummer) choices.address = { ...choices.address, period: undefined };
  const fallback = latestPeriod(wantsSummer ? "summer" : "year", periods);
  const name = choices.select("period", periodOptions(periods), fallback.period_name);
  return periods.find((period) => period.period_name === name);
}

async function parts(area, period) {
  const { period_name, start_date, end_date } = period;
  const { shown, rows } = await nearestWithRows(area, (area_code) => rowsOf("why", { area_code, period_name }));
  if (!rows.length) return { lead: [notice(...(hasTable("why") ? [text("missing.parts")] : buildAgain()))] };
  const [estimates, weeks] = await Promise.all([
    methodsFor(shown, period, EVERYONE),
    rowsOf("why_weeks", { area_code: shown.area_code }),
  ]);
  const estimate = estimates.find((row) => row.method === "pooled");
  const margin = Math.max(0, FEWEST_DAYS * DAY - (end_date - start_date)) / 2;
  const answer = estimate && sentence({ area: shown, period }, estimate);
  const ownDays = linkToView("explore", { from: isoDate(start_date), to: isoDate(end_date) });
  const drawn = weeks.filter((week) => week.end_date >= start_date - margin && week.start_date <= end_date + margin);
  const around = text("parts.around", { dates: dates({ ...drawn[0], end_date: drawn.at(-1).end_date }, "short") });
  return {
    shown,
    lead: [
      widened(area, shown),
      answer && element("p", { id: "answer" }, answer),
      element("p", { id: "reasons" }, partsInWords(rows[0])),
      isServed && paragraph("small", element("a", { href: ownDays }, text("why.toExplore"))),
    ],
    figure: partsFigure({
      rows: drawn,
      step: "week",
      period,
      isShaded: margin > 0,
      isWide: true,
      about: aboutOf(fullName(shown), periodName(period), around, groupName(EVERYONE), baselineName("pooled")),
      finding: [answer, partsInWords(rows[0])].filter(Boolean).join(" "),
    }),
  };
}

export async function why(choices) {
  const area = choices.area();
  const period = await choosePeriod(choices);
  if (!period) {
    const cause = hasTable("heat") ? [text("missing.parts")] : buildAgain();
    const figures = hasTable("heat") ? await heatFigures(choices, area) : [];
    return { lead: [...heading("", text("why.kicker")), notice(...cause)], figures };
  }
  const [{ shown = area, lead, figure }, [summers, ...heat], seasons, ahead, waves] = await Promise.all([
    parts(area, period),
    coldFigures(area, period).then((ofWinter) => ofWinter ?? heatFigures(choices, area, period)),
    hasTable("influenza") && influenzaSeasons(period),
    outlook(area),
    waveFigures(area, period),
  ]);
  return {
    lead: [
      ...heading(aboutOf(text("why.kicker"), dates(period)), `${fullName(shown)}: ${periodName(period)}`),
      ...lead,
    ],
    figures: [
      figure,
      ...waves,
      seasons,
      { ...summers, isWide: !seasons },
      ...heat,
      !ahead && hasTable("outlook") && WEATHER.length > 0 && noOutlook(),
    ],
  };
}
