// The box that finds an area as its name is typed.

import { go, linkTo } from "report/address.js";
import { findAreas, fullName } from "report/data/areas.js";
import { element } from "report/elements.js";
import { text } from "report/language.js";

const MOST_SHOWN = 8;

export function searchBox(id) {
  let [chosen, found, active] = [undefined, [], 0];
  const list = element("ul", { id: `${id}-list`, role: "listbox", hidden: "", "aria-labelledby": `${id}-label` });
  const noMatch = element("p", { class: "no-match", role: "status" });

  function offer(areas, at = 0) {
    [found, active] = [areas, at];
    list.replaceChildren(
      ...found.map((area, place) =>
        element(
          "li",
          {
            id: `${id}-${place}`,
            role: "option",
            "aria-selected": String(place === active),
            mousedown: (event) => event.preventDefault(), // or the box would close before the click
            click() {
              pick(area);
              box.blur(); // which puts a phone's keyboard away
            },
          },
          fullName(area),
        ),
      ),
    );
    list.hidden = !found.length;
    noMatch.textContent = "";
    box.setAttribute("aria-expanded", found.length > 0);
    if (found.length) box.setAttribute("aria-activedescendant", `${id}-${active}`);
    else box.removeAttribute("aria-activedescendant");
  }

  function close() {
    offer([]);
    box.value = fullName(chosen);
  }

  function pick(area) {
    chosen = area;
    close();
    box.select();
    go(linkTo({ area: area.area_code }));
  }

  function keydown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && found.length) offer(found, (active + step + found.length) % found.length);
    else if (step) offer(findAreas("", MOST_SHOWN));
    else if (event.key === "Escape") close();
    else if (event.key !== "Enter") return;
    else if (found.length) pick(found[active]);
    event.preventDefault();
  }

  const box = element("input", {
    id,
    type: "text",
    role: "combobox",
    autocomplete: "off",
    spellcheck: "false",
    "aria-autocomplete": "list",
    "aria-controls": list.id,
    "aria-expanded": "false",
    keydown,
    blur: close,
    focus: () => box.select(),
    input() {
      offer(findAreas(box.value, MOST_SHOWN));
      if (!found.length) noMatch.textContent = text("search.none");
    },
  });

  return {
    parts: [box, list, noMatch],
    update({ area }) {
      chosen = area;
      box.placeholder = text("search.hint");
      if (!found.length && box.value !== fullName(area)) close();
    },
  };
}
