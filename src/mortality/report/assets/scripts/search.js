// The box that finds an area as its name is typed.

import { go, goWhenKnown, linkTo } from "report/address.js";
import { fullName } from "report/data/areas.js";
import { isServed } from "report/data/live.js";
import { areaNamed, findAreas, lookUp } from "report/data/names.js";
import { element } from "report/elements.js";
import { counted, text } from "report/language.js";

const MOST_SHOWN = 8;

export function searchBox(id) {
  let [chosen, control, found, active] = [undefined, undefined, [], 0];
  let isTyping = false;
  const shownName = () => (chosen ? fullName(chosen) : (control.typed ?? ""));
  const list = element("ul", { id: `${id}-list`, role: "listbox", hidden: "", "aria-labelledby": `${id}-label` });
  const noMatch = element("p", { class: "no-match", role: "status" });

  function offer(matches, at = 0) {
    [found, active] = [matches, at];
    list.replaceChildren(
      ...found.slice(0, MOST_SHOWN).map(({ area, named }, place) =>
        element(
          "li",
          {
            id: `${id}-${place}`,
            role: "option",
            "aria-selected": String(place === active),
            mousedown: (event) => event.preventDefault(), // or the box would close before the click
            click() {
              close();
              pick(area);
              box.blur(); // which puts a phone's keyboard away
            },
          },
          named === area
            ? fullName(area)
            : text(named.is_split_off ? "search.splitOff" : "search.merged", {
                name: named.area_name,
                area: fullName(area),
              }),
        ),
      ),
    );
    if (found.length > MOST_SHOWN)
      list.append(
        element("li", { role: "option", "aria-disabled": "true" }, counted("search.more", found.length - MOST_SHOWN)),
      );
    list.hidden = !found.length;
    noMatch.textContent = "";
    box.setAttribute("aria-expanded", found.length > 0);
    if (found.length) box.setAttribute("aria-activedescendant", `${id}-${active}`);
    else box.removeAttribute("aria-activedescendant");
  }

  function close() {
    isTyping = false;
    offer([]);
    box.value = shownName();
  }

  function pick(area) {
    if (!control.link) chosen = area;
    if (!isTyping) close();
    if (document.activeElement === box && !isTyping) box.select();
    go(control.link?.(area) ?? linkTo({ area: area.area_code, also: [] }));
  }

  /** The first suggestion gives way to what the command would take the text for. */
  function enter() {
    const [typed, { area }] = [box.value, found[active]];
    const isChosen = !isServed || active > 0;
    close();
    if (isChosen) return pick(area);
    const meant = lookUp([typed]).then(
      () => areaNamed(typed) ?? area,
      () => area,
    );
    goWhenKnown(meant.then(pick));
  }

  function keydown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const count = Math.min(found.length, MOST_SHOWN);
    if (step && count) offer(found, (active + step + count) % count);
    else if (step) offer(findAreas(""));
    else if (event.key === "Escape") close();
    else if (event.key !== "Enter") return;
    else if (found.length) enter();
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
      isTyping = true;
      offer(findAreas(box.value));
      if (!found.length) noMatch.textContent = text("search.none");
    },
  });

  return {
    parts: [box, list, noMatch],
    update(latest) {
      [control, chosen] = [latest, latest.area];
      box.placeholder = text("search.hint");
      if (!isTyping && box.value !== shownName()) close();
    },
  };
}
