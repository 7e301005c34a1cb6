// Asking the server, when the page is served.

import { restoreEstimate, unpack } from "report/data/unpacking.js";
import { language, text } from "report/language.js";

const BUILD = document.body.dataset.build;
const MOST_KEPT = 300;
const answers = new Map();

export const isServed = Boolean(BUILD);

/** The server's no. `parameter` names the control that it is about, if any. */
export class Refusal extends Error {
  constructor({ message, italian = "", parameter = "" }, status = 0) {
    super(message);
    this.italian = italian;
    this.parameter = parameter;
    this.isOfQuestion = status === 400; // any other may pass on a second try
  }

  get words() {
    return (language === "it" && this.italian) || this.message;
  }
}

async function fetched(address) {
  const response = await fetch(address).catch(() => Promise.reject(new Refusal({ message: text("failed.server") })));
  const unreadable = () => ({ message: text("failed.status", { status: response.status }) });
  const content = await response.json().catch(unreadable);
  if (!response.ok) throw new Refusal(content.message ? content : unreadable(), response.status);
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

/** A question's rows, in the shape that report/shapes.py gives them. */
export async function ask(question, parameters) {
  const rows = (await unpack(await request(`shown/${question}`, parameters)))({});
  return question === "excess" ? rows.map(restoreEstimate) : rows;
}

/** The command's own `sentence` and `notes`, and its `rows`, each with the `side` of its verdict. */
export const said = (question, parameters) => request(`said/${language}/${question}`, parameters);

/** For a figure that a view can do without. A fault of the server still shows. */
export const unlessRefused = (asked) => asked.catch((error) => (error.isOfQuestion ? [] : Promise.reject(error)));
