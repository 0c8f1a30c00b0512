// A rounded 2.5 in outlet gives 29.84 × 0.9 × 2.5² = 167.85 gpm for each √psi of pitot.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { assertPrinted, sample, unpacked, visitTest } from "./visit.js";

const READINGS = {
  Static: "80",
  Residual: "60",
  Diameter: "2.5",
  "Butt type": "rounded",
  Pitot: "25",
};
const RECORD = { Hydrant: "H-1", Date: "2026-05-14", Duration: "3", Elevation: "412" };

visitTest("a test is typed, outlasts a reload, and gives its report", async (visit) => {
  const { page } = visit;
  await visit.inspect("home");
  await visit.open("Enter one test");
  await visit.inspect("entry-empty");
  assert.equal(await page.locator("[name=purpose]").count(), 1);

  // 839.25 × (60 / 20)^0.54
  await visit.fill(READINGS);
  await visit.sees("1,519 gpm at 20 psi");
  await visit.sees("Still needed");

  await visit.fill({ Residual: "6O" });
  await page.locator("[name='0.residual'][aria-invalid=true]").waitFor();
  await visit.inspect("entry-failing");
  await visit.fill({ Residual: "60", ...RECORD, Certifier: "Example Engineer" });

  // (839.25 + 671.4) × 3^0.54
  await visit.press("Add an outlet");
  await visit.fill({ Pitot: "16" }, page.getByRole("group", { name: "Outlet 2" }));
  await visit.sees("2,734 gpm at 20 psi");
  await page.reload();
  await visit.sees("2,734 gpm at 20 psi");
  await visit.inspect("entry");

  // 2,734.07 × 3.785412
  await page.getByLabel("kPa, L/min and mm").check();
  await visit.sees("10,350 L/min at 138 kPa");
  await page.getByLabel("psi, gpm and inches").check();
  await visit.sees("2,734 gpm at 20 psi");
  assert.equal(await page.getByLabel(/^Static/).inputValue(), "80");

  const report = await visit.download(() => visit.press("Download the report"));
  assertPrinted(report, ["H-1", "1,511 gpm at 60 psi", "2,734", "Class AA"]);

  const worksheet = await visit.download(() => visit.press("Download as a worksheet"));
  await visit.open("Worksheets");
  await visit.choose(worksheet);
  await visit.sees("2,734");
});

visitTest("a test of two points is typed with the keyboard alone", async (visit) => {
  const { keyboard } = visit.page;
  const tabTo = async (text) => {
    for (let count = 0; count < 60; count++) {
      await keyboard.press("Tab");
      const focused = await visit.page.evaluate(
        "(document.activeElement.labels?.[0] ?? document.activeElement).textContent",
      );
      if (focused.startsWith(text)) {
        return;
      }
    }
    assert.fail(`Tab never reaches ${text}`);
  };

  await tabTo("One test");
  await visit.reloading(() => keyboard.press("Enter"));
  await tabTo("Static");
  await keyboard.type("80\n60\nH-2\n2.5\nr\n25");
  await tabTo("Add a point");
  await keyboard.press("Enter");
  await visit.sees("Remove point 2");

  // Two outlets of 167.85 × √12 are 1,162.9 gpm, and 1,162.9 × (60 / 35)^0.54 is 1,556.
  await keyboard.type("45");
  await tabTo("Pitot");
  await keyboard.type("12");
  await tabTo("Add an outlet");
  await keyboard.press("Enter");
  await visit.sees("Remove outlet 2");
  await keyboard.type("12");
  await visit.sees("1,556 gpm at 20 psi");
  await visit.inspect("entry-points");

  await tabTo("Download the report");
  assertPrinted(await visit.download(() => keyboard.press("Enter")), ["1,556", "1,163", "1,519"]);
});

visitTest("the letterhead, a default and a signature reach the documents", async (visit) => {
  const { page } = visit;
  await visit.open("Settings");
  await visit.fill({ "Company or office": "Example Firm", "Least pressure drop": "ten" });
  await visit.press("Save the settings");
  await visit.sees("is not a number");
  await visit.inspect("settings-failing");

  await visit.fill({ "Least pressure drop": "", Certifier: "Example Engineer" });
  await page.getByLabel("Logo").setInputFiles(sample("consultant/logo.png"));
  await visit.reloading(() => visit.press("Save the settings"));
  await visit.sees("Your settings are saved");
  await visit.inspect("settings");

  await visit.open("make a signing key");
  await visit.fill({ "A password": "made-up words", "The same again": "made-up words" });
  await visit.inspect("key");
  const keys = unpacked(await visit.download(() => visit.press("Make and download the key")));

  await visit.open("One test");
  await visit.fill({ ...READINGS, ...RECORD });
  await page.getByLabel("With a certificate").check();
  await page.getByText("Sign digitally").click();
  await page.getByLabel("Your key file").setInputFiles(join(keys, "Example Engineer.pfx"));
  await visit.fill({ "Its password": "made-up words" });

  const documents = unpacked(await visit.download(() => visit.press("Download the report")));
  const certificate = join(documents, "H-1_2026-05-14-certificate.pdf");
  assertPrinted(certificate, ["Example Firm", "Example Engineer", "1,519"]);
  assert.match(execFileSync("pdfsig", [certificate], { encoding: "utf8" }), /Signature is Valid/);

  const stored = await page.evaluate(
    "JSON.stringify([{ ...localStorage }, { ...sessionStorage }])",
  );
  assert.ok(stored.includes("H-1") && !stored.includes("made-up"));
});
