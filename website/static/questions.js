// Exercises and predictions, marked from the values that leverkit/teach/exported.py gives.
// This is no module, since a page that is opened from a file cannot load one.
"use strict";

/**
 * @typedef {{right: boolean, message: string}} Feedback
 * @typedef {{value: number, tolerance: number, feedback: Feedback}} Band
 * @typedef {{bands: Band[], options: Feedback[], otherwise: Feedback}} Marking
 * @typedef {{guess: string, feedback: Feedback}} Marked an answer in words, and the reply to it
 */

/**
 * Read a plain number, with a decimal point or comma. Return it, or else why it cannot be read.
 * @param {string} typed
 * @returns {number | string}
 */
function readNumber(typed) {
  const text = typed.replace(/[−–]/g, "-").replace(/^([+-])\s+/, "$1");
  if (!text) return "Type a number first.";
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    const either = `${text.replace(",", "")} or ${text.replace(",", ".")}`;
    return `${typed} is ambiguous: the comma could mark thousands or decimals. Type ${either}.`;
  }
  const plain = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text);
  const number = Number(text.replace(",", "."));
  if (plain && Number.isFinite(number)) return number;
  return (
    `“${typed}” cannot be read here. Type one decimal number, such as −12.5, ` +
    "with no unit, fraction or words."
  );
}

/**
 * Mark what a form holds, or say why it cannot be marked.
 * @param {HTMLFormElement} form
 * @returns {Marked | string}
 */
function mark(form) {
  /** @type {Marking} */
  const { bands, options, otherwise } = JSON.parse(form.querySelector("script")?.textContent ?? "");
  const answer = String(new FormData(form).get("answer") ?? "").trim();
  if (options.length) {
    const guess = form.querySelector(":checked + span")?.innerHTML;
    return guess ? { guess, feedback: options[Number(answer)] } : "Pick an option first.";
  }
  const number = readNumber(answer);
  if (typeof number === "string") return number;
  // A band includes its ends, which a float can miss by its last bit.
  const slack = 1e-14 * Math.abs(number);
  const band = bands.find(({ value, tolerance }) => Math.abs(number - value) <= tolerance + slack);
  const guess = `${String(number).replace("-", "−")} ${form.querySelector(".lk-unit")?.innerHTML}`;
  return { guess, feedback: band?.feedback ?? otherwise };
}

/**
 * Reply to a form. A prediction has one try, after which the rest of it is shown.
 * @param {HTMLFormElement} form
 */
function reply(form) {
  const said = /** @type {HTMLElement} */ (form.nextElementSibling);
  const marked = mark(form);
  if (typeof marked === "string") {
    said.dataset.verdict = "unread";
    said.textContent = marked;
    return;
  }
  const { right, message } = marked.feedback;
  said.dataset.verdict = right ? "right" : "wrong";
  said.textContent = `${right ? "✓" : "✗"} ${message}`;
  const prediction = form.closest(".lk-prediction");
  const guess = prediction?.querySelector(".lk-guessed");
  if (!prediction || !guess) return;
  guess.innerHTML = marked.guess; // the page's own markup, or a number: never what was typed
  for (const each of prediction.querySelectorAll("[data-after]")) each.removeAttribute("hidden");
  form.hidden = true;
  said.tabIndex = -1;
  said.focus({ preventScroll: true });
}

for (const form of document.forms) {
  if (!form.closest(".lk-card")) continue;
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    reply(form);
  });
}
