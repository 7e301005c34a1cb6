// The 2020 studies: a page for each paper, which opens on that paper's area, period and baseline.

import { linkTo, linkToView } from "report/address.js";
import { optionsOf } from "report/choices.js";
import { areaOf, fullName, isApart, isTown, parentOf, shortName } from "report/data/areas.js";
import {
  baselineName,
  caveatOf,
  defaultMethod,
  EVERYONE,
  methodName,
  METHODS,
  methodsFor,
  missingTownsNote,
} from "report/data/estimates.js";
import { periodName, periodOf, periodOptions, PERIODS } from "report/data/periods.js";
import { element, heading, notice, paragraph } from "report/elements.js";
import { aboutOf, noteOf } from "report/figure.js";
import { explainGap } from "report/figures/gaps.js";
import { dates, listOf, text } from "report/language.js";
import { sentence } from "report/sentences.js";
import { PAPERS } from "report/views/studies/papers.js";
import { claims } from "report/views/studies/tables.js";

const link = (href, label, more) => element("a", { href, ...more }, label);

function tabs(current) {
  const tab = (paper) =>
    link(linkToView("studies", { paper }), text(`paper.${paper}`), {
      "data-paper": paper,
      "aria-current": paper === current && "true",
    });
  return element("nav", { "aria-label": text("choice.paper") }, ...Object.keys(PAPERS).map(tab));
}

/** Links to the paper's other areas or periods. */
function alternatives(name, options) {
  const links = options.flatMap(({ value, label }) => [" · ", link(linkTo({ [name]: value }), label)]);
  return options.length > 1 && paragraph("small", `${text(`studies.own.${name}`)} `, ...links.slice(1));
}

function whoseChoices(name, changed) {
  if (!changed.length) return element("p", { class: "small", id: "whose" }, text("studies.asPublished"));
  const choices = listOf(changed.map((choice) => text(`studies.${choice}`)));
  const back = link(linkToView("studies", { paper: name }), text("studies.back"));
  return element("p", { class: "notice", id: "whose" }, text("studies.changed", { choices }), " ", back);
}

/** At the paper's own ages, where the baseline has them. */
async function answer(area, period, method, ages) {
  for (const age_group of [ages, "all"].filter(Boolean)) {
    const row = (await methodsFor(area, period, { sex: "all", age_group })).find((one) => one.method === method);
    if (row) return { row, age_group, words: sentence({ area, period, method, age_group }, row) };
  }
}

function numbered(name, figures) {
  return figures.flatMap(([kind, number, ...contents]) =>
    contents.flat().map((content) => ({
      ...content,
      title: text(`studies.${kind}`, { number, title: content.title }),
      about: aboutOf(content.about, text("studies.after", { paper: text(`paper.${name}`) })),
    })),
  );
}

export async function studies(choices) {
  const names = Object.keys(PAPERS);
  const ofMethod = names.find((one) => PAPERS[one].method === choices.address.method);
  const name = choices.control("paper", optionsOf(names, String), ofMethod ?? names[0]).value;
  const paper = PAPERS[name];
  const ownAreas = paper.areas.map(areaOf).filter(Boolean);
  const chosen = choices.area(ownAreas[0]);
  const area = isTown(chosen) || isApart(chosen) ? parentOf(chosen) : chosen;
  const named = isApart(chosen) ? area : chosen;
  const periods = PERIODS.filter((period) => period.is_studied);
  if (!periods.length)
    return { lead: [...heading("", text("view.studies")), notice(text("missing.studies"))], figures: [] };
  const ownPeriods = paper.periods.map(periodOf).filter((period) => periods.includes(period));
  const period = periodOf(choices.select("period", periodOptions(periods), (ownPeriods[0] ?? periods[0]).period_name));
  const fallback = METHODS.includes(paper.method) ? paper.method : await defaultMethod(area);
  const method = choices.select("method", optionsOf(METHODS, methodName), fallback, {
    link: (one) => linkTo({ paper: name, method: one }), // or the baseline would choose its own paper
  });
  const isOwn = {
    area: ownAreas.includes(chosen),
    period: ownPeriods.includes(period),
    method: method === paper.method,
  };
  const changed = Object.keys(isOwn).filter((choice) => !isOwn[choice]);
  const question = { area, period, method, ...EVERYONE, isOwn };
  const opening = [
    tabs(name),
    ...heading(aboutOf(text(`paper.${name}`), baselineName(method)), `${fullName(named)}: ${periodName(period)}`),
    element("p", { class: "small", id: "reference", lang: "en" }, paper.reference),
    whoseChoices(name, changed),
    alternatives(
      "area",
      ownAreas.map((one) => ({ value: one.area_code, label: shortName(one) })),
    ),
    alternatives(
      "period",
      ownPeriods.map((one) => ({ value: one.period_name, label: periodName(one) })),
    ),
  ];
  const [own, wider] = await Promise.all([named, area].map((one) => answer(one, period, method, paper.ages)));
  if (!wider) return { lead: [...opening, await explainGap(question)], figures: [] };
  const { row, words, age_group } = own ?? wider;
  const { figures, notices = [], published = [] } = await paper.figures(question);
  const toExplore = link(linkToView("explore", { period: period.period_name }), text("studies.toExplore"));
  return {
    lead: [
      ...opening,
      element("p", { id: "answer" }, words),
      element("p", { id: "found" }, noteOf(...published, text(`paper.${name}.found`))),
      paper.ages && age_group !== paper.ages && notice(text("studies.allAges", { ages: paper.ages })),
      chosen !== area &&
        notice(
          text(named === area ? "studies.holder" : "studies.widened", {
            shown: fullName(area),
            area: fullName(chosen),
          }),
          " ",
          toExplore,
        ),
      ...notices,
      caveatOf(method) && element("p", { class: "notice", id: "caveat" }, caveatOf(method)),
      period.is_partial > 0 && notice(text("explore.partial", { dates: dates(period) })),
      missingTownsNote(own ? named : area, row) && notice(missingTownsNote(own ? named : area, row)),
    ],
    figures: [...numbered(name, figures), await claims(name)],
  };
}
