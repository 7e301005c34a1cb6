// A chart as an image that stands alone: title, legend, note and source. It is always on white.

import { draw, FONT } from "report/charts/plot.js";
import { build } from "report/data/tables.js";
import { element } from "report/elements.js";
import { text } from "report/language.js";
import { sourceLine } from "report/sources.js";

const [WIDTH, MARGIN, SHARPNESS, TALLEST] = [840, 30, 2, 2400];

/** Puts the light theme's colours in place of the style sheet's names. */
function inLight(markup) {
  const probe = document.body.appendChild(element("span", { style: "color-scheme: light" }));
  const colours = new Map();
  const resolved = markup.replace(/var\(--[a-z0-9-]+\)/g, (name) => {
    if (!colours.has(name)) {
      probe.style.color = name;
      colours.set(name, getComputedStyle(probe).color);
    }
    return colours.get(name);
  });
  probe.remove();
  return resolved;
}

class Sheet {
  top = MARGIN;
  pen = new OffscreenCanvas((WIDTH + 2 * MARGIN) * SHARPNESS, TALLEST * SHARPNESS).getContext("2d");

  constructor() {
    this.pen.scale(SHARPNESS, SHARPNESS);
    this.pen.textBaseline = "top";
    this.pen.fillStyle = "#fff";
    this.pen.fillRect(0, 0, WIDTH + 2 * MARGIN, TALLEST);
  }

  write(words, size, colour, weight = 400) {
    if (!words) return;
    Object.assign(this.pen, { font: `${weight} ${size}px ${FONT}`, fillStyle: inLight(colour) });
    const lines = [];
    for (const word of words.split(" ")) {
      if (lines.length && this.pen.measureText(`${lines.at(-1)} ${word}`).width <= WIDTH)
        lines.push(`${lines.pop()} ${word}`);
      else lines.push(word);
    }
    for (const line of lines) {
      this.pen.fillText(line, MARGIN, this.top, WIDTH);
      this.top += 1.35 * size;
    }
    this.top += 5;
  }

  swatch(left, { colour, shape }) {
    const { pen, top } = this;
    Object.assign(pen, { fillStyle: inLight(colour), strokeStyle: inLight(colour), lineWidth: 2 });
    pen.setLineDash(shape === "dashed" ? [4, 2] : []);
    pen.beginPath();
    if (shape === "dot") pen.arc(left + 9, top + 6, 4, 0, 2 * Math.PI);
    else if (shape === "line" || shape === "dashed") {
      pen.moveTo(left, top + 6);
      pen.lineTo(left + 16, top + 6);
    } else pen.rect(left + 2, top, 13, 13);
    if (!shape || shape === "dot") pen.fill();
    else pen.stroke();
  }

  legend(entries) {
    let left = MARGIN;
    this.pen.font = `13px ${FONT}`;
    for (const entry of entries) {
      const width = 21 + this.pen.measureText(entry.label).width;
      if (left + width > MARGIN + WIDTH) [left, this.top] = [MARGIN, this.top + 20];
      this.swatch(left, entry);
      this.pen.fillStyle = inLight("var(--ink)");
      this.pen.fillText(entry.label, left + 21, this.top);
      left += width + 16;
    }
    if (entries.length) this.top += 24;
  }

  async panels({ across = 1, panels }) {
    for (const [at, panel] of panels.entries()) {
      const image = new Image();
      image.src = `data:image/svg+xml,${encodeURIComponent(inLight(new XMLSerializer().serializeToString(await draw(panel))))}`;
      await image.decode();
      this.pen.drawImage(image, MARGIN + ((at % across) * WIDTH) / across, this.top);
      if ((at + 1) % across === 0 || at === panels.length - 1) this.top += image.height;
    }
    this.top += 10;
  }

  toBlob() {
    const used = new OffscreenCanvas(this.pen.canvas.width, Math.ceil(this.top + MARGIN - 12) * SHARPNESS);
    used.getContext("2d").drawImage(this.pen.canvas, 0, 0);
    return used.convertToBlob();
  }
}

export async function picture({ title, about, lede, finding = lede, legend = [], chart, note, sources }) {
  const sheet = new Sheet();
  if (build.is_demo) sheet.write(text("demo"), 16, "var(--red)", 700);
  sheet.write(title, 24, "var(--ink)", 700);
  sheet.write(about, 15, "var(--soft)");
  sheet.write(finding, 15, "var(--ink)");
  sheet.top += 6;
  sheet.legend(legend);
  await sheet.panels(chart(WIDTH));
  sheet.write(note, 12, "var(--soft)");
  sheet.write(sourceLine(sources), 12, "var(--ink)");
  return sheet.toBlob();
}
