// Measures how quickly the page answers. It is a benchmark, and passes whatever the times are.

import { visitTest } from "./visit.js";

const HEADER = "Hydrant,Date,Static,Residual,Diameter,Butt type,Pitot,Duration,Elevation,Certifier";

function median(times) {
  return Math.round(times.toSorted((one, other) => one - other)[Math.floor(times.length / 2)]);
}

visitTest("from dropping 10,000 tests to their findings", async (visit) => {
  const rows = [HEADER];
  for (let test = 0; test < 10_000; test += 1) {
    const elevation = test % 50 === 0 ? "" : "412";
    const readings = `${70 + (test % 30)},${40 + (test % 17)},2.5,rounded,${12 + (test % 13)}`;
    rows.push(`H-${test},2026-05-14,${readings},3,${elevation},Example Engineer`);
  }
  const worksheet = visit.file("tests.csv", rows.join("\n"));

  const times = [];
  for (let run = 0; run < 5; run += 1) {
    await visit.open("Worksheets");
    const started = performance.now();
    await visit.choose([worksheet]);
    await visit.sees("No gauge elevation");
    times.push(performance.now() - started);
  }
  console.log(`First findings for 10,000 tests: ${median(times)} ms`);
});

visitTest("from a typed reading to the new graph", async (visit) => {
  await visit.open("Enter one test");
  await visit.fill({ Static: "80", Residual: "60", Diameter: "2.5", "Butt type": "rounded" });
  await visit.fill({ Pitot: "25" });
  await visit.sees("1,519 gpm at 20 psi");

  // It is timed in the page, up to the frame after the graph has the reading.
  const type = async (residual) => {
    const box = document.querySelector("[name='0.residual']");
    const started = performance.now();
    box.value = residual;
    box.dispatchEvent(new Event("input", { bubbles: true }));

    const isDrawn = () =>
      document.querySelector("main svg").textContent.includes(`at ${residual} psi`);
    do {
      await new Promise(requestAnimationFrame);
    } while (!isDrawn());
    return performance.now() - started;
  };

  const times = [];
  for (let residual = 30; residual <= 50; residual += 1) {
    times.push(await visit.page.evaluate(type, residual));
  }
  console.log(`A typed reading to the new graph: ${median(times)} ms`);
});
