// A second selection beside the first, with the verdict. The words are the command's.

import { figures, words } from "report/columns.js";
import { isServed, said } from "report/data/live.js";
import { element, paragraph } from "report/elements.js";
import { excessCommand, parametersOf, quoted } from "report/figures/gaps.js";
import { dates, known, percent, signed, text } from "report/language.js";
import { table } from "report/table.js";

function sideBySide(row) {
  const sides = ["", "versus_"].map((prefix) =>
    Object.fromEntries(Object.entries(row).map(([name]) => [name, row[prefix + name]])),
  );
  const when = (side) =>
    dates({ start_date: Date.parse(side.start_date), end_date: Date.parse(side.end_date) }, "short");
  const name = ({ area_name, area_level }) =>
    area_level === "rest"
      ? text("compared.rest", { name: known(area_name.replace("rest of ", "")) })
      : known(area_name);
  const columns = [
    words("area", name),
    words("dates", when),
    words("sex", (side) => text(`sex.${side.sex}`), { minor: true }),
    words("age", (side) => side.min_age + (side.max_age === null ? "+" : `–${side.max_age}`), { minor: true }),
    figures("observed", "observed_deaths", 0, undefined, { minor: true }),
    figures("expected", "expected_deaths", 0, undefined, { minor: true }),
    figures("percent", "corrected_p_score", 1, (value, digits) => percent(value, digits, signed)),
  ];
  return table({ title: text("versus.title"), columns, isChosen: undefined }, sides, { isLong: false });
}

/** For the lead. A refusal goes beside its field. */
export async function comparedWith(choices, question) {
  const { versus } = choices.address;
  if (!versus) return undefined;
  const box = (...parts) => element("div", { id: "versus" }, element("h3", {}, text("versus.title")), ...parts);
  if (!isServed)
    return box(paragraph("notice", text("gap.own"), excessCommand(question, `--versus=${quoted(versus)}`)));
  try {
    const { sentence, notes, rows } = await said("compare", { ...parametersOf(question), versus });
    return box(element("p", { id: "verdict" }, sentence), sideBySide(rows[0]), paragraph("small", notes.join(" ")));
  } catch (error) {
    if (!error.isOfQuestion) throw error;
    choices.question.find((field) => field.name === "versus").error = error.words;
    return undefined;
  }
}
