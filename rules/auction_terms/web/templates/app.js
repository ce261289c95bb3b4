// Conveniences that a page asks for by attribute. Nothing here decides anything.
"use strict";

const all = (selector) => [...document.querySelectorAll(selector)];

function on(type, selector, act) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element) act(element, event);
  });
}

on("change", "[data-submit]", (control) => control.form.requestSubmit());
on("click", "[data-back]", () => history.back());

on("click", "[data-insert]", ({ dataset }) => {
  const box = document.getElementById(dataset.into);
  box.focus();
  // Only this way can the insertion be undone.
  if (!document.execCommand("insertText", false, dataset.insert)) {
    box.setRangeText(dataset.insert, box.selectionStart, box.selectionEnd, "end");
  }
});

on("input", "[data-filter]", (box) => {
  const words = box.value.toLowerCase().split(/\s+/);
  for (const item of all(box.dataset.filter)) {
    item.hidden = !words.every((word) => item.textContent.toLowerCase().includes(word));
  }
});

// Typing that has not been sent
const unsaved = new Set();
on("input", "form[data-unsaved]", (form, { target }) => target.name && unsaved.add(form));
on("submit", "form", (form) => unsaved.delete(form));
addEventListener("beforeunload", (event) => unsaved.size && event.preventDefault());

// The workbench also stores long typing as it is typed, so that it survives a restart.
const store = document.querySelector("[data-keeps-typing]")?.dataset.keepsTyping;
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

async function keepTyping(box) {
  const { form } = box;
  // Hidden fields say what the form is about. These two say only which version of it was shown.
  const about = [...form.querySelectorAll("[type=hidden]")]
    .filter(({ name }) => !["version", "seal", "unsaved"].includes(name))
    .map(({ name, value }) => [name, value]);
  const key = JSON.stringify([form.getAttribute("action"), about, box.name]);
  const marker = form.appendChild(make("input", { type: "hidden", name: "unsaved" }));
  const status = make("p", { className: "callout", role: "status", hidden: true });
  (box.closest(".field") ?? form).prepend(status);
  const say = (...words) => (status.replaceChildren(...words), (status.hidden = !words.length));
  let waiting, sending, failed, typed;

  async function send() {
    if (sending || !waiting) return;
    [sending, waiting] = [waiting, null];
    const body = new URLSearchParams({ key, ...sending });
    const keepalive = `${body}`.length < 30_000; // browsers allow it only for a short request
    const kept = await fetch(store, { method: "POST", body, keepalive }).then((it) => it.ok, () => false);
    if (!kept) say("The workbench is not keeping this as you type. If it has closed, copy your text.");
    else if (failed) say();
    [waiting, sending, failed] = [waiting ?? (kept ? null : sending), null, !kept];
    setTimeout(send, kept ? 0 : 2000);
  }
  function discard() {
    fill(box.defaultValue);
    unsaved.delete(form);
    say();
    waiting = { time: Date.now() + 1 }; // after the input that `fill` has just sent
    send();
  }
  function fill(text) {
    box.value = text;
    box.dispatchEvent(new Event("input", { bubbles: true })); // for line numbers and live checks
  }

  box.addEventListener("input", () => {
    const page = location.pathname + location.search;
    const title = document.querySelector("h1").textContent;
    waiting = { time: Date.now(), text: box.value, original: box.defaultValue, title, page };
    typed = true;
    send();
  });
  form.addEventListener("submit", () => (marker.value = `${Date.now()} ${key}`));
  form.querySelector("[data-discard]")?.addEventListener("click", discard);
  addEventListener("pagehide", () => ((sending = null), send()));

  const stored = await fetch(`${store}?${new URLSearchParams({ key })}`).then((it) => it.json()).catch(() => null);
  if (!stored || typed || stored.text === box.defaultValue) return;
  fill(stored.text);
  box.closest("details")?.setAttribute("open", "");
  const changed = stored.original !== box.defaultValue;
  say(
    "This is what you typed earlier, and did not save. ",
    changed ? "The saved text has changed since, and saving this would replace it. " : "",
    make("button", { type: "button", className: "secondary small", textContent: "Discard it", onclick: discard }),
  );
}
if (store) all("form[data-unsaved] textarea, [data-keep]").forEach(keepTyping);

// Dropping files. One that misses its target must not take the page's place.
for (const type of ["dragover", "drop"]) {
  addEventListener(type, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
}
on("dragover", ".drop", (zone) => zone.classList.add("over"));
on("dragleave", ".drop", (zone) => zone.classList.remove("over"));
on("drop", ".drop", (zone, { dataTransfer }) => {
  zone.classList.remove("over");
  if (!dataTransfer.files.length) return;
  const control = zone.querySelector("[type=file]");
  const tooMany = dataTransfer.files.length > 1 && !control.multiple;
  if (tooMany) return alert("Drop one file here.");
  control.files = dataTransfer.files;
  control.form.requestSubmit();
});

// A report's frame is as tall as the report, so that the page has one scroll bar.
for (const frame of all("iframe.report")) {
  const fit = () => {
    const report = frame.contentDocument?.documentElement;
    if (!report || frame.contentDocument.URL === "about:blank") return;
    new ResizeObserver(() => (frame.style.height = `${report.offsetHeight + 4}px`)).observe(report);
  };
  frame.addEventListener("load", fit);
  fit();
}

async function watch(panel) {
  const [label, bar] = [panel.querySelector("label"), panel.querySelector("progress")];
  try {
    const job = await (await fetch(`${panel.dataset.job}/state`)).json();
    if (job.state !== "running") {
      // If the answer is a download, this page stays on the screen.
      const back = make("button", { textContent: "Go back" });
      back.dataset.back = "";
      label.textContent = "Finished. ";
      panel.replaceChildren(label, back);
      return location.replace(panel.dataset.job + location.hash);
    }
    if (label.textContent !== job.words) label.textContent = job.words;
    if (job.total) Object.assign(bar, { max: job.total, value: job.done });
    setTimeout(watch, 250, panel);
  } catch {
    label.textContent = "There is no answer. The program may have been closed.";
  }
}
all("[data-job]").forEach(watch);
all("form[data-resume]").forEach((form) => form.requestSubmit());
