import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { assertPrinted, unpacked, visitTest } from "./visit.js";

// At 80 and 60 psi, the flow at 20 psi is 3^0.54 = 1.8099 times the test flow.
const HEADER = "Hydrant,Date,Static,Residual,Flow,Latitude,Longitude";
const EARLIER = `${HEADER}\nH-1,2025-05-14,80,60,1000,40.001,-99.001`;
const LATER = `${HEADER}
H-1,2026-05-14,80,60,600,40.001,-99.001
H-2,2026-05-14,80,60,250,40.002,-99.003
H-10,2026-05-14,80,60,900,40.003,-99.002`;

visitTest("a program is summed up, sorted and exported", async (visit) => {
  const { page } = visit;
  const hydrants = () => page.locator("tbody td:first-child").allInnerTexts();

  await visit.open("Sum up a program");
  await visit.choose([visit.file("2025.csv", EARLIER), visit.file("2026.csv", LATER)]);
  await page.getByRole("img", { name: "Where the hydrants are" }).waitFor();
  assert.deepEqual(await hydrants(), ["H-1", "H-2", "H-10"]);
  await visit.inspect("summary");

  await visit.reloading(() => visit.open("At 20 psi"));
  assert.deepEqual(await hydrants(), ["H-2", "H-1", "H-10"]);
  await visit.reloading(() => visit.open("Flow has fallen"));
  assert.match(await page.locator("tbody").innerText(), /H-1.*1,086.*1,810.*40%/s);

  assertPrinted(await visit.download(() => visit.press("Summary PDF")), ["452", "1,086", "1,810"]);
  const files = readdirSync(unpacked(await visit.download(() => visit.press("All four"))));
  assert.deepEqual(files.sort(), [
    "hydrants.geojson",
    "results.csv",
    "results.xlsx",
    "summary.pdf",
  ]);
});
