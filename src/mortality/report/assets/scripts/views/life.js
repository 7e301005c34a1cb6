// Life expectancy: its level, its change from the year before, and its gap to the baseline.

import { linkToView } from "report/address.js";
import { optionsOf } from "report/choices.js";
import { barsByYear, yearLine, yearly } from "report/charts/intervals.js";
import { provinceShapes, roundClasses } from "report/charts/maps.js";
import { colour, plot } from "report/charts/plot.js";
import { key } from "report/charts/timelines.js";
import { figures, withInterval, yearColumn } from "report/columns.js";
import { fullName, isTown, nearestWithRows } from "report/data/areas.js";
import { baselineName } from "report/data/estimates.js";
import { provisionalYearNote } from "report/data/periods.js";
import { rowsOf } from "report/data/tables.js";
import { cards, element, heading, notice, paragraph } from "report/elements.js";
import { aboutOf, noteOf } from "report/figure.js";
import { widened } from "report/figures/gaps.js";
import { contributions, history, whyNoLife } from "report/figures/life.js";
import { mapFigure, provinceScope, provincesIn, ranked, rankingFigure } from "report/figures/places.js";
import { between, number, signed, text } from "report/language.js";

const WHOLE_YEARS = { season: "full_year", scenario: "observed" };
const isKnown = (row) => row.years !== null;

function card(id, title, row, field, show) {
  return (
    Number.isFinite(row?.[field]) && {
      id,
      title,
      value: text("years", { years: show(row[field], 2) }),
      detail: text("card.interval", { range: between(show(row[`${field}_lower`], 2), show(row[`${field}_upper`], 2)) }),
    }
  );
}

function trend(rows, about) {
  const { x, catchers } = yearly(rows.map((row) => ({ year: row.year, row })));
  const hasExpected = rows.some((row) => Number.isFinite(row.expected));
  return {
    id: "life-trend",
    title: text("lifeTrend.title"),
    about,
    rows,
    note: noteOf(text("lifeTrend.note"), text("note.axis"), provisionalYearNote(rows)),
    legend: [
      key(text("legend.observedLife"), "ink", "line"),
      ...(hasExpected ? [key(text("column.expectedLife"), "blue", "dashed")] : []),
    ],
    columns: [yearColumn(), ...withInterval("life", "years", 2), figures("expectedLife", "expected", 2)],
    chart: (width) => ({
      panels: [
        plot({
          width,
          height: 290,
          x,
          y: { title: text("axis.life") },
          marks: [...yearLine(rows, "expected", "blue", { dash: [4, 3] }), ...yearLine(rows, "years", "ink"), catchers],
        }),
      ],
    }),
  };
}

function gaps(all, year, about) {
  const rows = all.filter((row) => Number.isFinite(row.gap));
  const frame = { id: "life-gap", title: text("lifeGap.title"), about: aboutOf(about, baselineName("pooled")) };
  if (!rows.length) return { ...frame, missing: text("missing.lifeGap") };
  const tone = (row) => (row.gap_upper < 0 ? "warm-3" : row.gap_lower > 0 ? "blue" : "grey");
  const items = rows.map((row) => ({
    year: row.year,
    value: row.gap,
    lower: row.gap_lower,
    upper: row.gap_upper,
    colour: colour(tone(row)),
    isChosen: row.year === year,
    row,
  }));
  const keys = [
    ["legend.loss", "warm-3"],
    ["verdict.within", "grey"],
    ["legend.gain", "blue"],
  ]
    .filter(([, name]) => rows.some((row) => tone(row) === name))
    .map(([label, name]) => key(text(label), name));
  return {
    ...frame,
    rows,
    note: noteOf(text("lifeGap.note"), provisionalYearNote(rows)),
    legend: [...keys, key(text("column.interval"), "ink", "line")],
    columns: [yearColumn(), ...withInterval("lifeGap", "gap", 2, signed)],
    chart: (width) => ({ panels: [barsByYear(width, items, { title: text("axis.years"), label: "signed" })] }),
  };
}

async function places(area, year, sex) {
  const rows = (await rowsOf("life", { ...WHOLE_YEARS, age: 0, year, sex })).filter(isKnown);
  const [shapes, scope] = [await provinceShapes(rows), provinceScope(area)];
  const about = aboutOf(String(year), text(`sex.${sex}`));
  const columns = withInterval("life", "years", 2);
  const scale = roundClasses(
    shapes.map((shape) => shape.row ?? {}),
    "years",
    "deep",
  );
  return [
    mapFigure({
      id: "life-map",
      title: text("lifeMap.title"),
      about: aboutOf(about, text("axis.life")),
      shapes,
      scale,
      chosen: area,
      columns,
    }),
    rankingFigure({
      id: "life-ranking",
      title: text("lifeRanking.title"),
      about: aboutOf(fullName(scope), about),
      note: text("lifeRanking.note"),
      limit: 16,
      rows: ranked(provincesIn(rows, scope), (row) => row.years),
      area,
      columns,
    }),
  ];
}

/** Towns and areas of the reader's own have a life expectancy over the atlas's years alone. */
async function ofWindow(area, shown, sex) {
  const stored = shown === area ? [] : await rowsOf("atlas", { area_code: area.area_code });
  const rows = stored.filter((row) => row.years !== null && row.sex === (isTown(area) ? "all" : sex));
  const [row] = rows.sort((a, b) => b.last_year - a.last_year || a.first_year - b.first_year);
  const toAtlas = element("a", { href: linkToView("atlas", { sex }) }, text("life.toAtlas"));
  if (!row) return [widened(area, shown), stored.length > 0 && paragraph("small", toAtlas)];
  const title = aboutOf(
    text("card.birth"),
    fullName(area),
    `${row.first_year}–${row.last_year}`,
    text(`sex.${row.sex}`),
  );
  return [
    cards(card("window-card", title, row, "years", (value) => number(value, 1))),
    notice(text("life.ofWindow", { area: fullName(area), shown: fullName(shown) }), " ", toAtlas),
  ];
}

export async function life(choices) {
  const area = choices.area();
  const sex = choices.sex();
  const { shown, rows: lives } = await nearestWithRows(area, (area_code) =>
    rowsOf("life", { ...WHOLE_YEARS, area_code, sex }),
  );
  const known = lives.filter((row) => row.age === 0 && isKnown(row));
  if (!known.length) {
    const hasSeasons = (await rowsOf("life", { area_code: "IT", sex, age: 0 })).some(isKnown);
    return {
      lead: [
        ...heading(fullName(shown), text("view.life")),
        notice(hasSeasons && !lives.length ? text("missing.wholeYear") : whyNoLife(lives)),
      ],
      figures: [],
    };
  }
  const years = known.map((row) => String(row.year)).reverse();
  const year = Number(choices.select("year", optionsOf(years, String), years[0]));
  const shortfalls = await rowsOf("shortfall", { area_code: shown.area_code, sex });
  const rows = known.map((row) => ({ ...shortfalls.find((one) => one.year === row.year), ...row }));
  const row = rows.find((one) => one.year === year);
  const about = aboutOf(fullName(shown), text(`sex.${sex}`));
  return {
    lead: [
      ...heading(aboutOf(text("view.life"), text(`sex.${sex}`)), `${fullName(shown)}: ${year}`),
      ...(await ofWindow(area, shown, sex)),
      cards(
        card("birth-card", text("card.birth"), row, "years", number),
        card("change-card", text("card.change", { before: year - 1 }), row, "change", signed),
        card("life-card", text("card.gap"), row, "gap", signed),
        card(
          "old-age-card",
          text("card.oldAge"),
          lives.find((one) => one.year === year && one.age === 65),
          "years",
          number,
        ),
      ),
      provisionalYearNote([row]) && notice(provisionalYearNote([row])),
      paragraph("small", text("life.meaning")),
    ],
    figures: [
      trend(rows, about),
      gaps(rows, year, about),
      await contributions(shown, [row], text(`sex.${sex}`)),
      await history(shown),
      ...(await places(shown, year, sex)),
    ],
  };
}
