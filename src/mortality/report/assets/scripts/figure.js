// The frame of every figure: its words, its chart or table, and its buttons.
//
// A view describes a figure as {id, title, about, note, columns, rows} and, as needed:
//   chart     from a width to {panels, across}, where a panel is a Vega specification
//   legend    a list of {label, colour, shape}
//   missing   why there is nothing to show, in place of the rows
//   limit     how many rows a figure without a chart shows at first
//   finding   a sentence for the image, which `lede` also puts above the chart
//   sources   whom else to credit
//   controls, isWide, isChosen(row)

import { draw } from "report/charts/plot.js";
import { showControls } from "report/controls.js";
import { downloadCsv, downloadImage } from "report/downloads.js";
import { element, paragraph } from "report/elements.js";
import { counted, number, text } from "report/language.js";
import { addReadout } from "report/readout.js";
import { weatherCredit } from "report/sources.js";
import { table } from "report/table.js";

const MOST_ROWS = 1000; // more would freeze a phone. The CSV file has them all.

function legendList(entries = []) {
  return (
    entries.length > 0 &&
    element(
      "ul",
      { class: "legend" },
      ...entries.map(({ label, colour, shape }) =>
        element("li", {}, element("i", { class: shape, style: `--colour: ${colour}` }), label),
      ),
    )
  );
}

async function chartBox(content, width) {
  const { across = 1, panels } = content.chart(width);
  const box = element(
    "div",
    {
      class: "chart",
      tabindex: 0,
      role: "img",
      style: `grid-template-columns: repeat(${across}, minmax(0, 1fr))`,
      "aria-label": `${content.title}. ${content.about}. ${text("chart.hint")}`,
    },
    ...(await Promise.all(panels.map(draw))),
  );
  addReadout(box, content);
  return box;
}

function wholeTable(content) {
  const { rows } = content;
  const isCut = rows.length > MOST_ROWS;
  return [
    table(content, rows.slice(0, MOST_ROWS), { isLong: true }),
    ...(isCut ? [paragraph("small", text("table.cut", { shown: number(MOST_ROWS), all: number(rows.length) }))] : []),
  ];
}

function shortTable(content) {
  const { rows, limit = rows.length, isChosen } = content;
  return table(
    content,
    rows.filter((row, at) => at < limit || isChosen?.(row)),
    { isLong: false },
  );
}

function buttons(content, body, behind) {
  const { chart, rows, limit = rows.length } = content;
  const button = (action, label, click, more) =>
    element(
      "button",
      { type: "button", "data-action": action, "aria-describedby": `${content.id}-title`, click, ...more },
      label,
    );
  function toggle({ currentTarget }) {
    const isOpen = currentTarget.getAttribute("aria-expanded") !== "true";
    currentTarget.setAttribute("aria-expanded", isOpen);
    if (chart) behind.replaceChildren(...(isOpen ? wholeTable(content) : []));
    else body.replaceChildren(...(isOpen ? wholeTable(content) : [shortTable(content)]));
  }
  return [
    (chart || rows.length > limit) &&
      button("table", chart ? text("action.table") : counted("action.all", rows.length), toggle, {
        "aria-expanded": "false",
      }),
    button("csv", text("action.csv"), () => downloadCsv(content)),
    chart && button("image", text("action.image"), () => downloadImage(content)),
  ].filter(Boolean);
}

function emptyFrame(id) {
  const parts = ["body", "small note", "actions", "behind"].map((kind) => element("div", { class: kind }));
  return element(
    "figure",
    { id, "aria-labelledby": `${id}-title` },
    element("div"),
    element("div", { class: "tools", id: `${id}-tools` }),
    ...parts,
  );
}

/** Draws off the page. The function that it returns puts the result into the figure's frame. */
export async function prepareFigure(content, width) {
  const { id, title, about, missing, chart, saidAbove = "" } = content;
  const note = content.note && content.note.replace(saidAbove, "").trim(); // a download repeats it
  const credit = weatherCredit(content.sources);
  const shown = missing
    ? [paragraph("missing", ...[missing].flat())]
    : chart
      ? [legendList(content.legend), await chartBox(content, width)]
      : [shortTable(content)];
  return (existing) => {
    const frame = existing ?? emptyFrame(id);
    const [caption, tools, body, noteBox, actions, behind] = frame.children;
    const wasOpen = actions.querySelector("[aria-expanded=true]");
    frame.className = content.isWide ? "wide" : "";
    caption.replaceChildren(element("h3", { id: `${id}-title` }, title), paragraph("about", about));
    if (content.lede) caption.append(paragraph("lede", content.lede));
    showControls(tools, content.controls ?? []);
    body.replaceChildren(...shown.filter(Boolean));
    noteBox.replaceChildren(...(missing ? [] : [note, note && credit.length && " ", ...credit].filter(Boolean)));
    behind.replaceChildren();
    actions.replaceChildren(...(missing ? [] : buttons(content, body, behind)));
    if (wasOpen) actions.querySelector("[aria-expanded]")?.click();
    return frame;
  };
}

/** Joins the parts of a figure's `about`, or the sentences of its note. */
export const aboutOf = (...parts) => parts.filter(Boolean).join(" · ");
export const noteOf = (...parts) => parts.filter(Boolean).join(" ");
