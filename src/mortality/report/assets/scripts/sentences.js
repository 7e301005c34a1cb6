// An answer in the sentences of the command, for an offline file has nobody to ask. Each row comes
// with its rounding and its verdict. questions/wording.py fills the same texts, and a test holds the two equal.

import { rangeText, signedOrZero } from "report/data/estimates.js";
import {
  amount,
  capitalised,
  counted,
  date,
  DAY,
  daysInWords,
  hasText,
  listOf,
  nation,
  number,
  text,
} from "report/language.js";

const MOST_PLACES = 5;
export const PARTS = ["from_heat", "from_cold", "from_influenza", "from_other"];

/** In Italian it opens with its preposition, which depends on the name. */
export function place({ area_level: level, area_name: name }) {
  if (level === "country") return text(`place.${nation.kind}`);
  return text([...(level === "custom" ? [] : [`place.${level}.${name}`]), `place.${level}`], { name });
}

/** Without a count of `towns`, the place alone. */
export function where(areas, towns) {
  const names = areas.map(place);
  if (!towns || (areas.length === 1 && areas[0].area_level === "municipality" && towns === 1))
    return text("where.town", { place: listOf(names) });
  if (names.length > MOST_PLACES)
    names.splice(MOST_PLACES - 1, Infinity, counted("where.others", names.length - MOST_PLACES + 1));
  return text(names.length > 1 ? "where.several" : "where.one", {
    place: listOf(names),
    towns: counted("towns", towns),
  });
}

/** With a space before it, or empty for everyone. */
export function who({ sex = "all", age_group = "all" }) {
  const [youngest = 0, oldest = age_group === "0" ? 0 : undefined] = age_group.match(/\d+/g)?.map(Number) ?? [];
  const span = oldest === 0 ? "infants" : oldest ? "between" : youngest && "from";
  if (!span && sex === "all") return "";
  const hasChildren = span && youngest < 15 && sex !== "all";
  const ages = span ? ` ${text(`who.${span}`, { youngest, oldest })}` : "";
  return ` ${text(`who.${sex}${hasChildren ? ".young" : ""}`)}${ages}`;
}

export const direction = (value, digits) =>
  Math.abs(value) < 0.5 / 10 ** digits ? "same" : value > 0 ? "more" : "fewer";

const change = (key, value, digits) =>
  text(`${key}.${direction(value, digits)}`, {
    signed: signedOrZero(value, digits),
    size: number(Math.abs(value), digits),
  });

/** English gives a sign, where Italian says more or fewer. */
function excessInWords(row) {
  return [
    change("excess", row.excess, row.digits),
    row.lower === null && text("excess.noInterval"),
    Number.isFinite(row.lower) && text("excess.interval", { range: rangeText(row) }),
    Number.isFinite(row.percent) && change("excess.percent", row.percent, row.percentDigits),
  ]
    .filter(Boolean)
    .join("");
}

function verdictInWords({ verdict, edge_z, observed, percent }) {
  if (!Number.isFinite(edge_z)) return text(`explore.${verdict}`);
  return text(observed === 1 && percent === null ? "explore.oneDeath" : "explore.edge", { z: number(edge_z, 1) });
}

/** The excess of the deaths registered so far. Only a served page knows its interval. */
export function uncorrected(row) {
  const figures = {
    excess: row.registered,
    percent: row.registered_percent,
    lower: row.excess_lower,
    upper: row.excess_upper,
  };
  return text("explore.uncorrected", { excess: excessInWords({ ...row, ...figures }) });
}

export const hasLate = (row) => Number.isFinite(row.registered);

/**
 * `row` has the dates, unless a `period` does.
 * @param {Question} question
 */
export function sentence({ areas, area, period, method = "pooled", ...people }, row) {
  const days = "start_date" in row ? row : period;
  const lacksDays = row.days <= (days.end_date - days.start_date) / DAY;
  const opening = counted("sentence", row.observed, {
    where: where(areas ?? [area], row.municipalities),
    when: lacksDays ? text("when.some", { count: number(row.days), dates: daysInWords(days) }) : daysInWords(days),
    who: who(people),
    late: hasLate(row) ? text("sentence.late", { late: amount(row.late, row.digits) }) : "",
    expected: amount(row.expected, row.digits),
    baseline: hasText(`by.${method}`) ? text(`by.${method}`) : method,
    excess: excessInWords(row),
  });
  return `${capitalised(opening)} ${verdictInWords(row)}`;
}

/** The parts of an excess. `wider` says first that they are those of whole provinces. */
export function partsInWords(row, isWider = false) {
  const figure = (name) => signedOrZero(row[name], row.digits);
  const known = PARTS.filter((part) => row[part] !== null).map((part) => text(`why.${part}`, { deaths: figure(part) }));
  const lacking = Object.entries({ from_heat: "weather", from_influenza: "influenza" }).map(([part, name]) =>
    row[part] === null
      ? text(`why.no.${name}`)
      : row[`days_without_${name}`] && counted(`why.lacks.${name}`, row[`days_without_${name}`]),
  );
  return [
    isWider && counted("why.wider", row.provinces, { excess: figure("excess") }),
    known.length > 1 && text("why.parts", { parts: listOf(known) }),
    ...lacking,
    row.from_influenza && text("why.notCertified"),
    row.covid &&
      counted("why.covid", row.covid, {
        when: text(row.registered_through < row.end_date ? "why.covid.to" : "why.covid.then", {
          day: date(row.registered_through),
        }),
      }),
  ]
    .filter(Boolean)
    .join(" ");
}
