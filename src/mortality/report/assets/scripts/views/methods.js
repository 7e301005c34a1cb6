// Methods: what the figures mean, in plain words, and how well each baseline has scored.

import { KNOWN_METHODS, methodName } from "report/data/estimates.js";
import { latestPeriod, periodOf, periodOptions, PERIODS } from "report/data/periods.js";
import { referenceYears } from "report/data/tables.js";
import { element, heading, paragraph } from "report/elements.js";
import { methodsSideBySide, scores } from "report/figures/comparisons.js";
import { text } from "report/language.js";

const TOPICS = ["excess", "range", "late", "life", "heat", "why", "atlas", "rounding"];

function prose(sections) {
  return element(
    "div",
    { class: "prose" },
    ...sections.map(([title, body]) => element("div", {}, element("h3", {}, title), paragraph(undefined, body))),
  );
}

export async function methods(choices) {
  const area = choices.area();
  const period = PERIODS.length > 0 && periodOf(choices.select("period", periodOptions(), latestPeriod().period_name));
  return {
    lead: [
      ...heading(text("view.methods"), text("methods.title")),
      prose(TOPICS.map((topic) => [text(`topic.${topic}.title`), text(`topic.${topic}`)])),
      element("h2", {}, text("methods.baselines")),
      prose(KNOWN_METHODS.map((method) => [methodName(method), text(`about.${method}`, { years: referenceYears })])),
    ],
    figures: [period && (await methodsSideBySide(area, period)), await scores()],
  };
}
