import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { assertPrinted, sample, unpacked, visitTest } from "./visit.js";

const HEADER = "Hydrant,Date,Static,Residual,Diameter,Butt type,Pitot,Duration,Elevation";

visitTest("a misread sheet is put right by clicking, and gives its reports", async (visit) => {
  const { page } = visit;
  const rows = (residual) =>
    `${HEADER.replace("Static", "Gauge A")}
H-1,2026-05-14,80,60,2.5,rounded,25,3,412
H-2,2026-05-14,70,${residual},2.5,rounded,25,3,412`;

  await visit.open("Make reports from worksheets");
  await visit.inspect("drop");
  await visit.choose(visit.file("crew.csv", rows("4S")));
  await visit.inspect("tests-failing");

  await visit.open("As read");
  await page.getByRole("gridcell", { name: "Gauge A" }).click();
  await page.getByLabel("This column holds").selectOption("Static pressure");
  await visit.inspect("sheet-assigning");
  await visit.reloading(() => visit.press("Read it again"));

  await visit.open("Tests and reports");
  await page.getByLabel("Fill every blank certifier").fill("Example Engineer");
  await visit.reloading(() => page.keyboard.press("Enter"));
  await visit.open("cell D3");
  assert.equal(await page.locator("td:focus").innerText(), "4S");
  await visit.inspect("sheet");

  await page.getByText("add or remove").click();
  await visit.choose(visit.file("crew.csv", rows("45")), "Add files");
  await visit.inspect("tests");
  const settings = await visit.download(() => visit.open("Download as flowcert.toml"));
  assert.match(readFileSync(settings, "utf8"), /"Gauge A" = "static"/);

  // 839.25 × (60 / 20)^0.54, and 839.25 × (50 / 25)^0.54
  await page.getByLabel("With a certificate").check();
  const documents = unpacked(await visit.download(() => visit.press("Download 2 reports")));
  assertPrinted(join(documents, "H-1_2026-05-14.pdf"), ["1,519", "Example Engineer"]);
  assertPrinted(join(documents, "H-2_2026-05-14-certificate.pdf"), ["1,220"]);

  await visit.open("H-2");
  await visit.inspect("test");
  assert.ok(await page.getByAltText("Page 1").evaluate((image) => image.naturalWidth > 600));
  assertPrinted(await visit.download(() => visit.press("Download this report")), ["1,220"]);
});

visitTest("a form that is dropped shows each value with its field", async (visit) => {
  const { page } = visit;
  await visit.open("Worksheets");
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "form.xlsx"));
      return transfer;
    },
    [...readFileSync(sample("form.xlsx"))],
  );
  await visit.reloading(() => page.dispatchEvent("main", "drop", { dataTransfer }));

  await visit.open("As read");
  await page.getByRole("gridcell", { name: "74 static pressure" }).waitFor();
  await visit.inspect("form");
});

visitTest("a file with no tests, and work that is gone, are explained", async (visit) => {
  await visit.open("Worksheets");
  await visit.choose(visit.file("list.csv", "Name,Phone\nExample,555"));
  await visit.sees("No tests were found");
  await visit.inspect("tests-empty");
  await visit.open("Program summary");
  await visit.inspect("summary-empty");
  await visit.page.goto(`${visit.address}work/99/tests`);
  await visit.inspect("problem");
});

visitTest("100,000 tests show their progress, and their reports can be stopped", async (visit) => {
  const { page } = visit;
  const rows = [HEADER];
  for (let number = 1; number <= 100_000; number++) {
    rows.push(`H-${number},2026-05-14,80,60,2.5,rounded,25,3,412`);
  }

  await visit.open("Worksheets");
  await visit.choose(visit.file("many.csv", rows.join("\n")));
  await visit.sees("1 to 50 of 100,000");

  await visit.press("Download 100,000 reports");
  await page.getByRole("progressbar").waitFor();
  const other = await page.context().newPage();
  await other.goto(`${visit.address}entry`);
  await other.getByText("The flow, the class and the graph appear here").waitFor();

  // The work goes on through a reload.
  await page.reload();
  await visit.press("Stop");
  await visit.sees("You stopped it");

  await visit.open("As read");
  await visit.sees("Rows 1 to 100 of 100,001");
});
