// The built page in headless Chromium. Screenshots go to target/screenshots.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import { context } from "esbuild";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { KINDS } from "../src/catalogue";

const server = await context({});
const origin = `http://127.0.0.1:${(await server.serve({ host: "127.0.0.1", servedir: "dist" })).port}/`;
const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
});
after(() => Promise.all([browser.close(), server.dispose()]));

const SLOW = "x^900 + a*x^450 + b*x + c\nx^899 + b*x^7 + a*x + d";

/** Runs a test on a new page, which may throw nothing and fetch nothing from another site. */
function onPage(
  name: string,
  steps: (page: Page) => Promise<void>,
  options: BrowserContextOptions = {},
): void {
  test(name, async () => {
    const page = await browser.newPage({
      viewport: { width: 1200, height: 860 },
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url().startsWith(origin) || faults.push(request.url()));
    await page.goto(origin);
    await settled(page);
    await steps(page);
    await page.close();
    assert.deepEqual(faults, []);
  });
}

const settled = (page: Page) => page.locator('#result[aria-busy="false"]').waitFor({ state: "attached" });
const shows = (page: Page, id: string, text: string | RegExp) =>
  page.locator(`#${id}`, { hasText: text }).waitFor();
const shoot = (page: Page, name: string) =>
  page.screenshot({ path: `../target/screenshots/${name}.png`, fullPage: true });

async function ask(page: Page, command: string, input: string): Promise<void> {
  await page.selectOption("#command", command);
  await page.fill("#input", input);
}

async function copied(page: Page, what: string): Promise<string> {
  await page.click(`#copy-${what}`);
  return page.evaluate(() => navigator.clipboard.readText());
}

onPage("every example is answered and typeset", async (page) => {
  for (const [command, kind] of Object.entries(KINDS)) {
    await page.selectOption("#command", command);
    for (const { title } of kind.examples) {
      await page.locator("#examples button", { hasText: title }).click();
      await settled(page);
      assert.equal(await page.textContent("#error"), "", title);
      assert.equal(await page.locator("#typeset .katex").count(), 1, title);
    }
  }
});

onPage("a point of the picture has its verdict and its roots", async (page) => {
  await shows(page, "reading", "(K_p + K_i/s)/(s + 1)^3 in s, with parameters K_i, K_p");
  await page.click("#frame");
  await shows(page, "point", /with K_i = .*\s+stable\s+roots: 4 inside.*\s+about -0\.\d+ [+-] /);
  await shoot(page, "light");
  await page.mouse.down();
  await page.mouse.move(1190, 150, { steps: 4 });
  await page.mouse.up();
  await shows(page, "point", "unstable");
});

onPage("the picture pans and zooms, by pointer and by keys", async (page) => {
  await page.goto(`${origin}#ask=roots&input=x^3%2Bpx%2Bq&window=p=-4..2,q=-3..3`);
  await shows(page, "text", "distinct real roots");
  const window = async () => settled(page).then(() => page.inputValue('[name="window"]'));
  await page.press("#frame", "+");
  assert.equal(await window(), "p = -3..1, q = -2..2");
  await page.press("#frame", "Shift+ArrowUp");
  assert.equal(await window(), "p = -3..1, q = -1.2..2.8");
  await page.check("#moving");
  const { x = 0, y = 0, width = 0 } = (await page.locator("#frame").boundingBox()) ?? {};
  await page.mouse.move(x + 9, y + 9);
  await page.mouse.down();
  await page.mouse.move(x + 9 + width / 4, y + 9);
  await page.mouse.up();
  assert.equal(await window(), "p = -4..0, q = -1.2..2.8");
  await page.press("#frame", "ArrowLeft");
  await shows(page, "point", /p = -21\/10, q = 4\/5:\s+3/);
});

onPage("a fault is marked at its place", async (page) => {
  await ask(page, "gcd", "x + 1\n2*ax^2 + 1");
  await shows(page, "error", "params=");
  assert.equal(await page.textContent("#marks mark"), "a");
  await shoot(page, "fault");
});

onPage("a question is copied, and its link restores it", async (page) => {
  await ask(page, "roots", "x^2 - a");
  await page.click("summary");
  await page.fill('[name="where"]', "x > 1");
  await shows(page, "text", "x > 1");
  assert.match(await copied(page, "latex"), /^\\begin\{cases\}/);
  assert.match(await copied(page, "sympy"), /^Piecewise/);
  assert.equal(await copied(page, "command"), "subres roots --where='x > 1' 'x^2 - a'");
  const link = await copied(page, "link");
  await page.goto("about:blank");
  await page.goto(link);
  await shows(page, "text", /x > 1[\s\S]*1\s+if a > 1/);
});

onPage("what comes in a link stays text", async (page) => {
  const markup = '<img id="planted" src="x">';
  await page.goto(`${origin}#${new URLSearchParams({ ask: "gcd", input: markup, assume: markup })}`);
  await shows(page, "error", "planted");
  assert.equal(await page.locator("#planted").count(), 0);
});

onPage("a new question cancels the old, and a limit is a message", async (page) => {
  await ask(page, "gcd", SLOW);
  await page.waitForURL(/900/);
  await page.click("#stop");
  await shows(page, "status", "Stopped");
  await page.fill("#input", `${SLOW}+1`);
  await page.waitForURL(/2B1$/);
  await page.fill("#input", "x^99999999");
  await shows(page, "error", "limit");
  await page.fill("#input", "x^2 - 1; x + 1");
  await shows(page, "text", "x + 1");
});

onPage("the page goes on after a trap", async (page) => {
  // The first instance in a worker traps when it is called.
  const trapOnce = `const real = WebAssembly.instantiate; WebAssembly.instantiate = () => { WebAssembly.instantiate = real;
    return { exports: { subres_allocate() { throw new WebAssembly.RuntimeError("unreachable"); } } }; };`;
  await page.route("**/worker.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: trapOnce + (await response.text()) });
  });
  await page.reload();
  await shows(page, "error", "The computation stopped");
  await page.fill("#input", "K/(s + 1)");
  await shows(page, "text", "stable");
});

onPage(
  "it fits a phone, in the dark",
  async (page) => {
    await page.tap("#frame");
    await shows(page, "point", "stable");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
    await shoot(page, "phone");
  },
  { viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true, colorScheme: "dark" },
);
