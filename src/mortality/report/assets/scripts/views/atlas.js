// Atlas: where mortality is high, allowing for age and for chance.

import { classesAt, provinceShapes, townShapes } from "report/charts/maps.js";
import { figures, withInterval, words, yesOrNo } from "report/columns.js";
import { areaOf, areasAt, fullName, isTown, NATION, nearestWithRows, parentOf, townsOf } from "report/data/areas.js";
import { groupName } from "report/data/estimates.js";
import { ask, isServed, unlessRefused } from "report/data/live.js";
import { hasTable, rowsOf } from "report/data/tables.js";
import { verdictOf } from "report/data/unpacking.js";
import { cards, element, heading, notice, paragraph } from "report/elements.js";
import { aboutOf, noteOf } from "report/figure.js";
import { buildAgain, ratesCommand, widened } from "report/figures/gaps.js";
import { groupingControl, levelsByGroup } from "report/figures/groups.js";
import {
  drawnPart,
  mapFigure,
  provinceScope,
  provincesIn,
  ranked,
  rankingFigure,
  townScope,
} from "report/figures/places.js";
import { between, capitalised, counted, known, listOf, number, percent, text } from "report/language.js";
import { place, where, who } from "report/sentences.js";

const EXCLUDED_YEARS = await rowsOf("excluded_years");
const yearsOf = (row) => `${row.first_year}-${row.last_year}`;
const yearsName = (row) => yearsOf(row).replace("-", "–");
const reasons = (row) => listOf(row.null_reason.split("; ").map(known));
const ratioText = (limit) => number(limit, 2);

/** A town's own deaths are too few to map or rank, so its ratio there is the smoothed one. */
function withRatio(row) {
  const kind = isTown(areaOf(row.area_code)) ? "smoothed" : "plain";
  const [ratio, ratio_lower, ratio_upper, side] = ["", "_lower", "_upper", "_side"].map((end) => row[kind + end]);
  return { ...row, ratio, ratio_lower, ratio_upper, verdict: verdictOf(side) };
}

const levelsOf = async (wanted) => (await rowsOf("atlas", wanted)).map(withRatio);

/** Strong colours are kept for ratios that chance does not explain. */
function scale() {
  const scales = Object.entries({
    below: classesAt("ratio", [0.9], ["blue", "cool-2"], ratioText),
    within: classesAt("ratio", [0.95, 1.05], ["cool-1", "neutral", "warm-1"], ratioText),
    above: classesAt("ratio", [1.08, 1.15], ["warm-2", "warm-3", "warm-4"], ratioText),
  });
  for (const [verdict, { classes }] of scales)
    for (const entry of classes) entry.label = text(`atlas.class.${verdict}`, { range: entry.label.toLowerCase() });
  return {
    classes: scales.flatMap(([, { classes }]) => classes),
    classOf: (row) => scales.find(([verdict]) => verdict === row.verdict)?.[1].classOf(row),
  };
}

function columns({ isBrief, ofTowns = false }) {
  const detail = { only: isBrief && "csv" };
  const brief = (list) => list.map((column, at) => (isBrief && at === 1 ? { ...column, only: "none" } : column));
  const [ratio, ...limits] = withInterval(ofTowns ? "smoothed" : "ratio", "ratio", 2);
  const [rate, ...rateLimits] = brief(withInterval("standardised", "rate", 0));
  const [life, ...lifeLimits] = brief(withInterval("life", "years", 1));
  return [
    figures("observed", "deaths", 0, number, { minor: true }),
    { ...ratio, tone: (row) => row.verdict },
    ...limits,
    words("verdict", (row) => (row.ratio === null ? "" : text(`atlas.verdict.${row.verdict}`)), { minor: isBrief }),
    ...(ofTowns ? [figures("plainRatio", "plain", 2, number, detail)] : []),
    { ...rate, ...detail },
    ...rateLimits,
    { ...life, ...detail },
    ...lifeLimits,
    yesOrNo("provisional", "is_provisional", { only: "csv" }),
    words("withheld", (row) => (row.null_reason ? reasons(row) : ""), { only: "csv" }),
  ].filter((column) => column.only !== "none");
}

const range = (row, field, digits) =>
  between(number(row[`${field}_lower`], digits), number(row[`${field}_upper`], digits));

/** With the figures and the verdict of `mortality rates`. */
function against(reference, row) {
  const figure = { reference: place(reference), value: ratioText(row.plain), range: range(row, "plain", 2) };
  return `${text("atlas.ratio", figure)} ${text(`rates.ratio.${verdictOf(row.plain_side)}`)}`;
}

/** A server works out the ratio. A file holds only the probability that it is over 1. */
async function againstRegion(area, row) {
  const holder = parentOf(area);
  const region = holder.area_level === "province" ? parentOf(holder) : holder;
  if (region.area_level !== "region" || row.plain === null || townsOf(area).length === townsOf(region).length)
    return undefined;
  const question = { years: yearsOf(row), sex: row.sex };
  if (isServed) {
    const [asked] = await unlessRefused(
      ask("rates", { ...question, area: area.area_code, reference: region.area_code }),
    );
    return Number.isFinite(asked?.plain) && element("p", { id: "region" }, against(region, asked));
  }
  if (row.above_region === null) return undefined;
  const chance = percent(Math.min(Math.max(100 * row.above_region, 1), 99));
  const said = text("atlas.aboveRegion", { region: place(region), chance });
  return element("p", { id: "region" }, said, ratesCommand({ ...question, area, reference: region }));
}

async function answer(area, row) {
  const card = (field, title, digits, key) =>
    row[field] !== null && {
      id: `${field === "plain" ? "ratio" : field}-card`,
      title,
      value: key ? text(key, { years: number(row[field], digits) }) : number(row[field], digits),
      detail: text("card.interval", { range: range(row, field, digits) }),
    };
  const subject = { where: where([area], row.municipalities), when: text("when.years", row), who: who(row) };
  const said = [
    row.deaths === null ? text("rates.none", subject) : counted("atlas.deaths", row.deaths, subject),
    row.plain !== null && area !== NATION && against(NATION, row),
    isTown(area) &&
      row.smoothed !== null &&
      text("rates.smoothed", { value: ratioText(row.smoothed), range: range(row, "smoothed", 2) }),
  ];
  const cautions = noteOf(
    row.null_reason && text("rates.withheld", { reason: reasons(row) }),
    !row.has_all_municipalities && text("rates.lacksTowns"),
    EXCLUDED_YEARS.some(({ year }) => row.first_year <= year && year <= row.last_year) && text("rates.unusualYears"),
    row.is_projected && text("rates.projected"),
    row.is_provisional && text("rates.provisional"),
  );
  return [
    element("p", { id: "answer" }, capitalised(noteOf(...said))),
    area !== NATION && (await againstRegion(area, row)),
    cards(
      area !== NATION && card("plain", text("column.ratio"), 2),
      card("rate", text("card.standardised"), 0),
      card("years", text("card.birth"), 1, "years"),
    ),
    cautions && notice(cautions),
    paragraph("small", text("atlas.meaning")),
  ];
}

/** An area's own rows. Those that no table holds, a server is asked for. */
async function levelsFor(area, sex, years) {
  const stored = await (area.members
    ? rowsOf("composed_levels", { area_code: area.area_code })
    : rowsOf("atlas", { area_code: area.area_code }));
  const isHeld = stored.some((row) => row.sex === sex && yearsOf(row) === years);
  const canAskLive = isServed && !isHeld && (stored.length > 0 || area.members);
  const asked = canAskLive ? await unlessRefused(ask("rates", { years, sex, area: area.area_code })) : [];
  return [...stored, ...asked.map((row) => ({ ...row, area_code: area.area_code }))].map(withRatio);
}

/** By the lower limit, so that a small place leads only if chance cannot explain it. */
const ranking = ({ rows, ofTowns = false, ...more }) =>
  rankingFigure({
    limit: 15,
    note: noteOf(text("atlas.rankNote"), text("atlas.signs")),
    columns: columns({ isBrief: true, ofTowns }),
    rows: ranked(
      rows.filter((row) => row.ratio !== null),
      (row) => row.ratio_lower,
      (row) => row.ratio,
    ),
    ...more,
  });

const ratioMap = ({ ofTowns = false, ...more }) =>
  mapFigure({ scale: scale(), columns: columns({ isBrief: false, ofTowns }), ...more });

/** The page has towns for both sexes together. */
async function towns(area, years, about) {
  const scope = townScope(area);
  const [members, all] = [townsOf(scope), await levelsOf({ ...years, sex: "all" })];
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
      ? ratioMap({ ...map, ofTowns: true, shapes, chosen: isTown(area) && area, sources: ["townOutlines"], note })
      : { ...map, missing: text("missing.townOutlines") },
    ranking({ ...frame, rows, area, ofTowns: true }),
  ];
}

async function provinces(area, rows, about) {
  const [scope, shapes] = [provinceScope(area), await provinceShapes(rows.filter((row) => row.ratio !== null))];
  const chosen = isTown(area) ? townScope(area) : area;
  return [
    ratioMap({
      id: "atlas-map",
      title: text("atlas.provinceMap"),
      about: aboutOf(fullName(NATION), about),
      shapes,
      chosen,
    }),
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
  const sex = choices.sex();
  const { shown, rows: own } = await nearestWithRows(area, (code) => levelsFor(areaOf(code), sex, chosen));
  const row = own.find((one) => one.sex === sex && yearsOf(one) === chosen);
  const aboutFor = (people) =>
    aboutOf(yearsName(years), groupName({ sex: people, age_group: "all" }), text("atlas.against"));
  const everywhere = await levelsOf({ ...years, sex });
  const [ofTowns, ofProvinces] = [
    await towns(area, years, aboutFor("all")),
    await provinces(shown, everywhere, aboutFor(sex)),
  ];
  const grouping = await groupingControl(choices, shown);
  const first = {
    lead: [
      ...heading(aboutOf(text("atlas.kicker"), text(`sex.${sex}`)), `${fullName(shown)}: ${yearsName(years)}`),
      widened(area, shown),
      ...(row
        ? await answer(shown, row)
        : [
            isTown(shown) && sex !== "all" && !isServed
              ? notice(text("missing.townSex"), ratesCommand({ area, years: chosen, sex }))
              : notice(text("missing.figure")),
          ]),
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
          ...columns({ isBrief: false, ofTowns: isTown(shown) }),
        ],
      },
    ],
  };
  const byGroup = () =>
    levelsByGroup(grouping, { area: shown, ...years, sex }, aboutOf(fullName(shown), aboutFor(sex)));
  return { ...first, rest: async () => ({ ...first, figures: [...first.figures, await byGroup()] }) };
}
