/** Choosing files, and looking into them. */
/** @import { FaultyRow, Preview, Settings } from "./api.js" */
/** @import { Binding } from "./controls.js" */
import { discard, Problem, preview, upload, uploads } from "./api.js";
import { button, el, errorBox, fill, Latest, scroller } from "./dom.js";
import { labelOf } from "./words.js";

/** The settings that change which columns and rows a file is seen to have. */
export const READING = ["encoding", "delimiter", "sheet", "header-row"];

/**
 * Those of an analysis's settings that say how one of its files is laid out.
 * @param {string} id
 * @param {Settings} settings
 */
export function readingOf(id, settings) {
  const names = READING.filter((name) => name !== "header-row" || settings.input?.[0] === id);
  return Object.fromEntries(Object.entries(settings).filter(([name]) => names.includes(name)));
}

/**
 * A place to drop a file on, which also opens the browser's file chooser.
 * @param {string} label what the file is for
 * @param {string} prompt
 * @param {(file: File) => unknown} take
 */
export function dropZone(label, prompt, take) {
  const input = el("input", { type: "file", className: "unseen", ariaLabel: label });
  const zone = el("label", { className: "drop" }, input, el("span", {}, prompt));
  input.onchange = () => {
    const file = input.files?.[0];
    if (file) {
      take(file);
    }
    input.value = ""; // So that the same file can be chosen again once it is corrected.
  };
  zone.ondragover = () => zone.classList.add("over");
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    const file = event.dataTransfer?.files[0];
    if (file) {
      take(file);
    }
  };
  return zone;
}

/**
 * The control for a further input: a file, or one of the built-in names that may stand in for it.
 * @param {Binding} binding
 */
export function fileControl({ option, get, set }) {
  const label = labelOf(option.name);
  const state = el("div", { className: "chosen", role: "status" });
  const names = el(
    "select",
    { ariaLabel: label },
    el("option", { value: "" }, "not set"),
    option.choices.map((value) => el("option", { value }, value)),
  );
  const latest = new Latest();
  const show = () => {
    const file = uploads.get(get()[0]);
    names.value = file ? "" : (get()[0] ?? option.fallback ?? "");
    fill(state, file && [el("strong", {}, file.name), button("Remove", () => choose(""), "link")]);
  };
  /** @param {string} value */
  const choose = (value) => {
    const before = get()[0];
    set(value ? [value] : []);
    discard(before);
    show();
  };
  names.onchange = () => choose(names.value);
  const zone = dropZone(
    label,
    option.choices.length > 0 ? "Or your own file" : "Drop or choose",
    async (file) => {
      const current = latest.begin();
      fill(state, `Reading ${file.name}…`);
      try {
        const { id } = await upload(file);
        (current() ? choose : discard)(id);
      } catch (error) {
        show();
        state.append(errorBox(Problem.of(error).message));
      }
    },
  );
  show();
  return el("div", {}, option.choices.length > 0 && names, zone, state);
}

/**
 * Rows of a file, each faulty one with its fault under it.
 * @param {string} name
 * @param {Preview} seen
 * @param {FaultyRow[]} faults
 */
export function previewTable(name, seen, faults = []) {
  const headings = ["line", ...seen.columns.map((column) => column.name)];
  const rows = seen.rows.flatMap(({ line, cells }) => {
    const fault = faults.find((each) => each.line === line);
    return [
      el(
        "tr",
        { className: fault ? "faulty" : "" },
        el("td", { className: "quiet" }, String(line)),
        cells.map((cell) => el("td", {}, cell)),
      ),
      fault &&
        el(
          "tr",
          { className: "fault" },
          el("td"),
          el("td", { colSpan: cells.length }, fault.problem),
        ),
    ];
  });
  const head = el(
    "tr",
    {},
    headings.map((heading) => el("th", { scope: "col" }, heading)),
  );
  return scroller(
    `Rows of ${name}`,
    el("table", { className: "preview" }, el("thead", {}, head), el("tbody", {}, rows)),
  );
}

/**
 * A problem as the page shows it. The rows that it names are shown as they stand in their files.
 * @param {Problem} problem
 * @param {(message: string) => string} reword
 * @param {Settings} settings those of the analysis that read the files
 */
export async function problemView(problem, reword, settings) {
  const tables = [];
  let lines = problem.message.split("\n");
  for (const { id, name } of uploads.values()) {
    const faults = problem.rows.filter((row) => row.file === name);
    const line = faults.map((fault) => String(fault.line));
    const seen =
      faults.length > 0 &&
      (await preview(id, { ...readingOf(id, settings), line }).catch(() => null));
    if (seen && seen.rows.length === new Set(line).size) {
      tables.push(el("h3", {}, `Faulty rows in ${name}`), previewTable(name, seen, faults));
      lines = lines.filter(
        (text) =>
          !(text.startsWith(`${name}, `) && faults.some((fault) => text.endsWith(fault.problem))),
      );
    }
  }
  return el("div", { className: "problem" }, tables, errorBox(reword(lines.join("\n"))));
}
