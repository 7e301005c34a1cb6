// The 2020 studies: the figures of the three papers, a few at a time.

import { linkTo } from "report/address.js";
import { optionsOf } from "report/choices.js";
import { fullName, isTown, NATION, parentOf } from "report/data/areas.js";
import {
  baselineName,
  caveatOf,
  defaultMethod,
  EVERYONE,
  methodName,
  METHODS,
  methodsFor,
  missingTownsNote,
  sentence,
} from "report/data/estimates.js";
import { periodName, periodOf, periodOptions, PERIODS } from "report/data/periods.js";
import { element, heading, notice, paragraph } from "report/elements.js";
import { aboutOf } from "report/figure.js";
import { methodsSideBySide, scores } from "report/figures/comparisons.js";
import { explainGap, widened } from "report/figures/gaps.js";
import { dates, text } from "report/language.js";
import { lives } from "report/views/studies/lives.js";
import { when } from "report/views/studies/when.js";
import { where } from "report/views/studies/where.js";

const compared = ({ area, period }) => Promise.all([methodsSideBySide(area, period), scores()]);
const PARTS = { when, where, lives, compared };

function tabs(current) {
  return element(
    "nav",
    { "aria-label": text("choice.part") },
    ...Object.keys(PARTS).map((part) =>
      element(
        "a",
        { href: linkTo({ part }), "data-part": part, "aria-current": part === current && "true" },
        text(`part.${part}`),
      ),
    ),
  );
}

export async function studies(choices) {
  const chosen = choices.area();
  const area = isTown(chosen) ? parentOf(chosen) : chosen.area_level === "custom" ? NATION : chosen;
  const periods = PERIODS.filter((period) => period.is_studied);
  if (!periods.length)
    return { lead: [...heading("", text("view.studies")), notice(text("missing.studies"))], figures: [] };
  const first = periods.find((period) => period.period_name === "first_wave") ?? periods[0];
  const period = periodOf(choices.select("period", periodOptions(periods), first.period_name));
  const method = choices.select("method", optionsOf(METHODS, methodName), await defaultMethod(area));
  const part = choices.control("part", optionsOf(Object.keys(PARTS), String), "when").value;
  const question = { area, period, method, ...EVERYONE };
  const row = (await methodsFor(area, period, EVERYONE)).find((one) => one.method === method);
  const title = [
    ...heading(aboutOf(text("view.studies"), baselineName(method)), `${fullName(area)}: ${periodName(period)}`),
    widened(chosen, area),
  ];
  if (!row) return { lead: [...title, await explainGap(question)], figures: [] };
  return {
    lead: [
      ...title,
      element("p", { id: "answer" }, sentence(`${fullName(area)}, ${dates(period)}`, row)),
      caveatOf(method) && element("p", { class: "notice", id: "caveat" }, caveatOf(method)),
      period.is_partial > 0 && notice(text("explore.partial", { dates: dates(period) })),
      missingTownsNote(area, row) && notice(missingTownsNote(area, row)),
      paragraph("small", text("studies.intro")),
      tabs(part),
    ],
    figures: await PARTS[part](question, choices),
  };
}
