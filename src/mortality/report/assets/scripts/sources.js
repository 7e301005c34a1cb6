// Whom a figure rests on. It goes under the page and into every download.

import { areasAt } from "report/data/areas.js";
import { build } from "report/data/tables.js";
import { counted, date, text } from "report/language.js";

const TOWNS = areasAt("municipality").length;
const FEWEST_TOWNS_OF_ITALY = 7800;

/** What "Italy" or a region means in a file that has only some of their towns. */
export const extractNote = () => (TOWNS < FEWEST_TOWNS_OF_ITALY && !build.is_demo ? counted("extract", TOWNS) : "");

export function sourceLine(others = []) {
  const deaths = build.is_demo ? text("demo") : text("source.deaths", { date: date(build.last_date) });
  const borrowed = others.filter((name) => !build.is_demo || name === "outlines");
  return [deaths, extractNote(), ...borrowed.map((name) => text(`source.${name}`))].filter(Boolean).join(" ");
}
