/** How a result is shown. */
/** @import { Answer, Command, Result, Stage, Study } from "./api.js" */
import { download, Problem } from "./api.js";
import { button, el, errorBox, fill, scroller } from "./dom.js";
import { inWords } from "./words.js";

/** @param {Result} result */
export function table(result) {
  /** @param {number} i */
  const className = (i) => (result.columns[i].numeric ? "number" : "");
  const head = result.columns.map((column, i) =>
    el("th", { scope: "col", className: className(i) }, column.name),
  );
  const rows = result.rows.map((row) =>
    el(
      "tr",
      {},
      row.map((cell, i) => el("td", { className: className(i) }, cell)),
    ),
  );
  return scroller(
    "Result",
    el(
      "table",
      { className: "result" },
      el("thead", {}, el("tr", {}, head)),
      el("tbody", {}, rows),
    ),
  );
}

/**
 * @param {Result} result
 * @param {Command} command
 */
export function warnings(result, command) {
  return result.warnings.map((text) =>
    el("p", { className: "warning" }, el("strong", {}, "Warning. "), inWords(text, command)),
  );
}

/**
 * @param {Result} result
 * @param {Command} command
 */
export function notes(result, command) {
  return result.notes.map((text) => el("p", { className: "note" }, inWords(text, command)));
}

/** @param {Stage} stage */
function stageRow(stage) {
  const bar = el("span");
  bar.style.marginLeft = `${stage.left}%`;
  bar.style.width = `${stage.width}%`;
  const figures = [stage.personTime, stage.events, stage.people].map((text) =>
    el("td", { className: "number" }, text),
  );
  return el(
    "tr",
    { className: stage.reason },
    el("th", { scope: "row" }, stage.label),
    el("td", { className: "bar" }, bar),
    figures,
  );
}

/** @param {NonNullable<Result["ledger"]>} flow */
function ledger(flow) {
  const title = "Where the time and the events went";
  const figures = [flow.unit, "events", "people"].map((name) =>
    el("th", { scope: "col", className: "number" }, name),
  );
  const head = el("tr", {}, el("th", { scope: "col", colSpan: 2 }, "reason"), figures);
  return [
    el("h3", {}, title),
    scroller(
      title,
      el(
        "table",
        { className: "ledger" },
        el("thead", {}, head),
        el("tbody", {}, flow.stages.map(stageRow)),
      ),
    ),
  ];
}

/**
 * Buttons that each save a file of a study.
 * @param {() => Study} study
 * @param {Record<string, string>} files each file's name, by its button's label
 */
export function downloads(study, files) {
  const state = el("div", { role: "status", className: "note" });
  const buttons = Object.entries(files).map(([label, name]) =>
    button(label, async () => {
      fill(state, `Making ${name}…`);
      try {
        await download(study(), name);
        fill(state);
      } catch (error) {
        fill(state, errorBox(Problem.of(error).message));
      }
    }),
  );
  return el(
    "div",
    {},
    el("div", { className: "actions" }, el("span", { className: "quiet" }, "Download"), buttons),
    state,
  );
}

/**
 * A plot fits the screen, and on a narrow one can be enlarged to scroll.
 * @param {HTMLImageElement} picture
 */
function plotView(picture) {
  const frame = scroller("Plot", picture, "plot");
  const zoom = button(
    "Enlarge the plot",
    () => {
      zoom.ariaPressed = String(frame.classList.toggle("enlarged"));
    },
    "link zoom",
  );
  zoom.ariaPressed = "false";
  return [frame, zoom];
}

/**
 * The whole of a result, with its downloads.
 * @param {Answer} answer
 * @param {Command} command
 * @param {Study} study the study that gave it
 */
export function resultView({ result, plot }, command, study) {
  const picture =
    plot &&
    el("img", {
      alt: `Plot: ${plot.title}. The table has its values.`,
      src: `data:image/svg+xml,${encodeURIComponent(plot.svg)}`,
    });
  const { name, rows, rowCount } = result;
  return el(
    "div",
    { className: "answer" },
    result.sentence && el("p", { className: "sentence" }, result.sentence),
    warnings(result, command),
    picture && plotView(picture),
    table(result),
    rowCount > rows.length &&
      el(
        "p",
        { className: "note" },
        `The first ${rows.length} of ${rowCount.toLocaleString("en")} rows. The downloads have them all.`,
      ),
    notes(result, command),
    downloads(() => study, {
      CSV: `${name}.csv`,
      Excel: `${name}.xlsx`,
      "Plot (SVG)": `${name}.svg`,
      "Plot (PNG)": `${name}.png`,
    }),
    command.name !== "explain" && result.ledger && ledger(result.ledger),
    el("details", {}, el("summary", {}, "Methods, in words"), el("p", {}, result.methods)),
  );
}
