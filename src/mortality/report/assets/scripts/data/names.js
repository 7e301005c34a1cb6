// Finding an area by its name as people type it. What a whole name means, a server says as it does
// to the command. The rules here give the suggestions, and serve a file that has no server.

import { areaOf, areasAt, COMPOSED, isTown, NATION, parentOf } from "report/data/areas.js";
import { isServed, request, unlessRefused } from "report/data/live.js";
import { hasTable, rowsOf } from "report/data/tables.js";
import { inEveryLanguage } from "report/language.js";

const OTHER_NAMES = Map.groupBy(await rowsOf("other_names"), (row) => row.area_code);
const LEVELS = ["country", "custom", "region", "province", "group", "municipality"];
const TITLES = Object.entries({
  region: /\bregione?( autonoma)?\b/,
  province: /\b(provin(cia|ce|z)( autonoma)?|prov|citta metropolitana|metropolitan city)\b/,
  municipality: /\b(comune|town|city|citta(?! metropolitana)|municipality|gemeinde)\b/,
  custom: /\b(custom area|area personalizzata)\b/,
});
const LINKS = /^(d[aei]?|de(l|ll[aeo]?|i|gli)|ed?|in|nel(l[aeo]?)?|sul(l[aeo]?)?|al(l[aeo]?)?|and|of|the)$/;
const SAINTS = /^(s[st]?|sant[aeio]?|saint|sankt)$/;
const AUTHORITY =
  /^(?:azienda sanitaria(?: locale| provinciale)?|(?:azienda )?(?:a?ul?ss?l?|u s l)|as[lpt]?|a s [lp]|ats|apss|asu[a-z]*) (?:(?:di|dell[ao]?|del|n) )?(.+)$/;
let entries;

// The rules of area_names.name_key and loose_key. A test finds every name that the command does.
const plain = (name) =>
  name
    .normalize("NFD")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .replace(/\p{M}/gu, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
const joined = (words) => words.replace(/(?<!\d) | (?!\d)/g, "");
const loose = (words) =>
  words
    .split(" ")
    .filter((word, at, all) => word && !(LINKS.test(word) && all.length > 1))
    .map((word, at, all) => (SAINTS.test(word) && at < all.length - 1 ? "san" : word.replace(/^valle$/, "val")))
    .map((word) => word.replaceAll("j", "i"));

function entryOf(area) {
  const translated = area === NATION ? "known.Italy" : area.area_level === "group" && `group.${area.area_code}`;
  const names = [area.area_name, ...(translated ? inEveryLanguage(translated) : [])].map(plain);
  const others = (area.members ? [] : (OTHER_NAMES.get(area.area_code) ?? [])).map((row) => row.name_key);
  const province = area.area_level === "municipality" && parentOf(area);
  // A town that is now part of another leads to that one.
  const isMerged = area.members?.length === 1 && area.area_level === "municipality";
  return {
    area: isMerged ? area.members[0] : area,
    named: area,
    keys: [...names.map(joined), plain(area.area_code), ...others],
    words: [...names.flatMap(loose), ...others],
    looseKeys: names.map((name) => joined(loose(name).join(" "))),
    context: province ? loose(plain(`${province.area_name} ${province.abbreviation ?? ""}`)) : [],
  };
}

/** The text as it stands, and without the words that name a level. The first of those is meant. */
function readings(words) {
  const titles = TITLES.filter(([, title]) => title.test(words));
  const [level] = titles.toSorted((a, b) => words.search(a[1]) - words.search(b[1]))[0] ?? [];
  const bare = titles.reduce((rest, [, title]) => rest.replace(title, " "), words);
  const authority = words.match(AUTHORITY);
  return [
    { words },
    ...(authority ? [{ words: `asl ${authority[1]}` }] : []),
    ...(level ? [{ words: plain(bare), level }] : []),
  ].map((reading) => ({
    level: reading.level,
    key: joined(reading.words),
    words: loose(reading.words),
    looseKey: joined(loose(reading.words).join(" ")),
  }));
}

/** 0 to 2 are the whole name: as it is spelt, loosely, or with its province. Then come parts. */
function distance({ named, keys, words, looseKeys, context }, reading) {
  if (!reading.words.length || (reading.level ?? named.area_level) !== named.area_level) return Infinity;
  if (keys.includes(reading.key)) return 0;
  if (looseKeys.includes(reading.looseKey) || keys.includes(reading.looseKey)) return 1;
  const begins = (known) => (word) => known.some((one) => one.startsWith(word));
  const hasEveryWord = reading.words.some(begins(words)) && reading.words.every(begins([...words, ...context]));
  if (hasEveryWord && looseKeys.some((key) => reading.looseKey.startsWith(key))) return 2;
  if (keys.some((key) => key.startsWith(reading.key))) return 3;
  if (hasEveryWord) return reading.words.every(begins(words)) ? 4 : 6;
  return keys.some((key) => key.includes(reading.key)) ? 5 : Infinity;
}

/** Each match as {area, named, distance}, the best first. Among equals the larger area leads. */
export function findAreas(typed) {
  const all = [...LEVELS.flatMap(areasAt), ...COMPOSED];
  if (!plain(typed))
    return all
      .filter((area) => !isTown(area) && !area.members && area.area_name.includes(typed.trim()))
      .map((area) => ({ area, named: area, distance: 5 }));
  entries ??= all.map(entryOf);
  const ways = readings(plain(typed));
  const order = ({ named }) =>
    LEVELS.indexOf(named.area_level) + (named.members && named.area_level !== "group" ? 9 : 0);
  const length = (one) => (one.distance === 2 ? -1 : 1) * one.named.area_name.length;
  return entries
    .map((entry) => ({ ...entry, distance: Math.min(...ways.map((reading) => distance(entry, reading))) }))
    .filter((entry) => entry.distance < Infinity)
    .sort((a, b) => a.distance - b.distance || order(a) - order(b) || (a.distance && length(a) - length(b)));
}

const meant = new Map();

/** Has the server say what these texts mean, for `areaNamed`. */
export async function lookUp(texts) {
  const unknown = isServed && hasTable("composites") ? texts.filter((typed) => typed && !areaOf(typed)) : [];
  for (const typed of unknown) {
    const found = await unlessRefused(request("names", { text: typed }));
    meant.set(typed, found.length === 1 ? areaOf(found[0][0]) : undefined);
  }
}

/** For an address, which may hold a name in place of a code. A name that towns share is no answer. */
export function areaNamed(typed) {
  if (areaOf(typed)) return areaOf(typed);
  if (meant.has(typed)) return meant.get(typed);
  const [best, next] = findAreas(typed);
  const isTied = next?.distance === best?.distance && next?.named.area_level === best?.named.area_level;
  return best?.distance <= 1 && !isTied ? best.area : undefined;
}
