// The values of the mark under the pointer, under a finger, or reached with the arrow keys.

import { onPage } from "report/columns.js";
import { byId, element } from "report/elements.js";

const GAP = 14;
let reading;

export function hideReadout() {
  reading?.classList.remove("reading");
  reading = undefined;
  byId("readout").replaceChildren();
}

const rowOf = (mark) => mark.__data__?.datum?.row; // where Vega keeps a mark's data

function show(mark, { columns, about }, x, y) {
  const box = byId("readout");
  if (mark !== reading) {
    hideReadout();
    (reading = mark).classList.add("reading");
    const [first, ...others] = onPage(columns);
    const row = rowOf(mark);
    box.append(
      element("strong", {}, first.shown(row)),
      first.isArea ? "" : element("p", { class: "small" }, about.split(" · ")[0]),
      element(
        "dl",
        {},
        ...others.flatMap((column) => [element("dt", {}, column.label), element("dd", {}, column.shown(row))]),
      ),
    );
  }
  const { offsetWidth: width, offsetHeight: height } = box;
  const room = document.documentElement.clientWidth - 8;
  const left = x + GAP + width <= room ? x + GAP : x - GAP - width >= 8 ? x - GAP - width : (room + 8 - width) / 2;
  const isAbove = y - GAP - height >= byId("bar").getBoundingClientRect().bottom;
  box.style.left = `${scrollX + left}px`;
  box.style.top = `${scrollY + (isAbove ? y - GAP - height : y + GAP)}px`;
}

export function addReadout(chart, content) {
  function point({ clientX: x, clientY: y }) {
    const mark = document.elementFromPoint(x, y); // a finger's events stay with the mark that it first touched
    if (chart.contains(mark) && rowOf(mark)) show(mark, content, x, y);
    else hideReadout();
  }
  chart.addEventListener("pointermove", point);
  chart.addEventListener("pointerdown", point);
  chart.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && hideReadout());
  chart.addEventListener("blur", () => chart.contains(reading ?? null) && hideReadout());
  chart.addEventListener("keydown", (event) => {
    const marks = [...chart.querySelectorAll(".readable > *")].filter(rowOf);
    const at = marks.indexOf(reading);
    const back = at < 0 ? marks.length - 1 : Math.max(at - 1, 0);
    const mark =
      marks[
        { ArrowRight: Math.min(at + 1, marks.length - 1), ArrowLeft: back, Home: 0, End: marks.length - 1 }[event.key]
      ];
    if (!mark) return;
    event.preventDefault();
    const { x, y, width, height } = mark.getBoundingClientRect();
    show(mark, content, x + width / 2, y + height / 2);
  });
}

document.addEventListener(
  "pointerdown",
  (event) => /** @type {Element} */ (event.target).closest(".chart") || hideReadout(),
);
document.addEventListener("keydown", (event) => event.key === "Escape" && hideReadout());
