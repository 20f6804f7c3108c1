// A page's live views, which have no kernel. pages.py joins this to the modules that it imports.

import { showView } from "../leverkit/widgets/js/explorer.js";
import { State } from "../leverkit/widgets/js/explorer-state.js";

// A view needs room to lay itself out, so one behind a prediction waits until it is shown.
const whenShown = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    if (!contentRect.width) continue;
    whenShown.unobserve(target);
    const data = JSON.parse(target.querySelector("script")?.textContent ?? "");
    requestAnimationFrame(() =>
      showView(/** @type {HTMLElement} */ (target), new State(data, null)),
    );
  }
});
for (const place of document.querySelectorAll(".lk-view")) whenShown.observe(place);
