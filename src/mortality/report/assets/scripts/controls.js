// Lists, fields and sliders. Each is made once and then updated, so that it keeps the focus.

import { go, isOwnStep, linkTo, readAddress } from "report/address.js";
import { byId, element, keepChildren } from "report/elements.js";
import { text } from "report/language.js";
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

const isTyping = (input) => input.matches(":focus") && "isEdited" in input.dataset;

/** What a reader is typing is theirs: no answer overwrites it before they leave the field. */
function field(id, type, listeners) {
  const input = element("input", { id, type, autocomplete: "off", max: type === "date" && "9999-12-31", ...listeners });
  for (const event of ["keydown", "input"]) input.addEventListener(event, () => (input.dataset.isEdited = ""));
  input.addEventListener("blur", () => delete input.dataset.isEdited);
  addEventListener("popstate", () => isOwnStep() || delete input.dataset.isEdited);
  return input;
}

const onEnter = (act) => (event) => event.key === "Enter" && (event.preventDefault(), act());

/** It takes effect on Enter, or on leaving. */
function textField(id) {
  let control;
  const change = () => go(control.link(input.value));
  const input = field(id, "text", { change, keydown: onEnter(change) });
  return {
    parts: [input],
    update(latest) {
      control = latest;
      input.placeholder = control.hint ?? "";
      if (!isTyping(input)) input.value = control.value;
    },
  };
}

// The dates are one question, and one step of Back. It is asked once the hand rests, or leaves them.
const PAUSE = 700;
const dateFields = new Map();
let [pendingDates, hasAskedDates] = [undefined, false];

function askDates({ isDone }) {
  const inputs = [...dateFields];
  const isHalfTyped = inputs.some(([, input]) => input.validity.badInput || (input.value && input.value < "1900"));
  clearTimeout(pendingDates);
  if (pendingDates !== undefined && (isDone || !isHalfTyped)) {
    pendingDates = undefined;
    const days = inputs.map(([name, input]) => [name, input.value >= "1900" ? input.value : undefined]);
    go(linkTo({ period: undefined, ...Object.fromEntries(days) }), { replace: hasAskedDates });
    hasAskedDates = true;
    showWaiting();
  }
  if (isDone) hasAskedDates = false;
}

function dateField(id, name) {
  const input = field(id, "date", {
    input() {
      clearTimeout(pendingDates);
      pendingDates = setTimeout(askDates, PAUSE, { isDone: false });
      showWaiting();
    },
    keydown: onEnter(() => askDates({ isDone: true })),
    blur: (event) => event.relatedTarget?.type === "date" || askDates({ isDone: true }),
  });
  dateFields.set(name, input);
  return {
    parts: [input],
    update({ value }) {
      // Setting a date that is being typed would start it again.
      if (input.value !== value && pendingDates === undefined && !isTyping(input)) input.value = value;
    },
  };
}

/** Old figures must not stand under a new choice. A figure's own controls redraw it in place. */
export function showWaiting() {
  const [now, drawn] = [location.hash, document.body.dataset.answered ?? ""].map(
    (hash) => new URLSearchParams(hash.slice(1)),
  );
  const hasChanged = (name) => String(now.getAll(name)) !== String(drawn.getAll(name));
  const isOwn = (name) => name === "lang" || document.querySelector(`#figures [id$="-${CSS.escape(name)}"]`);
  const isWaiting =
    pendingDates !== undefined || [...now.keys(), ...drawn.keys()].some((name) => hasChanged(name) && !isOwn(name));
  document.querySelector("main").ariaBusy = isWaiting ? "true" : null;
  byId("waiting").textContent = isWaiting ? text("waiting") : "";
}

const KINDS = { select: selectBox, slider, search: searchBox, date: dateField, text: textField };

export function showControls(holder, controls) {
  if (!made.has(holder)) made.set(holder, new Map());
  const ofHolder = made.get(holder);
  keepChildren(
    holder,
    controls.map((control) => {
      const id = `${holder.id}-${control.name}`;
      if (!ofHolder.has(id)) {
        const { parts, update } = KINDS[control.kind](id, control.name);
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
