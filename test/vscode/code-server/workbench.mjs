/** How long a hover gets to appear before the mouse tries again: the server may still have been starting. */
const HOVER_RETRY_MS = 3000;
const HOVER_TRIES = 30;

/** What a user does in VS Code's window. `page` is Playwright's, for anything else. */
export class Workbench {
  constructor(page, close) {
    this.page = page;
    this.close = close;
  }

  /** Runs a command from the palette by its full title. */
  async runCommand(title) {
    await this.page.keyboard.press('F1');
    await this.quickInput().fill(`>${title}`);
    await this.pick(title);
  }

  quickInput() {
    return this.page.locator('.quick-input-widget .quick-input-box input');
  }

  quickPickRow(text) {
    return this.page.locator('.quick-input-list .monaco-list-row:visible', { hasText: text }).first();
  }

  async pick(text) {
    await this.quickPickRow(text).locator('.label-name').first().click();
  }

  /** Opens a file of the folder, by its name. */
  async openFile(name) {
    await this.runCommand('Go to File...');
    await this.quickInput().fill(name);
    await this.pick(name);
    await this.page.locator('.tab.active', { hasText: name }).waitFor();
  }

  async goToLine(line) {
    await this.page.keyboard.press('Control+g');
    await this.quickInput().fill(`:${line}`);
    await this.pick(`line ${line}`);
  }

  /** Switches to a built-in theme: 'Light Modern' or 'Dark Modern', for example. */
  async setTheme(name) {
    await this.runCommand('Preferences: Color Theme');
    await this.page.locator('.quick-input-widget input[placeholder^="Select Color Theme"]').fill(name);
    await this.pick(name);
    await this.page.locator(`.monaco-workbench[class*="${name.toLowerCase().replaceAll(' ', '_')}"]`).waitFor();
  }

  /**
   * Points at the first character of `word`, on the first line on screen that holds `line` (by default, the word).
   * Resolves with the hover's locator, once it holds `expecting`.
   */
  async hover(word, { line = word, expecting = /\S/ } = {}) {
    const hover = this.page.locator('.monaco-editor .monaco-hover:not(.hidden)', { hasText: expecting });
    for (let tries = 1; ; tries++) {
      await this.hideHover();
      const { x, y } = await this.pointOf(word, line);
      await this.page.mouse.move(x - 1, y);
      await this.page.mouse.move(x, y);
      try {
        await hover.filter({ hasNotText: 'Loading...' }).waitFor({ timeout: HOVER_RETRY_MS });
        return hover;
      } catch (error) {
        if (tries === HOVER_TRIES) throw error;
      }
    }
  }

  async hideHover() {
    await this.page.mouse.move(0, 0);
    await this.page.keyboard.press('Escape');
    await this.page.locator('.monaco-editor .monaco-hover:visible').waitFor({ state: 'detached' });
  }

  async click(word, { line = word } = {}) {
    await this.hideHover();
    const { x, y } = await this.pointOf(word, line);
    await this.page.mouse.click(x, y);
  }

  /** Opens the quick fixes at the cursor, and resolves with the locator of their rows. */
  async quickFixes() {
    await this.page.keyboard.press('Control+.');
    const rows = this.page.locator('.action-widget .monaco-list-row.action');
    await rows.first().waitFor();
    return rows;
  }

  statusItem(text) {
    return this.page.locator('.statusbar-item', { hasText: text });
  }

  /** Points at a status item, and resolves with the text of its tooltip. */
  async tooltipOf(text) {
    const tooltip = this.page.locator('.workbench-hover', { hasText: 'ConstLens' });
    for (let tries = 1; ; tries++) {
      await this.page.mouse.move(0, 0);
      await this.statusItem(text).hover();
      try {
        return await tooltip.innerText({ timeout: HOVER_RETRY_MS });
      } catch (error) {
        if (tries === HOVER_TRIES) throw error;
      }
    }
  }

  squiggles(severity) {
    return this.page.locator(`.editor-instance .squiggly-${severity}`);
  }

  /** The locator of the lines on screen that hold `text`, inlay hints included. */
  line(text) {
    return this.page.locator('.editor-instance .view-line', { hasText: text });
  }

  /** The middle of the first character of `word`. */
  pointOf(word, line) {
    return this.line(line)
      .first()
      .evaluate((element, wanted) => {
        const document = element.ownerDocument;
        let offset = element.textContent.replace(/\s/g, ' ').indexOf(wanted);
        if (offset < 0) throw new Error(`"${wanted}" is not in "${element.textContent}"`);
        const texts = document.createTreeWalker(element, document.defaultView.NodeFilter.SHOW_TEXT);
        while (offset >= texts.nextNode().length) offset -= texts.currentNode.length;
        const range = document.createRange();
        range.setStart(texts.currentNode, offset);
        range.setEnd(texts.currentNode, offset + 1);
        const box = range.getBoundingClientRect();
        return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
      }, word);
  }

  /** Saves the window, or the smallest rectangle that holds the `around` locators, as a PNG file. */
  async screenshot(path, { around = [], margin = 8 } = {}) {
    const boxes = await Promise.all(around.map((locator) => locator.boundingBox()));
    const x = Math.min(...boxes.map((box) => box.x)) - margin;
    const y = Math.min(...boxes.map((box) => box.y)) - margin;
    const width = Math.max(...boxes.map((box) => box.x + box.width)) + margin - x;
    const height = Math.max(...boxes.map((box) => box.y + box.height)) + margin - y;
    await this.page.screenshot({ path, animations: 'disabled', clip: boxes[0] && { x, y, width, height } });
  }
}
