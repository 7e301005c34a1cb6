// The words and cards that open Explore, for a stored figure or one from the server.

import { isTown } from "report/data/areas.js";
import { caveatOf, excessText, missingTownsNote, percentText, rangeText } from "report/data/estimates.js";
import { build, hasTable } from "report/data/tables.js";
import { cards, element, notice, paragraph } from "report/elements.js";
import { dates, text } from "report/language.js";
import { hasLate, sentence, uncorrected } from "report/sentences.js";

/** Outside its usual range, but by less than that range's width. */
const isNearItsRange = ({ verdict, lower, upper }) =>
  ["above", "below"].includes(verdict) && Math.min(Math.abs(lower), Math.abs(upper)) < upper - lower;

export function answerInFull(question, row, { reasons = undefined, card = undefined, sign = undefined }) {
  const { area, areas, period, method } = question;
  const isProvisional = (row.end_date ?? period.end_date) >= (build.provisional_from ?? Infinity);
  const lateWords = hasTable("recent") ? hasLate(row) && uncorrected(row) : text("note.uncorrected");
  const lacksTowns =
    row.has_all_municipalities === false ? text("note.gaps") : !areas[1] && missingTownsNote(area, row);
  return [
    element("p", { id: "answer" }, sentence(question, row)),
    sign && element("p", { id: "sign" }, sign),
    reasons && element("p", { id: "reasons" }, reasons),
    cards(
      {
        id: "excess-card",
        title: text("column.excess"),
        value: excessText(row),
        detail: text("card.interval", { range: rangeText(row) }),
      },
      row.percent !== null && {
        id: "percent-card",
        title: text("card.percent"),
        value: percentText(row),
        detail: text(`verdict.${row.verdict}`),
      },
      card,
    ),
    caveatOf(method) && element("p", { class: "notice", id: "caveat" }, caveatOf(method)),
    period?.is_partial > 0 && notice(text("explore.partial", { dates: dates(period) })),
    (isProvisional || hasLate(row)) && notice(isProvisional && `${text("explore.provisional")} `, lateWords),
    lacksTowns && notice(lacksTowns),
    isTown(area) && !areas[1] && isNearItsRange(row) && paragraph("small", text("note.townChance")),
  ];
}
