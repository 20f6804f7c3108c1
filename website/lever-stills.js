// A lever board's picture as it starts. pages.py joins this to the modules that it imports.

/** @import {Sheet} from "../leverkit/widgets/js/lever_board_data.js" */
import { svg } from "../leverkit/widgets/js/dom.js";
import { layoutOf, ROWS } from "../leverkit/widgets/js/lever_board_data.js";
import { pictureOf, symbolOf } from "../leverkit/widgets/js/lever_board_picture.js";

/**
 * Draw a step, with nothing to grab.
 * @param {Sheet} sheet
 * @param {number} width
 */
function stillOf(sheet, width) {
  const layout = layoutOf(sheet, width);
  // On a lever that slides, the nodes' symbols are the board's handles.
  const symbols = (layout.upright ? [] : sheet.nodes).map((node) => {
    const { x, y } = layout.handleOf(node);
    return svg("g", { transform: `translate(${x} ${y})` }, ...symbolOf(node.roles));
  });
  const nodes = sheet.nodes.map(({ name }) => name).join(", ");
  const label = `${sheet.titles[sheet.at]}: a lever with the nodes ${nodes}.`;
  const look = { width: layout.width, height: ROWS.height, role: "img", "aria-label": label };
  return svg("svg", look, ...pictureOf(sheet, layout), ...symbols);
}

for (const board of document.querySelectorAll(".lk-board")) {
  const sheet = JSON.parse(board.querySelector("script")?.textContent ?? "");
  new ResizeObserver(([{ contentRect }]) =>
    requestAnimationFrame(() => board.replaceChildren(stillOf(sheet, contentRect.width))),
  ).observe(board);
}
