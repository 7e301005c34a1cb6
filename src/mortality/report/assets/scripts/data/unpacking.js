// The inverse of packing.py.

import { DAY } from "report/language.js";

function fromBase85(packed) {
  const words = new DataView(new ArrayBuffer(((packed.length - 1) / 5) * 4));
  for (let at = 1, place = 0; at < packed.length; place += 4) {
    let word = 0;
    for (const end = at + 5; at < end; at++) {
      const code = packed.charCodeAt(at);
      word = 85 * word + code - 40 - Number(code > 60) - Number(code > 92);
    }
    words.setUint32(place, word);
  }
  return new Uint8Array(words.buffer, 0, words.byteLength - Number(packed[0]));
}

export async function inflate(packed) {
  const stream = new Response(fromBase85(packed)).body.pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** A column's whole numbers, with NaN for null. */
function wholeNumbers(planes, length, width, isSteps) {
  const numbers = new Float64Array(length);
  let last = 0;
  for (let at = 0; at < length; at++) {
    let code = 0;
    for (let byte = at + (width - 1) * length; byte >= 0; byte -= length) code = code * 256 + planes[byte];
    if (code === 0) numbers[at] = NaN;
    else numbers[at] = last = (isSteps ? last : 0) + (code & 1 ? code - 1 : -code) * 0.5;
  }
  return numbers;
}

function column(planes, length, { name, width, isSteps, labels, decimals = 0, isDate }) {
  const numbers = wholeNumbers(planes, length, width, isSteps);
  const scale = 10 ** decimals;
  return {
    name,
    numbers,
    numberOf: (value) => (labels ? labels.indexOf(value) : isDate ? value / DAY : value),
    valueAt(at) {
      const whole = numbers[at];
      return Number.isNaN(whole) ? null : labels ? labels[whole] : isDate ? whole * DAY : whole / scale;
    },
  };
}

/** Where the number stands, among `places` if an earlier column has narrowed them. */
function matching(numbers, number, places) {
  if (places) return places.filter((at) => numbers[at] === number);
  const found = [];
  for (let at = 0; at < numbers.length; at++) if (numbers[at] === number) found.push(at);
  return found;
}

/** A function from the values to match to the rows that have them. Dates are in milliseconds. */
export async function unpack(packed) {
  const bytes = await inflate(packed);
  let offset = 4 + new DataView(bytes.buffer).getUint32(0, true);
  const header = JSON.parse(new TextDecoder().decode(bytes.subarray(4, offset)));
  const columns = header.columns.map((about) =>
    column(bytes.subarray(offset, (offset += about.width * header.length)), header.length, about),
  );
  return (wanted) => {
    if (!header.length) return [];
    let places;
    for (const [name, value] of Object.entries(wanted)) {
      const { numbers, numberOf } = columns.find((one) => one.name === name);
      places = matching(numbers, numberOf(value), places);
    }
    return (places ?? [...Array(header.length).keys()]).map((at) => {
      const row = {};
      for (const { name, valueAt } of columns) row[name] = valueAt(at);
      return row;
    });
  };
}

/** An interval's `side`, as questions/verdicts.py names it. */
export const verdictOf = (side) => (side === null ? "untested" : ["below", "within", "above"][side + 1]);

/** Undoes `shrink_estimates`. `digits` says how the row was rounded. */
export function restoreEstimate(row) {
  const [perDeath, perPercent] = [10 ** row.digits, row.digits ? 1 : 10];
  const excess = row.excess + row.observed * perDeath + row.late - row.expected;
  const percentGuess = Math.floor((100 * perPercent * excess) / Math.max(row.expected, 1));
  const hasInterval = row.lower !== null && row.upper !== null;
  row.upper = hasInterval ? (excess + row.lower + row.upper) / perDeath || row.fine_upper / 1e4 : null;
  row.lower = hasInterval ? (excess - row.lower) / perDeath || row.fine_lower / 1e4 : null;
  row.percent = row.percent === null ? null : (row.percent + percentGuess) / perPercent;
  if (Number.isFinite(row.registered))
    row.registered = (row.registered + row.observed * perDeath - row.expected) / perDeath;
  row.excess = excess / perDeath;
  row.expected = row.expected / perDeath || row.fine_expected / 1e4;
  row.late /= perDeath;
  return Object.assign(row, { verdict: verdictOf(row.side), percentDigits: Number(!row.digits) });
}

/** For a line, which whole deaths would make a staircase. The percentage holds the digits that were lost. */
export function unroundedExpected({ observed, late, expected, percent, digits }) {
  if (digits || !observed || late || !Number.isInteger(expected)) return expected;
  return Math.min(Math.max(observed / (1 + percent / 100), expected - 0.5), expected + 0.5);
}
