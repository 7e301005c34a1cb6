// Lists and sliders. Each is made once and then updated, so that it keeps the focus.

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

const KINDS = { select: selectBox, slider, search: searchBox };

export function showControls(holder, controls) {
  if (!made.has(holder)) made.set(holder, new Map());
  const ofHolder = made.get(holder);
  keepChildren(
    holder,
    controls.map((control) => {
      const id = `${holder.id}-${control.name}`;
      if (!ofHolder.has(id)) {
        const { parts, update } = KINDS[control.kind](id);
        const kind = ["area", "period"].includes(control.name) && "long";
        ofHolder.set(id, {
          update,
          box: element("div", { class: kind }, element("label", { for: id, id: `${id}-label` }), ...parts),
        });
      }
      const { box, update } = ofHolder.get(id);
      box.firstChild.textContent = control.label;
      update(control);
      return box;
    }),
  );
}
