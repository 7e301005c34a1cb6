// Words, numbers and dates in the reader's language. The words are those of mortality/messages/.

const TEXTS = JSON.parse(document.getElementById("texts").textContent);
const OPENS_IN = document.documentElement.lang;
const formats = new Map();

export const DAY = 86400000;
export const LANGUAGES = Object.keys(TEXTS);
export let language = OPENS_IN;

/** Any text may name the whole of the data, which is `italy` or an `extract`. */
export const nation = { kind: "italy" };

export function setLanguage(code) {
  document.documentElement.lang = language = LANGUAGES.includes(code) ? code : OPENS_IN;
}

const codeOf = (key) => key.replace(/[^A-Za-z0-9_]+/g, "-").replace(/-$/, ""); // as in catalogue.py
const wordsOf = (key, code = language) => Object.hasOwn(TEXTS[code], codeOf(key)) && TEXTS[code][codeOf(key)];

export const hasText = (key) => Boolean(wordsOf(key));
export const inEveryLanguage = (key) => LANGUAGES.map((code) => wordsOf(key, code)).filter(Boolean);
export const languageName = (code) => TEXTS[code].language;

// An Italian article follows the sound of its number: otto, undici, uno, and zero. As in language.py.
const SOUNDS = Object.entries({ vowel: /^(8|11(?!\d)|1(?![\d.°]))/, zero: /^0/ });

/** Of a list of keys, the first that the language has words for. */
export function text(keys, given = {}) {
  const values = { nation: wordsOf(`nation.${nation.kind}`), ...given };
  const key = [keys].flat().find(hasText);
  if (!key) throw new Error(`There is no text ${keys}`);
  return wordsOf(key).replace(/((?<![\p{L}\d])(\p{L}+) )?\{(\w+)\}/gu, (_, before = "", word, name) => {
    const [sound] = SOUNDS.find(([, start]) => start.test(values[name])) ?? [];
    return (wordsOf(`before.${sound}.${word}`) || before) + values[name];
  });
}

export const counted = (key, count, values) =>
  text([`${key}.${count === 1 ? "one" : "many"}`, key], { count: number(count), ...values });

/** A phrase that the warehouse holds in English, translated if it is one that the project ships. */
export const known = (phrase) => (hasText(`known.${phrase}`) ? text(`known.${phrase}`) : phrase);

function format(Kind, options) {
  const key = `${language} ${Kind.name} ${Object.entries(options)}`;
  if (!formats.has(key)) formats.set(key, new Kind(text("locale"), options));
  return formats.get(key);
}

function digitsOf(value, options) {
  return value === null || value === undefined
    ? "–"
    : format(Intl.NumberFormat, { useGrouping: "always", ...options })
        .format(value)
        .replace("-", "−");
}

export const number = (value, digits = 0, signDisplay = "negative") =>
  digitsOf(value, { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay });
export const signed = (value, digits = 0) => number(value, digits, "exceptZero");

/** Something is never shown as nothing, since a verdict turns on a limit's sign. */
export function amount(value, digits, show = number) {
  while (value && Math.abs(value) < 0.5 / 10 ** digits) digits++;
  return show(value, value === 0 && show === signed ? 0 : digits);
}

export const shortNumber = (value, signDisplay = "negative") =>
  digitsOf(value, { maximumFractionDigits: 3, signDisplay });
export const percent = (value, digits = 0, show = number) => (value === null ? "–" : `${show(value, digits)}%`);
export const between = (lower, upper) => text("between", { lower, upper });
export const listOf = (items) =>
  items.length > 1 ? text("list", { others: items.slice(0, -1).join(", "), last: items.at(-1) }) : (items[0] ?? "");
export const capitalised = (words) => words.charAt(0).toUpperCase() + words.slice(1);

export const yearOf = (time) => new Date(time).getUTCFullYear();
export const isoDate = (time) => new Date(time).toISOString().slice(0, 10);
export const monthName = (time, month = "long") => format(Intl.DateTimeFormat, { month, timeZone: "UTC" }).format(time);

function dayOfMonth(time) {
  const day = new Date(time).getUTCDate();
  return day === 1 ? text("firstOfMonth") : String(day);
}

export const dayAndMonth = (time, month) => `${dayOfMonth(time)} ${monthName(time, month)}`;
export const date = (time, month) => `${dayAndMonth(time, month)} ${yearOf(time)}`;

export function dates({ start_date: start, end_date: end }, month) {
  if (start === end) return date(end, month);
  if (yearOf(start) !== yearOf(end)) return `${date(start, month)} – ${date(end, month)}`;
  const isOneMonth = monthName(start) === monthName(end);
  return `${isOneMonth ? `${dayOfMonth(start)}–` : `${dayAndMonth(start, month)} – `}${date(end, month)}`;
}

/** For a sentence: from 16 to 29 July 2023. */
export function daysInWords({ start_date: start, end_date: end }) {
  if (start === end) return text("when.day", { day: date(end) });
  const isOneMonth = monthName(start) === monthName(end);
  const first = yearOf(start) !== yearOf(end) ? date(start) : isOneMonth ? dayOfMonth(start) : dayAndMonth(start);
  return text("when.days", { first, last: date(end) });
}
