// Whom a figure rests on. It goes under the page and into every download.

import { areasAt } from "report/data/areas.js";
import { groupName } from "report/data/estimates.js";
import { build, rowsOf } from "report/data/tables.js";
import { counted, date, text } from "report/language.js";

const TOWNS = areasAt("municipality").length;
const PEOPLE_HELD = await rowsOf("people_held");
const FEWEST_TOWNS_OF_ITALY = 7800;

/** What "Italy", "both sexes" or "all ages" means in a file that has only some of them. */
export function extractNote() {
  const towns = TOWNS < FEWEST_TOWNS_OF_ITALY && !build.is_demo ? [counted("extract", TOWNS)] : [];
  const people = PEOPLE_HELD.map(({ sex, age_from, age_to }) =>
    text("extract.people", {
      group: groupName({ sex, age_group: age_to === null ? `${age_from}+` : `${age_from}-${age_to}` }).toLowerCase(),
    }),
  );
  return [...towns, ...people].join(" ");
}

export function sourceLine(others = []) {
  const deaths = build.is_demo ? text("demo") : text("source.deaths", { date: date(build.last_date) });
  const borrowed = others.filter((name) => !build.is_demo || name === "outlines");
  return [deaths, extractNote(), ...borrowed.map((name) => text(`source.${name}`))].filter(Boolean).join(" ");
}
