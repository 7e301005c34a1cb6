// Where there is no figure: why, and what would give one.

import { linkTo } from "report/address.js";
import { fullName, isTown, parentOf } from "report/data/areas.js";
import { ageName, GROUPS, groupName, methodName, METHODS, methodsFor } from "report/data/estimates.js";
import { isServed } from "report/data/live.js";
import { periodForTowns, periodName } from "report/data/periods.js";
import { hasTable } from "report/data/tables.js";
import { command, element, notice } from "report/elements.js";
import { isoDate, language, text } from "report/language.js";

export const quoted = (word) => (/^[\w+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

export const buildAgain = () => [text("missing.buildAgain"), command("mortality build")];
export const canAsk = hasTable("recent") && METHODS.includes("pooled");

/**
 * `days` are {from, to} as they were typed.
 * @param {Question} question
 */
export function excessCommand({ area, areas = [area], period, days, sex = "all", age_group = "all" }, ...more) {
  const flag = (name, value) => value && `--${name}${value.startsWith("-") ? "=" : " "}${quoted(value)}`;
  const { from, to } = days ?? (period ? { from: isoDate(period.start_date), to: isoDate(period.end_date) } : {});
  return command(
    [
      "mortality excess",
      flag("from", from),
      flag("to", to),
      ...areas.map((one) => flag("area", one?.area_code)),
      sex !== "all" && flag("sex", sex),
      age_group !== "all" && flag("ages", age_group),
      ...more,
      language !== "en" && flag("language", language),
    ]
      .filter(Boolean)
      .join(" "),
  );
}

export function ratesCommand({ area, years, sex, reference = undefined, by = undefined }) {
  const flags = {
    years,
    area: area.area_code,
    sex: sex !== "all" && sex,
    reference: reference?.area_code,
    by,
    language: language !== "en" && language,
  };
  const given = Object.entries(flags).filter(([, value]) => value);
  return command(["mortality rates", ...given.map(([name, value]) => `--${name} ${quoted(value)}`)].join(" "));
}

/** The parameters that ask a server about a period. */
export const daysOf = ({ start_date, end_date }) => ({ from: isoDate(start_date), to: isoDate(end_date) });

export function parametersOf({ areas, days, sex, age_group, method }) {
  const baseline = method === "pooled" ? undefined : method;
  return { ...days, area: areas.map((area) => area.area_code), sex, ages: age_group, baseline };
}

/** Says so when a view shows a larger area than the one that was chosen. */
export function widened(area, shown, words = "widened") {
  return shown !== area && notice(text(words, { area: fullName(area), shown: fullName(shown) }));
}

/** The rows that `LEFT_OUT` in queries.py keeps from the page, although the warehouse has them. */
export function isLeftOut({ area, period, method, sex, age_group }) {
  return (
    ["country", "region", "province"].includes(area.area_level) &&
    period.kind === "month" &&
    sex !== "all" &&
    age_group !== "all" &&
    ["historical_mean", "historical_rate"].includes(method) &&
    GROUPS.some((group) => group.method === method && group.sex === sex && group.age_group === age_group)
  );
}

function sqlCommand({ area, period, method, sex, age_group }) {
  const keys = { method, period_name: period.period_name, area_code: area.area_code, sex, age_group };
  return command(
    `mortality sql "from excess_estimates where ${Object.entries(keys)
      .map(([name, value]) => `${name} = '${value}'`)
      .join(" and ")}"`,
  );
}

export async function explainGap(question) {
  const { area, period, method } = question;
  const link = (changes, label) => element("li", {}, element("a", { href: linkTo(changes) }, label));
  const others = (await methodsFor(area, period, question)).map((row) =>
    link({ method: row.method }, text("gap.otherMethod", { method: methodName(row.method) })),
  );
  let reason = text("gap.method", {
    method: methodName(method),
    area: fullName(area),
    period: periodName(period),
    group: groupName(question).toLowerCase(),
  });
  if (isTown(area) && (question.age_group !== "all" || !periodForTowns(period))) {
    reason = text("gap.town");
    others.push(link({ area: area.parent_code }, fullName(parentOf(area))));
  }
  if (area.area_level === "custom" && (question.sex !== "all" || question.age_group !== "all"))
    others.push(link({ sex: undefined, age: undefined }, groupName({ sex: "all", age_group: "all" })));
  else if (!isTown(area) && !others.length && question.age_group !== "all")
    others.push(link({ age: undefined }, ageName("all")));
  if (isServed && canAsk && method !== "pooled" && !others.length)
    others.push(link({ method: "pooled" }, text("gap.otherMethod", { method: methodName("pooled") })));
  const left =
    isLeftOut(question) &&
    (await methodsFor(area, period, { sex: "all", age_group: "all" })).some((row) => row.method === method);
  return element(
    "div",
    { class: "notice", id: "gap" },
    element("p", {}, ...(left ? [text("gap.leftOut"), sqlCommand(question)] : [reason])),
    others.length > 0 && element("p", {}, text("gap.instead")),
    others.length > 0 && element("ul", {}, ...others),
    canAsk && !isServed && element("p", {}, text("gap.command"), excessCommand(question)),
  );
}
