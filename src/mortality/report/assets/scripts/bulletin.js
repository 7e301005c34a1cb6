// A served page offers the bulletin for the area and the days that it shows.

import { isServed } from "report/data/live.js";
import { hasTable } from "report/data/tables.js";
import { element } from "report/elements.js";
import { language, text } from "report/language.js";

/** Without `days`, it is that of the last whole month. */
export function bulletinLinks(areas, days = {}) {
  if (!isServed || !hasTable("groupings")) return undefined; // the same release brought both
  const pairs = [...areas.map((area) => ["area", area.area_code]), ...Object.entries({ ...days, language })];
  const asked = new URLSearchParams(pairs.filter(([, value]) => value));
  const link = (kind) => [
    " ",
    element("a", { href: `bulletin.${kind}?${asked}`, download: "" }, text(`offer.${kind}`)),
  ];
  const opening = text(days.from || days.to ? "offer.days" : "offer.month");
  return element(
    "p",
    { class: "small", id: "bulletin" },
    opening,
    ...link("docx"),
    " ·",
    ...link("html"),
    " ·",
    ...link("xlsx"),
  );
}
