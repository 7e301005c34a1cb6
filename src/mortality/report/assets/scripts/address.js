// The reader's choices live after the # of the address, so links and Back work.

const PAPER_OF_PART = new Map([
  ["when", "ghislandi"],
  ["where", "henry"],
  ["lives", "ghislandi"],
]);

/** Links from earlier releases name a `part` of the studies, and a `season`. */
function upgraded({ part, season, ...address }) {
  if (address.view !== "studies") return address;
  if (part === "compared") return { period: "first_wave", ...address, view: "methods", method: undefined };
  if (!part) return address;
  const period = season ? `${season}_2020` : (address.period ?? "first_wave");
  return { paper: PAPER_OF_PART.get(part) ?? part, area: "IT", method: "pooled", ...address, period };
}

export const readAddress = () => upgraded(Object.fromEntries(new URLSearchParams(location.hash.slice(1))));

/** The address with some choices changed. An undefined one goes back to its default. */
export function linkTo(changes, base = readAddress()) {
  return `#${new URLSearchParams(Object.entries({ ...base, ...changes }).filter(([, value]) => value !== undefined))}`;
}

/** Another view of the same place, but a paper opens on its own. Other choices would not mean the same. */
export function linkToView(view, changes = {}) {
  const { area, lang } = readAddress();
  return linkTo(changes, { view, area: view === "studies" ? undefined : area, lang });
}

export function go(link, { replace = false } = {}) {
  if (replace) location.replace(link);
  else location.hash = link;
}
