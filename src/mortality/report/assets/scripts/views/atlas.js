// Atlas: where mortality is high, allowing for age and for chance.

import { optionsOf } from "report/choices.js";
import { classesAt, provinceShapes, townShapes } from "report/charts/maps.js";
import { figures, withInterval, words, yesOrNo } from "report/columns.js";
import { areaOf, areasAt, fullName, isTown, NATION, nearestWithRows, townsOf } from "report/data/areas.js";
import { groupName } from "report/data/estimates.js";
import { hasTable, rowsOf } from "report/data/tables.js";
import { cards, element, heading, notice, paragraph } from "report/elements.js";
import { aboutOf, noteOf } from "report/figure.js";
import { buildAgain, widened } from "report/figures/gaps.js";
import {
  drawnPart,
  mapFigure,
  provinceScope,
  provincesIn,
  ranked,
  rankingFigure,
  townScope,
} from "report/figures/places.js";
import { between, capitalised, counted, known, listOf, number, text } from "report/language.js";
import { where, who } from "report/sentences.js";

const LIMITS = [0.85, 0.92, 0.97, 1.03, 1.08, 1.15];
const COLOURS = ["blue", "cool-2", "cool-1", "neutral", "warm-2", "warm-3", "warm-4"];
const SIDES = ["below", "within", "above"];
const yearsOf = (row) => `${row.first_year}-${row.last_year}`;
const yearsName = (row) => yearsOf(row).replace("-", "–");
const reasons = (row) => listOf(row.null_reason.split("; ").map(known));
const scale = () => classesAt("ratio", LIMITS, COLOURS, (limit) => number(limit, 2));

function columns({ isBrief }) {
  const detail = { only: isBrief && "csv" };
  const brief = (list) => list.map((column, at) => (isBrief && at === 1 ? { ...column, only: "none" } : column));
  const [ratio, ...limits] = withInterval("ratio", "ratio", 2);
  const [rate, ...rateLimits] = brief(withInterval("standardised", "rate", 0));
  const [life, ...lifeLimits] = brief(withInterval("life", "years", 1));
  return [
    figures("observed", "deaths", 0, number, { minor: true }),
    { ...ratio, tone: (row) => SIDES[row.side + 1] },
    ...limits,
    figures("plainRatio", "plain", 2, number, detail),
    { ...rate, ...detail },
    ...rateLimits,
    { ...life, minor: isBrief },
    ...lifeLimits,
    yesOrNo("provisional", "is_provisional", { only: "csv" }),
    words("withheld", (row) => (row.null_reason ? reasons(row) : ""), { only: "csv" }),
  ].filter((column) => column.only !== "none");
}

function answer(area, row) {
  const range = (field, digits) => between(number(row[`${field}_lower`], digits), number(row[`${field}_upper`], digits));
  const card = (field, title, digits, key) =>
    row[field] !== null && {
      id: `${field}-card`,
      title,
      value: key ? text(key, { years: number(row[field], digits) }) : number(row[field], digits),
      detail: text("card.interval", { range: range(field, digits) }),
    };
  const subject = { where: where([area], row.municipalities), when: text("when.years", row), who: who(row) };
  const said = [
    row.deaths === null ? text("rates.none", subject) : counted("atlas.deaths", row.deaths, subject),
    row.ratio !== null &&
      area !== NATION &&
      text(`atlas.${SIDES[row.side + 1]}`, { value: number(row.ratio, 2), range: range("ratio", 2) }),
  ];
  const cautions = noteOf(
    row.null_reason && text("rates.withheld", { reason: reasons(row) }),
    !row.has_all_municipalities && text("rates.lacksTowns"),
    row.is_projected && text("rates.projected"),
    row.is_provisional && text("rates.provisional"),
  );
  return [
    element("p", { id: "answer" }, capitalised(noteOf(...said))),
    cards(
      area !== NATION && card("ratio", text("column.ratio"), 2),
      card("rate", text("card.standardised"), 0),
      card("years", text("card.birth"), 1, "years"),
    ),
    cautions && notice(cautions),
    paragraph("small", text("atlas.meaning")),
  ];
}

/** By the lower limit, so that a small place leads only if chance cannot explain it. */
const ranking = ({ rows, ...more }) =>
  rankingFigure({
    limit: 15,
    note: noteOf(text("atlas.rankNote"), text("atlas.signs")),
    columns: columns({ isBrief: true }),
    rows: ranked(
      rows.filter((row) => row.ratio !== null),
      (row) => row.ratio_lower,
      (row) => row.ratio,
    ),
    ...more,
  });

const ratioMap = (more) =>
  mapFigure({ scale: scale(), columns: columns({ isBrief: false }), ...more });

/** The page has towns for both sexes together. */
async function towns(area, years, about) {
  const scope = townScope(area);
  const [members, all] = [townsOf(scope), await rowsOf("atlas", { ...years, sex: "all" })];
  const codes = new Set(members.map((town) => town.area_code));
  const rows = all.filter((row) => codes.has(row.area_code) && row.ratio !== null);
  const frame = { id: "atlas-towns", title: text("atlas.towns"), about: aboutOf(fullName(scope), about) };
  if (!rows.length) return [{ ...frame, isWide: true, missing: text("missing.townPopulation") }];
  const shapes = await townShapes(members, rows);
  const map = { id: "atlas-town-map", title: text("atlas.townMap"), about: aboutOf(drawnPart(scope, shapes), about) };
  const counts = { drawn: number(shapes.length), all: number(members.length) };
  const note = noteOf(shapes.length < members.length && text("townMap.part", counts), text("atlas.mapNote"));
  return [
    shapes.length
      ? ratioMap({ ...map, shapes, chosen: isTown(area) && area, sources: ["townOutlines"], note })
      : { ...map, missing: text("missing.townOutlines") },
    ranking({ ...frame, rows, area }),
  ];
}

async function provinces(area, rows, about) {
  const [scope, shapes] = [provinceScope(area), await provinceShapes(rows.filter((row) => row.ratio !== null))];
  const chosen = isTown(area) ? townScope(area) : area;
  return [
    ratioMap({ id: "atlas-map", title: text("atlas.provinceMap"), about: aboutOf(fullName(NATION), about), shapes, chosen }),
    ranking({
      id: "atlas-provinces",
      title: text("atlas.provinces"),
      about: aboutOf(fullName(scope), about),
      rows: provincesIn(rows, scope),
      area: chosen,
    }),
  ];
}

export async function atlas(choices) {
  const area = choices.area();
  const national = await rowsOf("atlas", { area_code: NATION.area_code, sex: "all" });
  if (!national.length) {
    const why = hasTable("atlas") ? [text("missing.atlas"), " ", text("missing.population")] : buildAgain();
    return { lead: [...heading("", text("atlas.kicker")), notice(...why)], figures: [] };
  }
  const spans = national.toSorted((a, b) => b.last_year - a.last_year || a.first_year - b.first_year);
  const options = spans.map((row) => ({ value: yearsOf(row), label: yearsName(row) }));
  const chosen = choices.select("years", options, options[0].value);
  const { first_year, last_year } = spans.find((row) => yearsOf(row) === chosen);
  const years = { first_year, last_year };
  const sex = isTown(area) ? choices.select("sex", optionsOf(["all"], () => text("sex.all")), "all") : choices.sex();
  const { shown, rows: own } = await nearestWithRows(area, (area_code) => rowsOf("atlas", { area_code }));
  const row = own.find((one) => one.sex === sex && yearsOf(one) === chosen);
  const aboutFor = (people) => aboutOf(yearsName(years), groupName({ sex: people, age_group: "all" }), text("atlas.against"));
  const everywhere = await rowsOf("atlas", { ...years, sex });
  const [ofTowns, ofProvinces] = [
    await towns(area, years, aboutFor("all")),
    await provinces(shown, everywhere, aboutFor(sex)),
  ];
  return {
    lead: [
      ...heading(aboutOf(text("atlas.kicker"), text(`sex.${sex}`)), `${fullName(shown)}: ${yearsName(years)}`),
      widened(area, shown),
      ...(row ? answer(shown, row) : [notice(text("missing.figure"))]),
    ],
    figures: [
      ...(area === NATION ? [...ofProvinces, ...ofTowns] : [...ofTowns, ...ofProvinces]),
      areasAt("custom").length > 0 &&
        ranking({
          id: "atlas-own",
          title: text("atlas.own"),
          about: aboutFor(sex),
          limit: 10,
          isWide: true,
          rows: everywhere.filter((one) => areaOf(one.area_code).area_level === "custom"),
          area,
        }),
      {
        id: "atlas-years",
        title: text("atlas.byYears"),
        about: aboutOf(fullName(shown), text("atlas.against")),
        isWide: true,
        rows: own,
        isChosen: (one) => one === row,
        columns: [
          words("period", yearsName),
          words("sex", (one) => text(`sex.${one.sex}`)),
          ...columns({ isBrief: false }),
        ],
      },
    ],
  };
}
