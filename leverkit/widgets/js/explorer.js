// The live view: a toolbar, a sentence and four panels, all showing one state.

/** @import {Panel} from "./explorer-panels.js" */
/** @import {State, What} from "./explorer-state.js" */
import { html, keepKeys, set, write } from "./dom.js";
import { makeDraggable } from "./explorer-dragging.js";
import { PowerFlow } from "./explorer-flow.js";
import { Gears } from "./explorer-gears.js";
import { Lever } from "./explorer-lever.js";
import { Menu } from "./explorer-menu.js";
import { Motion } from "./explorer-motion.js";
import { Panels } from "./explorer-panels.js";
import { Schematic } from "./explorer-schematic.js";
import { Toolbar } from "./explorer-toolbar.js";
import { readoutOf, sentenceOf } from "./explorer-words.js";

/** Narrower than this, in px, the view is laid out for a phone. */
const PHONE = 600;

/**
 * Show a state inside an element.
 * @param {HTMLElement} parent
 * @param {State} state
 * @param {{root?: HTMLElement, schematic?: Schematic, menu?: Menu, Panels?: typeof Panels}} [own]
 *   pieces to use in place of the usual ones
 * @returns {() => void} call it to stop
 */
export function showView(parent, state, own = {}) {
  const reduced = matchMedia("(prefers-reduced-motion: reduce)");
  const motion = new Motion(state, reduced);
  const pause = html("button", { type: "button" });
  const [lever, gears] = [new Lever(state, motion), new Gears(state, motion, pause)];
  const [schematic, power] = [own.schematic ?? new Schematic(state), new PowerFlow(state)];
  /** @type {[string, Panel][]} */
  const named = Object.entries({ lever, gears, schematic, power });
  const panels = new (own.Panels ?? Panels)(new Map(named), () => {
    gears.fit();
    schematic.fit();
    lever.build();
  });
  const toolbar = new Toolbar(state);
  const sentence = html("div", { class: "lk-sentence", role: "status" });
  const readout = html("div", { class: "lk-readout", "aria-live": "polite" });
  const root = own.root ?? html("div", { class: "lk-explorer" });
  keepKeys(root);
  const menu = own.menu ?? new Menu(state, root);
  root.append(toolbar.element, sentence, readout, panels.element, menu.element);
  parent.append(root);

  let [playing, onScreen, request, before] = [!reduced.matches, true, 0, 0];
  /** Draw frames for as long as anything in view is moving. */
  const wake = () => {
    if (!request && onScreen) request = requestAnimationFrame(drawFrame);
    write(pause, playing ? "Pause" : "Play");
  };
  const drawFrame = (/** @type {number} */ time) => {
    const shifting = motion.advance(time);
    if (shifting) lever.update();
    const seconds = before ? Math.min(time - before, 100) / 1000 : 0;
    const turning = playing && gears.element.isConnected && gears.turn(seconds);
    const more = onScreen && (shifting || turning);
    [request, before] = more ? [requestAnimationFrame(drawFrame), time] : [0, 0];
  };
  const play = (/** @type {boolean} */ on) => {
    playing = on;
    wake();
  };
  const onReduced = () => play(!reduced.matches);
  pause.addEventListener("click", () => play(!playing));
  reduced.addEventListener("change", onReduced);

  let setting = state.setting;
  const redraw = (/** @type {What} */ what) => {
    const shifted = what === "machine" || String(setting.engaged) !== String(state.setting.engaged);
    setting = state.setting;
    motion.follow(what, shifted || what === "jump");
    if (what === "machine" || what === "setting") {
      if (!state.dragging) lever.stop = null;
      schematic.build();
      power.build();
      toolbar.build();
    }
    if (what === "machine") {
      gears.build();
      panels.arrange(state.data.now.show);
    }
    if (what !== "pointed") {
      for (const each of [lever, gears, power]) each.update();
      write(sentence, sentenceOf(state));
    }
    toolbar.update();
    write(readout, readoutOf(state));
    set(sentence, { "data-problem": state.setting.problem ? "" : null });
    set(readout, { "data-problem": state.notice ? "" : null });
    set(root, { "aria-busy": state.waiting });
    if (what !== "values") light(root, state);
    wake();
  };
  state.listeners.push(redraw);
  redraw("machine");

  makeDraggable(lever, (link, at) => menu.open(link, at.getBoundingClientRect()));
  listenToPointer(root, state, menu);
  root.addEventListener("click", wake);
  const sized = new ResizeObserver(() => {
    root.classList.toggle("lk-phone", root.clientWidth < PHONE);
    panels.arrange();
  });
  const seen = new IntersectionObserver((entries) => {
    onScreen = entries[entries.length - 1].isIntersecting;
    wake();
  });
  sized.observe(panels.element);
  seen.observe(root);
  return () => {
    cancelAnimationFrame(request);
    reduced.removeEventListener("change", onReduced);
    sized.disconnect();
    seen.disconnect();
  };
}

/**
 * Light whatever is pointed at, in every panel.
 * @param {HTMLElement} root
 * @param {State} state
 */
function light(root, { pointed }) {
  for (const each of root.querySelectorAll("[data-body], [data-element]")) {
    const { body, also, element } = /** @type {HTMLElement} */ (each).dataset;
    const links = also ? JSON.parse(also) : [body];
    const lit = element ? element === pointed.element : links.includes(pointed.link);
    each.classList.toggle("lk-lit", lit);
  }
  root.classList.toggle("lk-pointing", Boolean(pointed.link));
}

/**
 * Make the members and elements of every panel answer to the pointer and to the focus.
 * @param {HTMLElement} root
 * @param {State} state
 * @param {Menu} menu
 */
function listenToPointer(root, state, menu) {
  const under = (/** @type {Event} */ event) =>
    /** @type {HTMLElement | null} */ (
      /** @type {Element} */ (event.target).closest("[data-body], [data-element]")
    );
  const point = (/** @type {Event} */ event) => {
    const { body, member, element } = under(event)?.dataset ?? {};
    if (state.dragging) return;
    if ((body ?? element) && event.type === "pointerover" && !state.waiting) state.notice = "";
    state.point({ link: body, member, element });
  };
  root.addEventListener("pointerover", point);
  root.addEventListener("focusin", point);
  root.addEventListener("pointerleave", () => state.dragging || state.point({}));
  root.addEventListener("click", (event) => {
    const target = under(event);
    const { body, element } = target?.dataset ?? {};
    if (element && state.machine.switches.some(({ name }) => name === element))
      state.toggle(element);
    else if (body && target?.getAttribute("role") !== "slider") {
      menu.open(body, new DOMRect(event.clientX, event.clientY));
    }
  });
}
