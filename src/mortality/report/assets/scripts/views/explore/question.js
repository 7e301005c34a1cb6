// What Explore is asked: the lists in the bar, and the fields for a question of the reader's own.

import { linkTo, plainAges, readAddress } from "report/address.js";
import { optionsOf } from "report/choices.js";
import { isTown, NATION } from "report/data/areas.js";
import {
  ageName,
  defaultMethod,
  estimatesOf,
  GROUPS,
  methodName,
  METHODS,
  methodsFor,
  OPEN_METHODS,
} from "report/data/estimates.js";
import { isServed } from "report/data/live.js";
import { areaNamed } from "report/data/names.js";
import { latestPeriod, periodForTowns, periodOf, periodOptions, PERIODS } from "report/data/periods.js";
import { distinct } from "report/data/tables.js";
import { canAsk, isLeftOut } from "report/figures/gaps.js";
import { isoDate, text } from "report/language.js";

export const STEPS = ["day", "week", "month"];
const EVERY_METHOD = [...new Set([...METHODS, ...(canAsk ? OPEN_METHODS : [])])];
const OWN_DAYS = "own";
const NO_DAYS = { from: undefined, to: undefined, by: undefined };

/** The server is asked for a name that the page lacks, and may know it or say why not. */
const asTyped = (name) => areaNamed(name) ?? { area_code: name, area_name: name, area_level: "custom", members: [] };

/** From the address as it is now, since an answer for the last area added may still be on its way. */
function withArea({ area_code }) {
  const { area = NATION.area_code, also = [] } = readAddress();
  return linkTo(
    areaNamed(area) === NATION && !also.length ? { area: area_code } : { area, also: [...also, area_code] },
  );
}

function ownFields({ days, age_group, step }, { versus = "" }) {
  const field = (kind, name, value, more) => ({ kind, name, label: text(`choice.${name}`), value, ...more });
  const day = (name) => field("date", name, days[name] ?? "");
  return [
    day("from"),
    day("to"),
    field("text", "ages", age_group === "all" ? "" : age_group, {
      hint: text("choice.ages.hint"),
      link: (value) => linkTo({ age: plainAges(value) || undefined }),
    }),
    field("search", "also", "", { link: withArea }),
    field("text", "versus", versus, {
      hint: text("choice.versus.hint"),
      link: (value) => linkTo({ versus: value.trim() || undefined }),
    }),
    field("select", "by", step ?? "", {
      options: [{ value: "", label: text("step.any") }, ...optionsOf(STEPS, (one) => text(`step.${one}`))],
      link: (value) => linkTo({ by: value || undefined }),
    }),
  ];
}

/**
 * Each list offers what has a figure, given the other choices. A server can ask its baselines for anything.
 * @returns {Promise<{ periods: Row[], sexes: string[], ages: string[], methods: string[], row?: Row }>}
 */
async function offers(question) {
  const { area, period, method, sex, age_group } = question;
  const isOpen = (one) => isServed && canAsk && OPEN_METHODS.includes(one);
  const level = area.members ? "province" : area.area_level;
  const groups = GROUPS.filter(
    (group) =>
      group.method === (METHODS.includes(method) ? method : "pooled") && (isOpen(method) || group.area_level === level),
  );
  const isKept = (group) => question.isOwn || isOpen(method) || !isLeftOut({ ...question, ...group });
  const offered = {
    ages: distinct(
      groups.filter((group) => (isOpen(method) || group.sex === sex) && isKept(group)),
      "age_group",
    ),
    sexes: distinct(
      groups.filter((group) => (isOpen(method) || group.age_group === age_group) && isKept(group)),
      "sex",
    ),
  };
  if (question.isOwn) return { ...offered, periods: PERIODS, methods: canAsk ? OPEN_METHODS : [] };
  const [overTime, byMethod] = await Promise.all([
    estimatesOf(area, isTown(area) ? { method, sex } : { method, sex, age_group }),
    methodsFor(area, period, question),
  ]);
  const named = new Set(distinct(overTime, "period_name"));
  const hasFigure = (one) => named.has((isTown(area) ? periodForTowns(one) : one)?.period_name);
  return {
    ...offered,
    periods: isOpen(method) || !named.size ? PERIODS : PERIODS.filter(hasFigure),
    methods: EVERY_METHOD.filter((one) => isOpen(one) || byMethod.some((row) => row.method === one)),
    row: byMethod.find((row) => row.method === method),
  };
}

/** `isOwn` if no stored period, area or age group answers it. Otherwise `row` is its figure, if it has one. */
export async function readQuestion(choices) {
  const { address } = choices;
  const pick = (name, values, fallback) => choices.control(name, optionsOf(values, String), fallback).value;
  const canPassOn = isServed && canAsk && address.area && !areaNamed(address.area);
  const area = canPassOn ? asTyped(address.area) : choices.area();
  if (canPassOn)
    choices.controls.push({ kind: "search", name: "area", label: text("choice.area"), typed: address.area });
  const [areas, age_group] = [[area, ...(address.also ?? []).map(asTyped)], address.age ?? "all"];
  const names = PERIODS.map((one) => one.period_name);
  const period = periodOf(pick("period", names, latestPeriod().period_name));
  const [hasDays, step] = [Boolean(address.from || address.to), pick("by", STEPS)];
  const isStored = GROUPS.some((group) => group.age_group === age_group) && areas.length === 1 && !area.members;
  const isOnlyAsked = EVERY_METHOD.includes(address.method) && !METHODS.includes(address.method);
  const isOwn = hasDays || Boolean(step) || !isStored || isOnlyAsked;
  const otherMethod = isOwn && !OPEN_METHODS.includes(address.method) && address.method;
  if (otherMethod) choices.dropped.push("method");
  const question = {
    otherMethod,
    area,
    areas,
    period: hasDays ? undefined : period,
    days: hasDays
      ? { from: address.from, to: address.to }
      : { from: isoDate(period.start_date), to: isoDate(period.end_date) },
    sex: pick("sex", ["all", "male", "female"], "all"),
    age_group,
    method: isOwn
      ? otherMethod
        ? "pooled"
        : (address.method ?? "pooled")
      : pick("method", METHODS, isServed && canAsk ? "pooled" : await defaultMethod(area)),
    step,
    isOwn,
  };
  const { periods, sexes, ages, methods, row } = await offers(question);
  const list = (name, values, value, labelOf) => ({
    kind: "select",
    name,
    label: text(`choice.${name}`),
    value,
    options: optionsOf([...new Set([...values, value])], labelOf),
  });
  const ownDays = hasDays ? [{ value: OWN_DAYS, label: text("period.own") }] : [];
  choices.controls.push(
    {
      ...list("period", [], hasDays ? OWN_DAYS : period.period_name, String),
      options: [...ownDays, ...periodOptions(PERIODS.filter((one) => one === period || periods.includes(one)))],
      link: (name) => linkTo({ ...NO_DAYS, period: name }),
    },
    list(
      "sex",
      ["all", "male", "female"].filter((one) => sexes.includes(one)),
      question.sex,
      (one) => text(`sex.${one}`),
    ),
    list("age", ["all", ...ages], age_group, ageName),
    list("method", methods, question.method, methodName),
  );
  if (canAsk) choices.question.push(...ownFields(question, address));
  return { ...question, row };
}
