import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import js from "@eslint/js";
import globals from "globals";

const ASSETS = new URL("src/mortality/report/assets/", import.meta.url);
const lineCounts = new Map();

// The page joins its scripts into one scope. So each is linted with the others after it, which
// shows the names that no script defines and those that no script uses.
const withTheOtherScripts = {
  preprocess(text, file) {
    lineCounts.set(file, text.split("\n").length);
    const others = readdirSync(ASSETS).filter((name) => name.endsWith(".js") && name !== basename(file));
    return [[text, ...others.map((name) => readFileSync(new URL(name, ASSETS), "utf8"))].join("\n")];
  },
  postprocess: ([messages], file) =>
    messages.filter((message) => message.fatal || message.line <= lineCounts.get(file)),
};

export default [
  { ignores: [".venv"] },
  js.configs.recommended,
  { files: ["*.mjs"], languageOptions: { globals: globals.node } },
  {
    files: ["src/mortality/report/assets/*.js"],
    processor: withTheOtherScripts,
    languageOptions: { sourceType: "script", globals: { ...globals.browser, vegaEmbed: "readonly" } },
  },
];
