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
  const files = readdirSync(unpacked(await visit.download(() => visit.press("Everything"))));
  assert.ok(
    ["hydrants.geojson", "results.xlsx", "retest.pdf"].every((name) => files.includes(name)),
  );
});

visitTest(
  "an inventory and matched ids give the true list, and the field gets its own",
  async (visit) => {
    const { page } = visit;
    const hydrants = () => page.locator("tbody td:first-child").allInnerTexts();
    const messy = `${EARLIER}\nh01,2026-05-14,80,60,600,,\nH-2,2026-05-14,80,6O,250,,`;
    const inventory = "FACILITYID,Status\nH-1,Active\nH-2,Active\nH-3,Abandoned";

    await visit.open("Sum up a program");
    await visit.choose([visit.file("tests.csv", messy)]);
    await visit.sees("look like one id");

    await page.getByLabel("Or add it now").setInputFiles(visit.file("gis.csv", inventory));
    await page.getByLabel("Match ids that look alike").check();
    await visit.reloading(() => visit.press("Count again"));
    assert.deepEqual(await hydrants(), ["H-1", "H-2", "H-3"]);
    await visit.inspect("summary-with-inventory");

    assertPrinted(await visit.download(() => visit.press("Out-of-service list")), ["H-3"]);
    assertPrinted(await visit.download(() => visit.press("Repaint list")), ["H-1", "1,086"]);
    assert.match(await visit.download(() => visit.press("Each crew's corrections")), /\.xlsx$/);
  },
);
