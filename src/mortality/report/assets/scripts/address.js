// The reader's choices live after the # of the address, so links and Back work.

export const LAST_SUMMER = "last_summer";
const PAPER_OF_PART = new Map([
  ["when", "ghislandi"],
  ["where", "henry"],
  ["lives", "ghislandi"],
]);

/**
 * Links from earlier releases name a `part` of the studies and a `season`, or a `summer` of heat.
 * @param {Row} address
 */
function upgraded({ part, season, summer, ...address }) {
  if (address.view === "heat") return { period: summer ?? LAST_SUMMER, ...address, view: "why" };
  if (address.view !== "studies") return address;
  if (part === "compared") return { period: "first_wave", ...address, view: "methods", method: undefined };
  if (!part) return address;
  const period = season ? `${season}_2020` : (address.period ?? "first_wave");
  return { paper: PAPER_OF_PART.get(part) ?? part, area: "IT", method: "pooled", ...address, period };
}

/** An address reads a typed + as a space, and the page prints a longer dash. */
export const plainAges = (ages) =>
  ages
    ?.replace(/^(\d+) +$/, "$1+")
    .replace("–", "-")
    .replaceAll(" ", "");

/** Every `area` after the first is in the list `also`. */
export function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  const [{ ages, ...address }, [area, ...also]] = [Object.fromEntries(given), new Set(given.getAll("area"))];
  const mended = { area, also: also.length ? also : undefined, age: plainAges(address.age ?? ages) };
  if (address.who) mended.who = plainAges(address.who);
  return upgraded({ ...address, ...Object.fromEntries(Object.entries(mended).filter(([, value]) => value)) });
}

/** The address with some choices changed. An undefined one goes back to its default. */
export function linkTo(changes, base = readAddress()) {
  const { also = [], ...address } = { ...base, ...changes };
  const pairs = [...Object.entries(address), ...also.map((code) => ["area", code])];
  return `#${new URLSearchParams(pairs.filter(([, value]) => value !== undefined))}`;
}

/** Another view of the same place, but a paper opens on its own. Other choices would not mean the same. */
export function linkToView(view, changes = {}) {
  const { area, lang } = readAddress();
  return linkTo(changes, { view, area: view === "studies" ? undefined : area, lang });
}

let lastLink;

export function go(link, { replace = false } = {}) {
  lastLink = link;
  if (replace) location.replace(link);
  else location.hash = link;
}

/** False after Back, Forward or a link. */
export const isOwnStep = () => location.hash === lastLink;

let stepsAhead = 0;
export const hasStepAhead = () => stepsAhead > 0;

/** For a step whose address the server has yet to give. Until then the page counts as not drawn. */
export async function goWhenKnown(step) {
  const { dataset } = document.body;
  stepsAhead++;
  delete dataset.drawn;
  await step;
  if (!--stepsAhead) dispatchEvent(new Event("hashchange"));
}
