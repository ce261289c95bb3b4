// The editor: line numbers, a way to each faulty line, and steps added on a line of their own.
(() => {
  const text = document.getElementById("feature-text");
  if (!text) return;
  const links = all("a[data-line]");
  const lines = () => text.value.split("\n");
  const saved = lines();
  const faulty = new Set(links.map((link) => Number(link.dataset.line)));

  const frame = make("div", { className: "numbered" });
  const gutter = make("div", { className: "gutter" });
  gutter.setAttribute("aria-hidden", "true");
  text.before(frame);
  frame.append(gutter, text);

  function number() {
    const numbers = document.createDocumentFragment();
    lines().forEach((line, index) => {
      // A mark holds only while its line is as it was checked.
      const marked = faulty.has(index + 1) && line === saved[index];
      const each = numbers.appendChild(document.createElement("div"));
      each.textContent = `${marked ? "✕ " : ""}${index + 1}`;
      each.className = marked ? "faulty" : "";
    });
    gutter.replaceChildren(numbers);
    gutter.scrollTop = text.scrollTop;
  }

  function reveal(line) {
    text.scrollTop = (line - 4) * parseFloat(getComputedStyle(text).lineHeight);
  }

  function select(line) {
    const start = lines().slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    text.focus();
    text.setSelectionRange(start, start + (lines()[line - 1] ?? "").length);
    reveal(line);
  }

  function add(step) {
    const next = text.value.indexOf("\n", text.selectionEnd);
    const at = next < 0 ? text.value.length : next;
    const added = `\n${step}`.replaceAll("\n", "\n    ");
    text.focus();
    text.setRangeText(added, at, at, "end");
    const blank = /<\w+>/.exec(added);
    if (blank) text.setSelectionRange(at + blank.index, at + blank.index + blank[0].length);
    reveal(text.value.slice(0, at).split("\n").length);
    text.dispatchEvent(new Event("input", { bubbles: true }));
  }

  text.addEventListener("input", number);
  text.addEventListener("scroll", () => (gutter.scrollTop = text.scrollTop));
  for (const link of links) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      select(Number(link.dataset.line));
    });
  }
  for (const button of document.querySelectorAll("[data-step]")) {
    button.addEventListener("click", () => add(button.dataset.step));
  }
  number();
  // Until the user places the caret, a step goes at the end and not above the title.
  text.setSelectionRange(text.value.length, text.value.length);
  if (links.length) reveal(Number(links[0].dataset.line));
})();
