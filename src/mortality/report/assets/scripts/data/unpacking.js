// The inverse of packing.py.

import { DAY } from "report/language.js";

async function inflate(packed) {
  const letters = atob(packed);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** A column's whole numbers, with NaN for null. */
function wholeNumbers(planes, length, { width, isSteps }) {
  const numbers = new Float64Array(length);
  let last = 0;
  for (let at = 0; at < length; at++) {
    let code = 0;
    for (let place = width - 1; place >= 0; place--) code = code * 256 + planes[place * length + at];
    if (code === 0) numbers[at] = NaN;
    else numbers[at] = last = (isSteps ? last : 0) + (code % 2 ? (code - 1) / 2 : -code / 2);
  }
  return numbers;
}

function column(planes, length, about) {
  const { name, labels, decimals = 0, isDate } = about;
  const numbers = wholeNumbers(planes, length, about);
  const scale = 10 ** decimals;
  return {
    name, numbers,
    numberOf: (value) => (labels ? labels.indexOf(value) : isDate ? value / DAY : value),
    valueAt(at) {
      const whole = numbers[at];
      return Number.isNaN(whole) ? null : labels ? labels[whole] : isDate ? whole * DAY : whole / scale;
    },
  };
}

/** A function from the values to match to the rows that have them. Dates are in milliseconds. */
export async function unpack(packed) {
  const bytes = await inflate(packed);
  let offset = 4 + new DataView(bytes.buffer).getUint32(0, true);
  const header = JSON.parse(new TextDecoder().decode(bytes.subarray(4, offset)));
  const columns = header.columns.map((about) =>
    column(bytes.subarray(offset, (offset += about.width * header.length)), header.length, about));
  return (wanted) => {
    if (!header.length) return [];
    const tests = Object.entries(wanted).map(([name, value]) => {
      const { numbers, numberOf } = columns.find((one) => one.name === name);
      return { numbers, number: numberOf(value) };
    });
    const rows = [];
    search: for (let at = 0; at < header.length; at++) {
      for (let test = 0; test < tests.length; test++) if (tests[test].numbers[at] !== tests[test].number) continue search;
      const row = {};
      for (const { name, valueAt } of columns) row[name] = valueAt(at);
      rows.push(row);
    }
    return rows;
  };
}

/** Undoes `shrink_estimates`. `digits` and `percentDigits` say how the row was rounded. */
export function restoreEstimate(row) {
  const [perDeath, perPercent] = row.is_small ? [10, 1] : [1, 10];
  const excess = row.excess + row.observed * perDeath + row.late - row.expected;
  const percentGuess = Math.floor((100 * perPercent * excess) / Math.max(row.expected, 1));
  const hasInterval = row.lower !== null && row.upper !== null;
  row.upper = hasInterval ? (excess + row.lower + row.upper) / perDeath : null;
  row.lower = hasInterval ? (excess - row.lower) / perDeath : null;
  row.percent = row.percent === null ? null : (row.percent + percentGuess) / perPercent;
  row.excess = excess / perDeath;
  row.expected /= perDeath;
  row.late /= perDeath;
  row.digits = row.is_small;
  row.percentDigits = 1 - row.is_small;
  row.verdict = hasInterval ? ["below", "within", "above"][row.verdict + 1] : "untested";
  return row;
}
