// Draws the view that the address names, whenever the address changes.

import { hasStepAhead, linkTo, linkToView, readAddress } from "report/address.js";
import { Choices } from "report/choices.js";
import { showControls, showWaiting } from "report/controls.js";
import { authorityOf, isTown, NATION } from "report/data/areas.js";
import { isServed, Refusal } from "report/data/live.js";
import { lookUp } from "report/data/names.js";
import { build } from "report/data/tables.js";
import { byId, element, keepChildren, notice } from "report/elements.js";
import { aboutOf, prepareFigure } from "report/figure.js";
import { counted, language, languageName, LANGUAGES, listOf, setLanguage, text } from "report/language.js";
import { hideReadout } from "report/readout.js";
import { noticeList, WARNINGS } from "report/notices.js";
import { extractNote, linkedSourceLine, WEATHER } from "report/sources.js";
import { atlas } from "report/views/atlas.js";
import { explore } from "report/views/explore.js";
import { life } from "report/views/life.js";
import { methods } from "report/views/methods.js";
import { now } from "report/views/now.js";
import { studies } from "report/views/studies.js";
import { why } from "report/views/why.js";

// A view takes the choices and gives {lead, figures}. One whose answer should not wait for its last
// figures also gives `rest`, which returns the whole view once the first part is on the screen.
/** @type {Map<string, (choices: Choices) => Promise<{ lead: any[], figures: any[], rest?: Function }>>} */
const VIEWS = new Map(Object.entries({ now, explore, why, atlas, life, studies, methods }));
const ON_PAPER = { wide: 700, half: 338 }; // A4 less its margins, in pixels
const [TWO_COLUMNS_FROM, GUTTER] = [860, 40];
let shown = { address: {}, figures: [] };
let [isDrawing, isStale] = [false, false];

function screenWidths() {
  const wide = byId("figures").clientWidth;
  return { wide, half: wide < TWO_COLUMNS_FROM ? wide : Math.floor((wide - GUTTER) / 2) };
}

function showSurroundings(name) {
  const title = text(NATION.is_extract ? "title.extract" : "title");
  document.title = `${text(`view.${name}`)} · ${title}`;
  document.querySelector("h1").textContent = title;
  const links = byId("views");
  links.setAttribute("aria-label", text("views"));
  [...VIEWS.keys()].forEach((view, at) => {
    const link = links.children[at] ?? links.appendChild(element("a", { "data-view": view }));
    Object.assign(link, {
      href: linkToView(view),
      textContent: text(`view.${view}`),
      ariaCurrent: view === name ? "page" : null,
    });
  });
  const other = LANGUAGES[(LANGUAGES.indexOf(language) + 1) % LANGUAGES.length];
  Object.assign(byId("language"), { href: linkTo({ lang: other }), lang: other, textContent: languageName(other) });
  Object.assign(byId("demo"), { hidden: !build.is_demo, textContent: text("demo") });
  byId("source").replaceChildren(...linkedSourceLine(["outlines", "covid", "history", ...WEATHER]));
  byId("credits").textContent = text(isServed ? "credits.served" : "credits");
  byId("licences").querySelector("summary").textContent = text("licences");
}

/** So that an image, and its file's name, say so too. */
function markedIfProvisional(content) {
  const isLate = (row) => row.is_provisional || row.late > 0 || row.end_date >= (build.provisional_from ?? Infinity);
  const needsMark = !content.isUncounted && content.rows?.some(isLate);
  return needsMark ? { ...content, about: aboutOf(content.about, text("status.hasProvisional")) } : content;
}

function authorityNote(area) {
  const authority = area && isTown(area) && authorityOf(area);
  const link = authority && element("a", { href: linkTo({ area: authority.area_code }) }, authority.area_name);
  return (
    link && element("p", { class: "small", id: "authority" }, text("authorityOf", { town: area.area_name }), link, ".")
  );
}

function showLead(lead, { unknown, controls }, name) {
  const warnings =
    WARNINGS.length > 0 &&
    name !== "methods" && // which lists them itself
    element(
      "details",
      { class: "small", id: "warnings" },
      element("summary", {}, counted("warnings", WARNINGS.length)),
      noticeList(WARNINGS),
    );
  byId("lead").replaceChildren(
    ...[
      unknown.length > 0 && notice(text("unknownChoice", { values: listOf(unknown.map((value) => `“${value}”`)) })),
      ...lead,
      authorityNote(controls.find((control) => control.name === "area")?.area),
      extractNote() && notice(extractNote()),
      warnings,
    ].filter(Boolean),
  );
}

/** The function that it returns shows them all at once, so no figure stands under another's words. */
async function prepareFigures(figures, widths, isKept = (_content) => false) {
  const placers = await Promise.all(
    figures.map((content) =>
      isKept(content) ? (frame) => frame : prepareFigure(content, content.isWide ? widths.wide : widths.half),
    ),
  );
  return () => {
    hideReadout();
    byId("figures").classList.toggle("narrow", widths.half === widths.wide);
    keepChildren(
      byId("figures"),
      placers.map((place, at) => place(byId(figures[at].id))),
    );
  };
}

async function drawView() {
  const [address, hash, widths] = [readAddress(), location.hash, screenWidths()];
  setLanguage(address.lang);
  await lookUp([address.area, ...(address.also ?? [])]);
  const choices = new Choices(address);
  const name = VIEWS.has(address.view) ? address.view : "now";
  if (address.view !== undefined && address.view !== name) choices.unknown.push(address.view);
  const view = await VIEWS.get(name)(choices);
  const saidAbove = view.lead.find((part) => part?.id === "caveat")?.textContent;
  const figuresOf = (part) =>
    part.figures.filter(Boolean).map((content) => ({ ...markedIfProvisional(content), saidAbove }));
  const figures = figuresOf(view);
  const changed = Object.keys({ ...address, ...shown.address }).filter(
    (key) => String(address[key]) !== String(shown.address[key]),
  );
  // The slider moves fast, so it redraws only what follows it.
  const isSliding = changed.join() === "week" && name === shown.name && widths.wide === shown.width;
  const showFigures = await prepareFigures(figures, widths, (content) => isSliding && !content.followsWeek);
  if (hash !== location.hash && !isSliding) return; // it would undo the later choice
  const without = Object.fromEntries(choices.dropped.map((choice) => [choice, undefined]));
  if (choices.dropped.length) history.replaceState(null, "", linkTo(without));
  const focused = document.activeElement;
  showSurroundings(name);
  showControls(byId("choices"), choices.controls);
  showControls(byId("question"), choices.question);
  showLead(view.lead, choices, name);
  showFigures();
  if (shown.name && (name !== shown.name || changed.includes("area"))) scrollTo(0, 0);
  shown = { name, address, figures, width: widths.wide };
  const answered = (document.body.dataset.answered = choices.dropped.length ? location.hash : hash);
  showWaiting();
  if (!focused.isConnected && changed.length) byId("lead").focus({ preventScroll: true });
  if (view.rest) {
    const whole = await view.rest();
    const isDrawn = (content) => figures.some(({ id }) => id === content.id);
    const showRest = await prepareFigures(figuresOf(whole), widths, isDrawn);
    if (answered !== location.hash) return;
    showLead(whole.lead, choices, name);
    showRest();
    shown.figures = figuresOf(whole);
  }
  if (!hasStepAhead()) document.body.dataset.drawn = answered;
}

/** One drawing at a time. Changes made meanwhile are drawn together afterwards. */
async function redraw() {
  isStale = true;
  showWaiting();
  if (isDrawing) return;
  isDrawing = true;
  while (isStale) {
    isStale = false;
    await drawView().catch((error) => {
      const isRefused = error instanceof Refusal;
      if (!isRefused) console.error(error);
      shown = { address: {}, figures: [] };
      const cause = isRefused ? error.words : text("failed", { cause: error.message });
      const retry = element("button", { type: "button", id: "retry", click: redraw }, text("failed.retry"));
      byId("lead").replaceChildren(notice(cause, " ", retry));
      byId("figures").replaceChildren();
      document.body.dataset.answered = document.body.dataset.drawn = location.hash;
    });
  }
  isDrawing = false;
  showWaiting();
}

addEventListener("hashchange", redraw);
// A phone's height changes as it scrolls, and needs no redrawing.
addEventListener("resize", () => matchMedia("print").matches || screenWidths().wide === shown.width || redraw());
addEventListener("beforeprint", async () => (await prepareFigures(shown.figures, ON_PAPER))());
addEventListener("afterprint", redraw);
await redraw();
