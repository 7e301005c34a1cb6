// A figure as a CSV file or a PNG image.

import { build } from "report/data/tables.js";
import { element } from "report/elements.js";
import { picture } from "report/picture.js";
import { text } from "report/language.js";
import { sourceLine } from "report/sources.js";

function csvCell(value) {
  if (value === null || value === undefined) return "";
  if (typeof value === "number") return String(value).replace(".", text("csv.decimal"));
  const inert = /^(\s*[=+@-]|[\t\r])/.test(value) ? `'${value}` : value; // or a spreadsheet would run it
  return /[",;\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Every row says what it is and whence, so that it still does after sorting or pasting. */
function csv({ title, about, note, sources, columns: all, rows }) {
  const columns = all.filter((column) => column.only !== "page");
  const context = [`${title}: ${about}`, sourceLine(sources)];
  const lines = [
    [...columns.map((column) => column.label), text("column.selection"), text("column.source"), text("column.note")],
    ...rows.map((row, at) => [...columns.map((column) => column.value(row)), ...context, at ? "" : note]),
  ];
  const content = lines.map((line) => `${line.map(csvCell).join(text("csv.separator"))}\r\n`);
  return new Blob(["\ufeff", ...content], { type: "text/csv;charset=utf-8" });
}

const LONGEST_NAME = 200;
const asName = (words) =>
  words
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9+]+/g) ?? [];

/** Of a name that is too long, the longest part loses its last words, so that dates stay whole. */
function fileName({ title, about }) {
  const parts = [build.is_demo ? text("synthetic") : "", title, ...about.split(" · ")].map(asName);
  const length = (words) => words.flat().join("-").length;
  while (length(parts) > LONGEST_NAME) parts.reduce((one, other) => (length(other) > length(one) ? other : one)).pop();
  return parts.flat().join("-");
}

function save(blob, content, extension) {
  const name = fileName(content);
  const link = element("a", { href: URL.createObjectURL(blob), download: `${name}.${extension}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

export const downloadCsv = (content) => save(csv(content), content, "csv");
export const downloadImage = async (content) => save(await picture(content), content, "png");
