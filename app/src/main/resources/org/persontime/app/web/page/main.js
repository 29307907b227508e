/** Starts the page, and shows the view that the address names. */
import { Analysis } from "./analysis.js";
import { commands } from "./api.js";
import { calculator } from "./calculator.js";
import { el, errorBox } from "./dom.js";

const calculatorView = /** @type {HTMLElement} */ (document.getElementById("calculator-view"));
const analyseView = /** @type {HTMLElement} */ (document.getElementById("analyse-view"));

function route() {
  const analysing = location.hash === "#analyse";
  calculatorView.hidden = analysing;
  analyseView.hidden = !analysing;
  for (const link of document.querySelectorAll("header nav a")) {
    link.ariaCurrent = (link.getAttribute("href") === "#analyse") === analysing ? "page" : null;
  }
}

addEventListener("hashchange", route);
route();

try {
  const all = await commands();
  calculatorView.append(calculator(all.filter((command) => command.name.startsWith("calc "))));
  const analysis = new Analysis(all.filter((command) => !command.name.startsWith("calc ")));
  analyseView.append(analysis.element);

  // Left to itself, the browser would leave the page to show a file that is dropped on it.
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (file && !event.defaultPrevented) {
      event.preventDefault();
      location.hash = "#analyse";
      analysis.open(file);
    }
  });
} catch (error) {
  document.querySelector("main")?.prepend(el("div", {}, errorBox(String(error))));
}
