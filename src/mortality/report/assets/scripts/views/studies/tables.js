// The papers' tables by age.

import { estimateColumns, figures, withInterval, words } from "report/columns.js";
import { fullName } from "report/data/areas.js";
import { ageName, baselineName, caveatOf, estimatesOf } from "report/data/estimates.js";
import { periodName, periodOf } from "report/data/periods.js";
import { rowsOf } from "report/data/tables.js";
import { aboutOf, noteOf } from "report/figure.js";
import { percent, signed, text } from "report/language.js";

const MARUOTTIS_AGES = ["0-14", "15-64", "65-74", "75-84", "85+"];
const HENRYS_AGES = ["0-59", "60-69", "70-79", "80-89", "90+"];

export const ageColumn = () => words("age", (row) => ageName(row.age_group));
export const aboutAll = ({ area, period, method }) => aboutOf(fullName(area), periodName(period), baselineName(method));
const tableOf = (rows, more) => ({ isWide: true, ...more, rows, missing: !rows.length && text("missing.figure") });

export async function sexRisks({ area, period }) {
  const bySex = (key, suffix, ...format) =>
    ["male", "female"].map((sex) => ({
      ...figures(key, `${sex}${suffix}`, ...format),
      label: `${text(`column.${key}`)}, ${text(`sex.${sex}`).toLowerCase()}`,
    }));
  return tableOf(await rowsOf("sex_risks", { area_code: area.area_code, period_name: period.period_name }), {
    id: "sex-risks",
    title: text("sexRisks.title"),
    about: aboutAll({ area, period, method: "historical_mean" }),
    note: text("sexRisks.note"),
    columns: [
      ageColumn(),
      ...bySex("excess", "", 0, signed),
      figures("sexRisk", "risk", 2),
      ...bySex("smr", "_ratio", 2),
    ],
  });
}

export async function agesByPeriod({ area, period, method }, periodNames) {
  const ages = method === "small_area" ? HENRYS_AGES : MARUOTTIS_AGES;
  const asked = periodNames.flatMap((period_name) =>
    ages.map((age_group) => estimatesOf(area, { method, sex: "all", age_group, period_name })),
  );
  const rows = (await Promise.all(asked))
    .flat()
    .map((row) => ({ ...row, share: row.observed ? Math.round((100 * row.excess) / row.observed) : null }));
  const columns = estimateColumns(rows);
  return tableOf(rows, {
    id: "ages-by-period",
    title: text("byAge.title"),
    about: aboutOf(fullName(area), baselineName(method)),
    note: noteOf(text("agesByPeriod.note"), text("note.signs"), caveatOf(method)),
    isChosen: (row) => periodNames.length > 1 && row.period_name === period.period_name,
    columns: [
      words("period", (row) => periodName(periodOf(row.period_name))),
      ageColumn(),
      ...columns.slice(0, -2),
      figures("ofObserved", "share", 0, percent),
      ...columns.slice(-2),
    ],
  });
}

export async function agesBySex(question) {
  const { area, period, method } = question;
  return tableOf(await rowsOf("ages_by_sex", { method, area_code: area.area_code, period_name: period.period_name }), {
    id: "ages-by-sex",
    title: text("agesBySex.title"),
    about: aboutAll(question),
    note: noteOf(text("agesBySex.note"), text("note.registeredOnly"), caveatOf(method)),
    columns: [
      ageColumn(),
      words("sex", (row) => text(`sex.${row.sex}`)),
      ...withInterval("excess", "excess", 0, signed),
      ...withInterval("smr", "smr", 2),
    ],
  });
}

export async function claims(paper) {
  const columns = ["item", "claim", "published", "result"].map((name) =>
    words(name, (row) => row[name], { minor: name === "item" }),
  );
  const frame = { id: "claims", title: text("claims.title"), about: text("claims.about"), limit: 3, columns };
  return tableOf(await rowsOf("claims", { paper }), frame);
}
