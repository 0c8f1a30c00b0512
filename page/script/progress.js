// Shows how long work is getting on, with a button to stop it.

import { download, element } from "./dom.js";
import { send } from "./server.js";

/**
 * @param {string} address Where the program reports on the work. It waits a moment before it
 *   answers, so asking again at once is not wasteful.
 * @param {Element} said
 */
export async function follow(address, said) {
  const words = element("span", "Starting…");
  const bar = element("progress", "");
  const stop = element("button", "Stop");
  bar.ariaLabel = "Progress";
  stop.type = "button";
  stop.addEventListener("click", () => {
    stop.textContent = "Stopping…";
    const form = new FormData();
    // A form with no parts at all cannot be read.
    form.set("stop", "yes");
    void send(address.replace("/progress/", "/stop/"), form, said);
  });

  // A screen reader should hear of the end, and not of every step.
  const panel = element("div", "", "progress");
  panel.ariaLive = "off";
  panel.append(words, bar, stop);
  said.replaceChildren(panel);

  while (panel.isConnected) {
    const response = await send(address, null, said);
    /** @type {import("./server.js").Orders} */
    const orders = response ? await response.json() : {};
    if (!orders.progress) {
      finish(orders, said);
      return;
    }

    words.textContent = orders.progress.words;
    if (orders.progress.steps > 1) {
      bar.value = orders.progress.done / orders.progress.steps;
    } else {
      bar.removeAttribute("value");
    }
  }
}

/**
 * @param {import("./server.js").Orders} orders
 * @param {Element} said
 */
function finish(orders, said) {
  if (orders.reload) {
    location.reload();
  }
  if (orders.said !== undefined) {
    said.innerHTML = orders.said;
  }
  if (orders.download) {
    download(orders.download);
  }
}
