// Methods: what the figures mean, in plain words, and how well each baseline has scored.

import { KNOWN_METHODS, methodName } from "report/data/estimates.js";
import { latestPeriod, periodOf, periodOptions, PERIODS } from "report/data/periods.js";
import { build, referenceYears } from "report/data/tables.js";
import { element, heading, paragraph } from "report/elements.js";
import { methodsSideBySide, scores } from "report/figures/comparisons.js";
import { date, text } from "report/language.js";
import { NOTES, noticeList, WARNINGS } from "report/notices.js";

const TOPICS = ["excess", "range", "late", "life", "heat", "why", "atlas", "rounding"];

function prose(sections) {
  return element(
    "div",
    { class: "prose" },
    ...sections.map(([title, body]) => element("div", {}, element("h3", {}, title), paragraph(undefined, body))),
  );
}

function whatApplies() {
  const opening = NOTES.length
    ? WARNINGS.length
      ? "methods.notes"
      : "methods.noWarning"
    : !WARNINGS.length && "methods.nothing";
  return element(
    "div",
    { id: "applies" },
    build.provisional_from !== null &&
      paragraph(undefined, text("methods.provisional", { day: date(build.provisional_from) })),
    WARNINGS.length > 0 && element("div", { class: "notice", id: "warnings" }, noticeList(WARNINGS)),
    opening && paragraph(undefined, text(opening)),
    NOTES.length > 0 && noticeList(NOTES, "notes"),
  );
}

export async function methods(choices) {
  const area = choices.area();
  const period = PERIODS.length > 0 && periodOf(choices.select("period", periodOptions(), latestPeriod().period_name));
  return {
    lead: [
      ...heading(text("view.methods"), text("methods.title")),
      prose(TOPICS.map((topic) => [text(`topic.${topic}.title`), text(`topic.${topic}`)])),
      element("h2", {}, text("methods.applies")),
      whatApplies(),
      element("h2", {}, text("methods.baselines")),
      prose(KNOWN_METHODS.map((method) => [methodName(method), text(`about.${method}`, { years: referenceYears })])),
    ],
    figures: [period && (await methodsSideBySide(area, period)), await scores()],
  };
}
