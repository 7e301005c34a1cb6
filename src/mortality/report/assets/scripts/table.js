// A figure's rows as a table.

import { onPage } from "report/columns.js";
import { element } from "report/elements.js";

const SIGNS = new Map([
  ["above", "▲ "],
  ["below", "▼ "],
]); // so that colour is not the only cue

function cell(column, row) {
  const [shown, tone] = [column.shown(row), column.tone?.(row)];
  const kinds = [column.isNumber && "number", column.minor && "minor", column.isUnbroken && "unbroken", tone]
    .filter(Boolean)
    .join(" ");
  return element(
    "td",
    { class: kinds },
    SIGNS.get(tone),
    column.link ? element("a", { href: column.link(row) }, shown) : shown,
  );
}

export function table({ title, columns: all, isChosen }, rows, { isLong }) {
  const columns = onPage(all);
  const headings = columns.map(({ label, isNumber, minor }) =>
    element("th", { scope: "col", class: [isNumber && "number", minor && "minor"].filter(Boolean).join(" ") }, label),
  );
  const body = element("tbody");
  for (const row of rows)
    body.append(element("tr", { class: isChosen?.(row) && "chosen" }, ...columns.map((column) => cell(column, row))));
  return element(
    "div",
    { class: `scroller${isLong ? " long" : ""}`, tabindex: 0, role: "group", "aria-label": title },
    element("table", {}, element("thead", {}, element("tr", {}, ...headings)), body),
  );
}
