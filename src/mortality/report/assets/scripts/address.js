// The reader's choices live after the # of the address, so links and Back work.

export const readAddress = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** The address with some choices changed. An undefined one goes back to its default. */
export function linkTo(changes, base = readAddress()) {
  return `#${new URLSearchParams(Object.entries({ ...base, ...changes }).filter(([, value]) => value !== undefined))}`;
}

/** Another view of the same place. Its other choices would not mean the same there. */
export function linkToView(view, changes = {}) {
  const { area, lang } = readAddress();
  return linkTo(changes, { view, area, lang });
}

export function go(link, { replace = false } = {}) {
  if (replace) location.replace(link);
  else location.hash = link;
}
