// Whom a figure rests on. It goes under the page and into every download.

import { areasAt, NATION } from "report/data/areas.js";
import { groupName } from "report/data/estimates.js";
import { build, rowsOf } from "report/data/tables.js";
import { element } from "report/elements.js";
import { counted, date, text } from "report/language.js";

const TOWNS = areasAt("municipality").length;
const PEOPLE_HELD = await rowsOf("people_held");
const LINK = /\[([^\]]+)\]\((https:[^)]+)\)/g; // in a text, as in Markdown

/** The `sources` of whatever shows temperatures, or figures that rest on them. */
export const WEATHER = build.temperatures_files ? [build.has_open_meteo ? "openMeteo" : "ownTemperatures"] : [];

/** What a region, "both sexes" or "all ages" means in a file that has only some of them. */
export function extractNote() {
  const towns = NATION.is_extract && !build.is_demo ? [counted("extract", TOWNS)] : [];
  const people = PEOPLE_HELD.map(({ sex, age_from, age_to }) =>
    text("extract.people", {
      group: groupName({ sex, age_group: age_to === null ? `${age_from}+` : `${age_from}-${age_to}` }).toLowerCase(),
    }),
  );
  return [...towns, ...people].join(" ");
}

const FILES = {
  ownTemperatures: build.temperatures_files,
  influenza: build.influenza_files,
  townOutlines: build.outlines_files,
};

function credits(others) {
  return others
    .filter((name) => !build.is_demo || name === "outlines")
    .map((name) => text(`source.${name}`, { files: FILES[name] }));
}

function wholeLine(others) {
  const deaths = build.is_demo ? text("demo") : text("source.deaths", { date: date(build.last_date) });
  const stamp = build.stamp && text("source.stamp", { stamp: build.stamp, date: date(build.last_date) });
  return [deaths, extractNote(), ...credits(others), stamp].filter(Boolean).join(" ");
}

/** Splitting gives words, a label and its address, in turn. */
const withLinks = (words) =>
  words
    .split(LINK)
    .map((piece, at, all) => (at % 3 === 1 ? element("a", { href: all[at + 1] }, piece) : at % 3 === 0 && piece))
    .filter(Boolean);

/** For a download, which cannot link, and so spells the addresses out. */
export const sourceLine = (others = []) => wholeLine(others).replace(LINK, "$1 ($2)");
export const linkedSourceLine = (others) => withLinks(wholeLine(others));

/** Open-Meteo's licence asks for a link next to its data, so the foot of the page is not enough. */
export const weatherCredit = (others = []) =>
  withLinks(credits(others.filter((name) => WEATHER.includes(name))).join(" "));
