// The two lines of text: the sentence on the whole train, and the values of what is pointed at.

/** @import {State} from "./explorer-state.js" */
import { figures, watts } from "./explorer-numbers.js";

/** @param {State} state */
export function sentenceOf(state) {
  const { sentence, terms } = state.setting;
  const unmoved = terms.every((t, place) => Math.abs(t - state.terms[place]) <= 1e-9 * Math.abs(t));
  const parts = sentence.map(
    ({ text, map, forNow }) =>
      text ?? (forNow === undefined ? figures(state.value(map)) : unmoved ? forNow : ""),
  );
  return parts.join("").trim();
}

/** @param {State} state */
export function readoutOf(state) {
  if (state.notice) return state.notice;
  const { link, member, element } = state.pointed;
  if (element) return elementReadout(state, element);
  if (link) return linkReadout(state, link, member);
  // With several levers, a shaft's torque is shared out, so its arrow is not the torque given.
  // A lone shaft, such as a gearbox's input, is not a lever.
  const several = state.setting.forces.filter((links) => links.length > 1).length > 1;
  // A laptop's line has no room for both that and the teeth.
  const slides = state.send && state.machine.teeth.length && !several;
  const drag = state.data.now.show.includes("lever")
    ? `Drag a ringed node up or down${slides ? ", or along the lever for other teeth" : ""}. `
    : "";
  const point = `Point at a member for its values${state.send ? ", and click it to use it" : ""}.`;
  const shared = drag && several ? " Each lever shows its own torques." : "";
  return drag + point + shared;
}

/**
 * @param {State} state
 * @param {string} name
 */
function elementReadout(state, name) {
  const element = state.setting.elements.find((each) => each.name === name);
  const kind = state.machine.switches.find((each) => each.name === name)?.kind;
  const on = element?.locked ?? state.setting.engaged.includes(name);
  const carries = element?.torque
    ? `, and carries ${figures(state.value(element.torque))} N·m`
    : "";
  const slips = element ? `, with a slip of ${figures(state.value(element.slip))}` : "";
  const unit = element?.slip ? ` ${state.machine.unit}` : "";
  if (!kind)
    return `One-way clutch ${name} is ${on ? `locked${carries}` : `not locked${slips}${unit}`}.`;
  const now = on ? `engaged${carries}` : `open${slips}${unit}`;
  return `The ${kind} ${name} is ${now}. Click to ${on ? "release" : "engage"} it.`;
}

/**
 * @param {State} state
 * @param {string} name
 * @param {string} [member] one of the link's members, if the pointer is on just that
 */
function linkReadout(state, name, member) {
  const link = state.link(name);
  if (!link) return "The housing never turns.";
  const { unit, members } = state.machine;
  const speed = state.value(link.speed) ?? 0;
  const rider = state.link(state.frame);
  const said = link.spinOnly ? [] : [link.free ? "free to turn" : `${figures(speed)} ${unit}`];
  if (link.spin) said.push(`spin ${figures(state.value(link.spin))} ${unit}`);
  if (rider && !rider.free && !link.free && !link.spinOnly) {
    said.push(
      `seen from ${rider.name}, ${figures(speed - Number(state.value(rider.speed)))} ${unit}`,
    );
  }
  const load = (/** @type {{torque?: number[] | null, power?: number[] | null}} */ each) =>
    `${figures(state.value(each.torque))} N·m and ${watts(state.value(each.power))}`;
  if (link.torque) said.push(`from outside, ${load(link)}`);
  const own = members.filter((each) => each.link === name).map((each) => each.name);
  const asked = member && own.includes(member) ? [member] : own.slice(0, link.torque ? 0 : 2);
  for (const each of state.setting.members) {
    const repeats = link.torque && own.length === 1 && String(each.torque) === String(link.torque);
    if (asked.includes(each.name) && each.torque && !repeats) {
      said.push(`${each.name} takes ${load(each)} into its set`);
    }
  }
  return `${member && member !== name ? `${member}, on ${name}` : name}: ${said.join("; ")}.`;
}
