// Starts the program in a folder of its own, and opens its page in Chromium.
//
// FLOWCERT names the program, and CHROMIUM the browser. FLOWCERT_SCREENSHOTS names a folder for a
// picture of every view that is inspected.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";

const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
const PROGRAM = process.env.FLOWCERT ?? join(PROJECT, "target/debug/flowcert");
const WIDTHS = { desk: 1280, tablet: 768, phone: 390 };

export function sample(name) {
  return resolve(PROJECT, "samples", name);
}

/** A test that is given a visit to the home page, and that fails on any error in the browser. */
export function visitTest(name, body) {
  test(name, { timeout: 600_000 }, async (context) => {
    const folder = mkdtempSync(join(tmpdir(), "flowcert-"));
    const flags = ["serve", "--port", "0", "--no-open", "--as-of", "2026-12-01"];
    const server = spawn(PROGRAM, flags, { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
    const [address] = await once(createInterface(server.stdout), "line");

    const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
    const browser = await chromium.launch({ executablePath });
    context.after(async () => {
      await browser.close();
      server.kill();
      rmSync(folder, { recursive: true, maxRetries: 5 });
    });

    const tabs = await browser.newContext({ viewport: { width: WIDTHS.desk, height: 860 } });
    tabs.setDefaultTimeout(120_000);
    const faults = [];
    tabs.on("weberror", (error) => faults.push(String(error.error())));
    tabs.on("console", (message) => {
      // A refusal is shown on the page, and the browser logs its status as well.
      if (message.type() === "error" && !message.text().includes("status of 4")) {
        faults.push(message.text());
      }
    });
    tabs.on("request", (request) => {
      if (!request.url().includes(new URL(address).host)) {
        faults.push(`It fetched ${request.url()}`);
      }
    });

    const page = await tabs.newPage();
    await page.goto(address);
    await body(new Visit(page, address, folder, server));
    assert.deepEqual(faults, []);
  });
}

class Visit {
  constructor(page, address, folder, server) {
    Object.assign(this, { page, address, folder, server });
  }

  /** Writes a file in the program's folder, and returns its path. */
  file(name, content) {
    writeFileSync(join(this.folder, name), content);
    return join(this.folder, name);
  }

  async open(link) {
    await this.page.getByRole("link", { name: link }).first().click();
    await this.page.waitForLoadState();
  }

  async press(button) {
    await this.page.getByRole("button", { name: button }).first().click();
  }

  /** For a control that has the page loaded again. */
  async reloading(action) {
    const loaded = this.page.waitForEvent("load");
    await action();
    await loaded;
  }

  async sees(text) {
    await this.page.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Fills in boxes by their labels. */
  async fill(values, within = this.page) {
    for (const [label, value] of Object.entries(values)) {
      const box = within.getByLabel(new RegExp(`^${label}( \\(.*\\))?$`));
      if (await box.evaluate((element) => element.tagName === "SELECT")) {
        await box.selectOption(value);
      } else {
        await box.fill(value);
      }
    }
  }

  async choose(files, button = "Choose files") {
    await this.reloading(() => this.page.getByLabel(button).setInputFiles(files));
  }

  /** Returns the path of what the action downloads. */
  async download(action) {
    const started = this.page.waitForEvent("download");
    await action();
    const download = await started;
    const path = join(this.folder, "downloads", download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  /** At each width, the view has no finding from axe-core and does not scroll sideways. */
  async inspect(name) {
    const { page } = this;
    await page.waitForLoadState("networkidle");
    await page.evaluate(axe.source);

    for (const [device, width] of Object.entries(WIDTHS).reverse()) {
      await page.setViewportSize({ width, height: 860 });
      if (process.env.FLOWCERT_SCREENSHOTS) {
        const path = join(process.env.FLOWCERT_SCREENSHOTS, `${name}-${device}.png`);
        await page.screenshot({ path, fullPage: true, caret: "initial" });
      }

      const { violations } = await page.evaluate("axe.run()");
      const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      assert.deepEqual(found, [], `${name} on a ${device}`);
      const scrolled = await page.evaluate("document.documentElement.scrollWidth");
      assert.ok(scrolled <= width, `${name} is ${scrolled} wide on a ${device}`);
    }
  }
}

/** The PDF's text, as another program extracts it, has each of these. */
export function assertPrinted(pdf, texts) {
  const printed = execFileSync("pdftotext", [pdf, "-"], { encoding: "utf8" }).replace(/\s+/g, " ");
  for (const text of texts) {
    assert.ok(printed.includes(text), `no "${text}" in: ${printed}`);
  }
}

/** Unpacks a zip beside itself, and returns that folder. */
export function unpacked(zip) {
  execFileSync("unzip", ["-q", zip, "-d", `${zip}.files`]);
  return `${zip}.files`;
}
