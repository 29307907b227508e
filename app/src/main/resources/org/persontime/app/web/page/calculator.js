/** The calculator: the calc commands, answered as the user types. */
/** @import { Command, Result, Settings } from "./api.js" */
import { optionsOf, Problem, run } from "./api.js";
import { pair } from "./controls.js";
import { button, el, errorBox, fill, Latest, switcher } from "./dom.js";
import { Form } from "./form.js";
import { notes, table, warnings } from "./results.js";
import { inWords, titleOf } from "./words.js";

const TYPING_PAUSE_MS = 150;

/** @param {Command[]} commands */
export function calculator(commands) {
  const place = el("div");
  const panes = commands.map((command) => new Pane(command));
  const choices = switcher(
    "What to calculate",
    panes,
    (pane) => titleOf(pane.command),
    (pane) => fill(place, pane.element),
  );
  choices.querySelector("button")?.click();
  return el("div", { className: "calculator" }, choices, place);
}

class Pane {
  #inputs = el("div");
  #output = el("div", { className: "card output", role: "status" });
  #latest = new Latest();
  #timer = 0;

  /** @param {Command} command */
  constructor(command) {
    this.command = command;
    const example = button("Fill in an example", () => this.#start(exampleOf(command)), "link");
    const card = el(
      "div",
      { className: "card" },
      el("h2", {}, command.summary),
      this.#inputs,
      example,
    );
    this.element = el("div", { className: "columns" }, card, this.#output);
    this.#start({});
  }

  /** @param {Settings} settings */
  #start(settings) {
    const { command } = this;
    const numbers = command.sections[0].options;
    const form = new Form({
      command,
      settings,
      upFront: [...numbers.map((option) => option.name), "unit", "per"],
      control: (binding) =>
        command.name === "calc compare" && numbers.includes(binding.option) && pair(binding),
      changed: () => {
        this.#latest.begin();
        this.#output.ariaBusy = "true";
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => this.#answer(form, settings), TYPING_PAUSE_MS);
      },
    });
    clearTimeout(this.#timer);
    fill(this.#inputs, form.element);
    this.#answer(form, settings);
  }

  /**
   * @param {Form} form
   * @param {Settings} settings
   */
  async #answer(form, settings) {
    const { command } = this;
    const current = this.#latest.begin();
    const begun = command.sections[0].options.some((option) => settings[option.name]);
    const ready =
      begun && optionsOf(command).every((option) => !option.required || settings[option.name]);
    const answer = ready
      ? await run({ analyses: { result: { command: [command.name], ...settings } } }).catch(
          Problem.of,
        )
      : null;
    if (!current()) {
      return;
    }
    form.clearProblem();
    this.#output.ariaBusy = "false";
    if (!answer) {
      fill(this.#output, el("p", { className: "waiting" }, "The answer appears here as you type."));
    } else if (!(answer instanceof Problem)) {
      fill(this.#output, this.#view(answer.result));
    } else if (answer.setting && !settings[answer.setting]) {
      // What has not been typed yet is no mistake.
      fill(this.#output, el("p", { className: "waiting" }, inWords(answer.message, command)));
    } else {
      const placed = form.showProblem(answer);
      fill(
        this.#output,
        placed
          ? el("p", { className: "waiting" }, "Correct the marked value.")
          : errorBox(inWords(answer.message, command)),
      );
    }
  }

  /** @param {Result} result */
  #view(result) {
    const first = Object.fromEntries(
      result.columns.map((column, i) => [column.name, result.rows[0][i]]),
    );
    const per =
      /^rate/.test(first.measure) && first.per
        ? `per ${first.per} person-${first.per === "1" ? first.unit.slice(0, -1) : first.unit}`
        : "";
    const measure = first.measure === "sir" ? "SIR" : first.measure.replaceAll("_", " ");
    return [
      el("p", { className: "measure" }, measure),
      el(
        "p",
        { className: "headline" },
        el("strong", {}, first.estimate || "undefined"),
        " ",
        el("span", {}, per),
      ),
      el("p", { className: "sentence" }, result.sentence),
      ...warnings(result, this.command),
      table(result),
      ...notes(result, this.command),
      el(
        "details",
        {},
        el("summary", {}, "The same on the command line"),
        el("pre", {}, result.commandLine),
      ),
    ];
  }
}

/**
 * The settings of a command's first example.
 * @param {Command} command
 * @returns {Settings}
 */
function exampleOf(command) {
  return Object.fromEntries(
    [...command.examples[0].matchAll(/--(\S+) (\S+)/g)].map(([, name, value]) => [name, [value]]),
  );
}
