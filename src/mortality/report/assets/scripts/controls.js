// Lists, fields and sliders. Each is made once and then updated, so that it keeps the focus.

import { go, linkTo, readAddress } from "report/address.js";
import { element, keepChildren } from "report/elements.js";
import { searchBox } from "report/search.js";

const made = new WeakMap();

function fillList(list, options) {
  const groups = new Map();
  for (const { value, label, group } of options) {
    if (!groups.has(group)) groups.set(group, group ? element("optgroup", { label: group }) : new DocumentFragment());
    groups.get(group).append(new Option(label, value));
  }
  list.replaceChildren(...groups.values());
}

function selectBox(id) {
  let control, listed;
  const change = () => go(control.link?.(list.value) ?? linkTo({ [control.name]: list.value }));
  const list = element("select", { id, change });
  return {
    parts: [list],
    update(latest) {
      control = latest;
      if (listed !== (listed = JSON.stringify(control.options))) fillList(list, control.options);
      list.value = control.value;
    },
  };
}

function slider(id) {
  let control;
  let isDragging = false; // one drag is one step of Back
  const range = element("input", {
    id,
    type: "range",
    min: 0,
    input() {
      go(linkTo({ [control.name]: control.options[range.value].value }), { replace: isDragging });
      isDragging = true;
    },
    change: () => (isDragging = false),
  });
  return {
    parts: [range],
    update(latest) {
      control = latest;
      const at = control.options.findIndex((option) => option.value === control.value);
      range.max = control.options.length - 1;
      range.setAttribute("aria-valuetext", control.options[at].label);
      // The hand may have moved on while this position was being drawn.
      if (!isDragging || readAddress()[control.name] === control.value) range.value = at;
    },
  };
}

/** A date takes effect as soon as its year is typed in full, and a text on Enter or on leaving. */
const field = (type) => (id) => {
  let control;
  function change() {
    if (type === "text" || input.value >= "1900") go(control.link(input.value));
  }
  const keydown = (event) => event.key === "Enter" && (event.preventDefault(), change());
  const input = element("input", { id, type, autocomplete: "off", max: type === "date" && "9999-12-31", change, keydown });
  return {
    parts: [input],
    update(latest) {
      control = latest;
      input.placeholder = control.hint ?? "";
      // Setting a date that is being typed would start it again.
      if (input.value !== control.value && (type === "text" || input.value >= "1900" || !input.matches(":focus")))
        input.value = control.value;
    },
  };
};

const KINDS = { select: selectBox, slider, search: searchBox, date: field("date"), text: field("text") };

export function showControls(holder, controls) {
  if (!made.has(holder)) made.set(holder, new Map());
  const ofHolder = made.get(holder);
  keepChildren(
    holder,
    controls.map((control) => {
      const id = `${holder.id}-${control.name}`;
      if (!ofHolder.has(id)) {
        const { parts, update } = KINDS[control.kind](id);
        const kind = ["area", "also", "period"].includes(control.name) && "long";
        const label = element("label", { for: id, id: `${id}-label` });
        const error = element("p", { class: "error", id: `${id}-error`, role: "alert" });
        ofHolder.set(id, { update, box: element("div", { class: kind }, label, ...parts, error) });
      }
      const { box, update } = ofHolder.get(id);
      box.firstChild.textContent = control.label;
      box.lastChild.textContent = control.error ?? "";
      box.children[1].ariaInvalid = control.error ? "true" : null;
      box.children[1].setAttribute("aria-describedby", box.lastChild.id);
      update(control);
      return box;
    }),
  );
}
