import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { assertPrinted, sample, visitTest } from "./visit.js";

visitTest("a package is reviewed, a figure is corrected, and the letter says so", async (visit) => {
  const { page } = visit;
  await visit.open("Review a package");
  await visit.choose(sample("package"), "Choose a folder");
  await visit.sees("The package is deficient");
  await visit.reloading(() => page.getByLabel("policy file").setInputFiles(sample("county.toml")));
  await visit.sees("county.toml");
  await visit.fill({ "Your reference": "P-7", "Your name": "Example Reviewer" });
  await visit.inspect("verdicts");

  // 29.84 × 0.9 × 2.5² × √22 = 787.3 gpm, and 787.3 × (45 / 17)^0.54 is 1,332.
  await visit.open("H-900");
  await visit.sees("the readings give 1,332 gpm");
  await page.locator("[data-box=residual]").click();
  assert.equal(await page.locator("input:focus").inputValue(), "48");
  await visit.inspect("verdict");

  // 787.3 × (45 / 15)^0.54
  await visit.fill({ Residual: "50" });
  await visit.reloading(() => visit.press("Confirm these figures"));
  await visit.sees("1,425 gpm at 20 psi");

  await visit.open("The whole package");
  const letter = await visit.download(() => visit.press("Download the letter"));
  assertPrinted(letter, ["P-7", "Example Reviewer", "1,480 gpm", "1,425 gpm", "Typed by"]);
});

visitTest("the figures of a PDF that cannot be read are typed in", async (visit) => {
  const scan = join(visit.folder, "scan.pdf");
  await visit.page.pdf({ path: scan });
  execFileSync("zip", ["-q", "package.zip", "scan.pdf"], { cwd: visit.folder });

  await visit.open("Review");
  await visit.choose(join(visit.folder, "package.zip"));
  await visit.inspect("verdicts-empty");
  await visit.open("type its figures");
  await visit.press("Add this test");
  await visit.sees("There is no static pressure");
  await visit.inspect("verdict-failing");

  // 839.25 × (60 / 20)^0.54
  const outlet = { Diameter: "2.5", "Butt type": "rounded", Pitot: "25" };
  await visit.fill({ Hydrant: "H-7", Static: "80", Residual: "60", ...outlet });
  await visit.reloading(() => visit.press("Add this test"));
  const letter = await visit.download(() => visit.press("Download the letter"));
  assertPrinted(letter, ["H-7", "1,519 gpm", "Typed by"]);
});
