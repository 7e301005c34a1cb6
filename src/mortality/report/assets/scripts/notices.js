// What the build said of its input: the rows of `data_quality`.

import { rowsOf } from "report/data/tables.js";
import { element } from "report/elements.js";
import { language } from "report/language.js";

const NOTICES = await rowsOf("notices");
export const WARNINGS = NOTICES.filter((row) => row.severity === "warning");
export const NOTES = NOTICES.filter((row) => row.severity !== "warning");

/** One that an earlier release worded otherwise stays in English. */
const item = ({ message, italian }) =>
  language === "it" && italian ? element("li", {}, italian) : element("li", { lang: "en" }, message);

export const noticeList = (rows, id) => element("ul", { id }, ...rows.map(item));
