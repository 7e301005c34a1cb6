// Text from the data enters the page only through here, as text and never as markup.

export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name, value);
    else if (value !== undefined && value !== false) made.setAttribute(name, value);
  }
  made.append(...children.filter(Boolean));
  return made;
}

export const byId = (id) => document.getElementById(id);
export const paragraph = (kind, ...children) => element("p", { class: kind }, ...children);
export const notice = (...children) => paragraph("notice", ...children);
export const command = (text) => element("code", { translate: "no" }, text);
export const heading = (kicker, title, kind) => [paragraph("kicker", kicker), element("h2", { class: kind }, title)];

export function cards(...items) {
  return element(
    "div",
    { class: "cards" },
    ...items
      .filter(Boolean)
      .map(({ id, title, value, detail }) =>
        element("div", { id }, element("h3", {}, title), paragraph("big", value), paragraph("small", detail)),
      ),
  );
}

/** Gives `holder` these children without moving those that it has, since a move drops the focus. */
export function keepChildren(holder, children) {
  for (const child of [...holder.children]) if (!children.includes(child)) child.remove();
  children.forEach(
    (child, at) => holder.children[at] === child || holder.insertBefore(child, holder.children[at] ?? null),
  );
}
