// Asking the server, when the page is served.

import { judged } from "report/data/unpacking.js";
import { language } from "report/language.js";

const BUILD = document.body.dataset.build;
const MOST_KEPT = 300;
const answers = new Map();

export const isServed = Boolean(BUILD);

/** The server's no. `parameter` names the control that it is about, if any. */
export class Refusal extends Error {
  constructor({ message, italian, parameter }) {
    super(message);
    Object.assign(this, { italian, parameter });
  }

  get words() {
    return (language === "it" && this.italian) || this.message;
  }
}

async function fetched(address) {
  const response = await fetch(address).catch(() => Promise.reject(new Refusal({ parameter: "server" })));
  const content = await response.json();
  if (!response.ok) throw new Refusal(content);
  if (response.headers.get("X-Build") === BUILD) return content;
  location.reload(); // so that no page mixes the figures of two builds
  return new Promise(() => {});
}

/** A parameter may be a list, or undefined. Answers are kept, but not refusals. */
export function request(path, parameters) {
  const pairs = Object.entries(parameters).flatMap(([name, value]) => [value ?? []].flat().map((one) => [name, one]));
  const address = `${path}?${new URLSearchParams(pairs)}`;
  if (!answers.has(address)) {
    answers.set(address, fetched(address));
    answers.get(address).catch(() => answers.delete(address));
    if (answers.size > MOST_KEPT) answers.delete(answers.keys().next().value);
  }
  return answers.get(address);
}

/** As `digits_for` in wording.py. */
export const digitsFor = (expected) => (expected < 20) + (expected < 0.5);

/** A macro's rows, under the names that the packed tables use. */
export async function ask(macro, parameters) {
  return (await request(`api/${macro}`, parameters)).map((row) =>
    judged({
      ...row,
      start_date: Date.parse(row.start_date),
      end_date: Date.parse(row.end_date),
      observed: row.observed_deaths,
      expected: row.expected_deaths,
      late: row.late_deaths,
      excess: row.corrected_excess_deaths,
      lower: row.corrected_excess_lower ?? null,
      upper: row.corrected_excess_upper ?? null,
      percent: row.expected_deaths < 1 ? null : (100 * row.corrected_excess_deaths) / row.expected_deaths,
      z: row.corrected_z_score,
      digits: digitsFor(row.expected_deaths),
    }),
  );
}
