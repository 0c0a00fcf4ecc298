// Uses the playground as its readers would.

import assert from "node:assert/strict";
import { test } from "node:test";
import { click, drop, fill, onPlayground, visit } from "./playground.js";
import { assertAccessible, assertFits, settled, text, texts } from "./support.js";

const HUGE = "(a|b)*a(a|b){24}";

test("it opens on (a.b)|c*, with every stage summed up", () =>
  onPlayground("", async (page) => {
    assert.equal(await page.inputValue("#lang"), "(a.b)|c*");
    assert.equal(await text(page, "#lang-reading"), "Read as a regex in the dot syntax.");
    assert.deepEqual((await texts(page, "#tabs small")).slice(0, 4), ["ab.c*|", "10 states", "4 states", "4 states"]);
    assert.deepEqual(await texts(page, "#result .state title"), ["m0", "m1", "m2", "m3"]);
    assert.deepEqual(await texts(page, "#verdicts b"), ["✓ match", "✓ match", "✗ no match"]);
  }));

test("every example is read without a problem", () =>
  onPlayground("", async (page) => {
    for (const name of await texts(page, "#examples button")) {
      await click(page, name);
      assert.deepEqual(await texts(page, ".problem"), [], name);
      assert.ok(await page.locator("#view svg:visible").count(), name);
    }
  }));

test("an error is marked in place, and the last picture stays", () =>
  onPlayground("", async (page) => {
    await fill(page, "#lang", "😀é(b");
    assert.deepEqual(await texts(page, "#lang-marks mark.error"), ["("]);
    assert.match(await text(page, "#lang-reading"), /^Error: /);
    assert.equal(await page.locator("#view[inert] .state").count(), 4);
    assert.deepEqual(await texts(page, "#verdicts li"), []);

    await fill(page, "#lang", "Q = {p, q}\nF = {q}\nδ(p, a) = q\nδ(q a = ");
    assert.match(await text(page, "#lang-reading"), /^Error: line 4: /);
    assert.equal(await page.locator("#lang-marks mark.error").count(), 1);
  }));

test("a button settles a doubt", () =>
  onPlayground({ lang: "(a|λ)b", other: "ab|b" }, async (page) => {
    assert.match(await text(page, "#comparison li:first-child"), /Not equivalent/);
    await page.locator(".doubt button").first().click();
    await settled(page);
    assert.deepEqual([await text(page, "#comparison li:first-child"), await text(page, ".doubt")], ["✓Equivalent", ""]);
  }));

test("a link holds the state, and a plus in one stays a plus", () =>
  onPlayground("#lang=a+b&syntax=textbook&word=a&word=ab&other=100%", async (page) => {
    assert.deepEqual([await page.inputValue("#lang"), await page.inputValue("#other")], ["a+b", "100%"]);
    assert.deepEqual(await texts(page, "#verdicts b"), ["✓ match", "✗ no match"]);
    await fill(page, "#other", "(b + a)&=#");
    await click(page, /^NFA/);
    await page.waitForURL(/stage=nfa/);
    const before = await page.locator("main").innerText();
    await page.reload();
    await settled(page);
    assert.equal(await page.inputValue("#other"), "(b + a)&=#");
    assert.equal(await page.locator("main").innerText(), before);
  }));

test("a link that names what there is not says so, and a button mends it", () =>
  onPlayground("", async (page) => {
    for (const key of ["syntax", "stage", "method", "layout", "from"]) {
      await visit(page, { lang: "ab", [key]: "constructor" });
      assert.match(await text(page, ".problem"), new RegExp(`${key} cannot be "constructor"`));
      await click(page, "Use the default");
      assert.deepEqual(await texts(page, ".problem"), []);
    }
  }));

test("text from a link or a file stays text", () =>
  onPlayground("", async (page) => {
    const markup = "<img src=x onerror=alert&#40;1&#41;>";
    const assertOnlyText = async () => assert.equal(await page.locator("main :is(img, script, a, [onerror])").count(), 0);
    const names = [markup, "</title></svg><script>"];
    const automaton = { format: 1, states: names, initial: [names[0]], final: [names[1]], transitions: [[names[0], "<a>", names[1]]] };
    for (const lang of [markup, JSON.stringify(automaton)]) {
      for (const stage of ["postfix", "nfa", "dfa", "min", "regex", "grammar"]) {
        for (const steps of ["0", "1"]) {
          await visit(page, { lang, other: markup, word: markup, stage, steps });
          await assertOnlyText();
        }
      }
    }
    for (const key of ["syntax", "flags", "alphabet", "epsilon", "from", "file", "order", "method", "stage"]) {
      await visit(page, { lang: "a", stage: "regex", [key]: markup });
      await assertOnlyText();
    }
    await visit(page, { lang: "a", stage: "nfa", word: markup });
    await drop(page, "#first", "lang", `${markup}.json`, Buffer.from(JSON.stringify(automaton)));
    assert.deepEqual(await texts(page, "#result .state title"), names);
    assert.ok((await text(page, "#lang-reading")).includes(markup));
    await click(page, /no match/);
    await assertOnlyText();
  }));

test("files are decoded, and one that is no text is refused", () =>
  onPlayground("", async (page) => {
    await drop(page, "#second", "other", "answer.txt", Buffer.from("\uFEFFS → ab | C\r\nC → cC | ε\r\n", "utf16le"));
    assert.equal(await page.inputValue("#other"), "S → ab | C\nC → cC | ε\n");
    assert.equal(await text(page, "#comparison li:first-child"), "✓Equivalent");
    await drop(page, "#words", "lang", "photo.png", Buffer.from("\x89PNG\r\n\x1A\n\0\0", "latin1"));
    assert.match(await text(page, "#lang-reading"), /photo.png was not opened/);
    assert.equal(await page.inputValue("#lang"), "(a.b)|c*");
    await drop(page, "#first", "lang", "old.grammar", Buffer.from("S -> éS | b", "latin1"));
    assert.equal(await page.inputValue("#lang"), "S -> éS | b");
    assert.match(await text(page, "#lang-reading .doubt"), /not in Unicode/);
  }));

test("choosing a word plays its run on the picture", () =>
  onPlayground({ lang: "(a|b)*abb", word: "abb", stage: "regex" }, async (page) => {
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 60_000);
    await click(page, /"abb"/);
    const visited = [];
    for (let step = 0; step < 5; step++) {
      visited.push(await text(page, "#figures .state.hot title"));
      await page.clock.runFor(700);
    }
    assert.deepEqual(visited, ["m0", "m1", "m2", "m3", "m3"]);
    assert.match(await text(page, "#note"), /^Accepted/);
  }));

test("the steps of every method end in the whole picture", () =>
  onPlayground("", async (page) => {
    for (const stage of ["nfa", "dfa", "min", "regex", "grammar"]) {
      await visit(page, { lang: "a", stage });
      const methods = await page.locator("[data-key=method] option").evaluateAll((all) => all.map((it) => it.getAttribute("value") ?? ""));
      assert.ok(methods.length > 1);
      for (const method of methods) {
        for (const complete of ["dfa", "min"].includes(stage) ? ["0", "1"] : ["0"]) {
          await visit(page, { lang: "(a|b)*ab|c", stage, method, complete, steps: "1" });
          await page.press("#slider", "End");
          assert.match(await text(page, "#count"), /^(\d+) of \1$/);
          assert.ok((await texts(page, "#working tbody tr")).length > 1, method);
          assert.ok(await page.locator("#figures .state").count(), method);
          assert.equal(await page.locator("#figures .later").count(), 0, method);
        }
      }
    }
  }));

test("a wrong automaton gets a witness and a fix", () =>
  onPlayground("", async (page) => {
    await click(page, "Homework with a slip");
    assert.match(await text(page, "#comparison li:first-child"), /Not equivalent only the first accepts "abb"/);
    assert.equal(await text(page, ".fix p"), "on b, q2 should go to q0, not q2");
  }));

test("a job past a limit shows the limit's message, and the page goes on", () =>
  onPlayground({ lang: "(a|b)*a(a|b){9}", word: "abbbbbbbbb" }, async (page) => {
    assert.match(await text(page, "#result .problem"), /too large to show: the limit is 500 states/);
    assert.equal(await page.locator("#result tbody tr").count(), 1000);
    await fill(page, "#lang", HUGE);
    assert.match(await text(page, "#stage-problem"), /needs more than the limit of 200,000 states/);
    assert.equal(await text(page, "#verdicts b"), "✗ no match");
    await fill(page, "#lang", "ab");
    assert.deepEqual([await text(page, "#stage-problem"), await text(page, "#result .state title")], ["", "m0 m1 m2"]);
  }));

test("a keystroke cancels the work in hand, even with no network", () =>
  onPlayground("", async (page) => {
    await page.context().setOffline(true);
    const replaced = page.waitForEvent("worker");
    // The next edit comes as soon as the slow job has been sent, and that job's reply is dropped.
    // Otherwise a busy page could get the reply first, and rightly keep its worker.
    await page.evaluate(() => {
      const [box, send] = [/** @type {HTMLTextAreaElement} */ (document.querySelector("#lang")), Worker.prototype.postMessage];
      Worker.prototype.postMessage = function (task) {
        send.call(this, task);
        if (task.job !== "result" || box.value === "abc") return;
        this.onmessage = null;
        box.value = "abc";
        setTimeout(() => box.dispatchEvent(new Event("input")));
      };
    });
    await fill(page, "#lang", HUGE);
    await replaced;
    assert.deepEqual([await text(page, "#stage-problem"), await text(page, "#result .state title")], ["", "m0 m1 m2 m3"]);
  }));

test("the keyboard alone leads through it", () =>
  onPlayground("", async (page) => {
    const tabTo = async (selector) => {
      for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
        assert.ok(presses < 60, `Tab never reaches ${selector}`);
        await page.keyboard.press("Tab");
      }
    };
    const use = async (selector, ...keys) => {
      await tabTo(selector);
      for (const key of keys) await page.keyboard.press(key);
      await settled(page);
    };
    await use("#lang", "Control+a", "a", "b", "*");
    await use("[data-stage=nfa]", "Enter");
    await use("#view-steps", "Space");
    await use("#next", "Enter", "ArrowRight", "ArrowRight", "ArrowLeft");
    assert.equal(await text(page, "#count"), "3 of 4");
    await use("#verdicts button", "Enter");
    assert.equal(await page.getAttribute("#view-run", "aria-pressed"), "true");
    await use("#other", "a");
    assert.match(await text(page, "#comparison li:first-child"), /Not equivalent/);
    await use("#comparison button.word");
  }));

for (const [width, colorScheme] of /** @type {const} */ ([[1280, "light"], [390, "dark"]])) {
  test(`it is accessible and fits, ${width} pixels wide and ${colorScheme}`, () =>
    onPlayground("", async (page) => {
      const look = async () => {
        await assertFits(page);
        await assertAccessible(page);
      };
      await click(page, "Help and options");
      await look();
      for (const name of ["From a textbook", "Homework with a slip", "A slow pattern", /^Regex/, /^✓ match/]) {
        await click(page, name);
        await look();
      }
      await visit(page, { lang: "(a|λ)b", other: "ab|b", stage: "postfix", steps: "1" });
      await look();
      await fill(page, "#lang", `${"a".repeat(200)}(`);
      await look();
    }, { viewport: { width, height: 850 }, colorScheme }));
}
