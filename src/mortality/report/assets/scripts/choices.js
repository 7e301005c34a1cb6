// A view says here what can be chosen, and learns what the address chose.

import { NATION } from "report/data/areas.js";
import { areaNamed } from "report/data/names.js";
import { text } from "report/language.js";

export class Choices {
  controls = [];
  /** Controls under the bar, for a question of the reader's own. */
  question = [];
  /** Values in the address that this report lacks. The page says that it has passed them over. */
  unknown = [];

  /** Choices of the address that the view cannot follow. They are taken out of it. */
  dropped = [];

  constructor(address) {
    this.address = address;
  }

  area(fallback = NATION) {
    const area = areaNamed(this.address.area ?? fallback.area_code);
    if (!area) this.unknown.push(this.address.area);
    this.controls.push({ kind: "search", name: "area", label: text("choice.area"), area: area ?? fallback });
    return area ?? fallback;
  }

  /** A control for a figure's own toolbar. Options are {value, label, group}. */
  control(name, options, fallback, more = {}) {
    const wanted = this.address[name];
    const isKnown = options.some((option) => option.value === wanted);
    if (wanted !== undefined && !isKnown) this.unknown.push(wanted);
    return {
      kind: "select",
      name,
      label: text(`choice.${name}`),
      options,
      value: isKnown ? wanted : fallback,
      ...more,
    };
  }

  /** The value of a list in the bar at the top. */
  select(...parts) {
    this.controls.push(this.control(...parts));
    return this.controls.at(-1).value;
  }

  sex() {
    return this.select(
      "sex",
      optionsOf(["all", "male", "female"], (sex) => text(`sex.${sex}`)),
      "all",
    );
  }
}

export const optionsOf = (values, labelOf) => values.map((value) => ({ value, label: labelOf(value) }));
