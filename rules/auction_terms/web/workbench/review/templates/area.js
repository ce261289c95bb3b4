// Take a reviewer through a paragraph by keyboard. Every form works without this script.
"use strict";

const stops = all(".signing").map((form) => form.closest(".sentence, .verdict"));
const VERDICTS = { a: "approve", q: "query", r: "reject" };
let current;
let isSaving = false;

function mark(stop) {
  current?.classList.remove("current");
  current = stop;
  stop.classList.add("current");
  document.querySelector("[data-current]").textContent = stop.querySelector("h3 a")?.textContent ?? "All of it";
}

// A rule that is set out under another sentence opens in place, so the reviewer keeps their place.
function toggleRule(link) {
  const line = link.closest("p");
  if (line.nextElementSibling?.matches(".rule")) return line.nextElementSibling.remove();
  const copy = document.getElementById(link.hash.slice(1)).cloneNode(true);
  copy.removeAttribute("id");
  copy.querySelector(".rule-name").remove(); // the link names it
  line.after(copy);
}

// No sentence is put up for a verdict with nothing but links beside it.
function showRules(stop) {
  if (!stop.querySelector(".rule")) stop.querySelectorAll(".shared a").forEach(toggleRule);
}

function moveTo(stop) {
  showRules(stop);
  stop.focus({ preventScroll: true });
  stop.scrollIntoView();
  history.replaceState(null, "", `#${stop.id}`); // so that a reload or a bookmark resumes here
}

function step(by) {
  const stop = stops[stops.indexOf(current) + by];
  if (stop) moveTo(stop);
  else document.querySelector(by > 0 ? "a[rel=next]" : "a[rel=prev]")?.click();
}

function give(verdict) {
  const { top, bottom } = current.getBoundingClientRect();
  if (bottom < 80 || top > innerHeight - 160) return moveTo(current); // never sign what is out of sight
  const form = current.querySelector(".signing");
  form.elements.verdict.value = verdict;
  form.querySelector(".old-note")?.remove();
  const { note } = form.elements;
  if (verdict !== "approve") return note.focus();
  if (!note.value.trim()) return form.requestSubmit();
  // The note may be an objection that was given up, or one restored from an earlier visit.
  const textContent = "Nothing is recorded yet. This note would go with your approval: keep it or clear it, then record.";
  note.before(make("p", { className: "callout old-note", role: "alert", textContent }));
  note.focus();
  form.scrollIntoView({ block: "center" });
}

function confirmOverObjections(event) {
  const form = event.target;
  const open = all("#objections li").map((each) => each.textContent);
  if (!form.closest("#sign") || form.elements.verdict.value !== "approve" || !open.length) return;
  if (confirm(["Approve all of it, over these open objections?", ...open].join("\n\n"))) return;
  event.preventDefault();
  event.stopPropagation(); // so that the note still counts as unsaved
}

// Record a sentence's verdict without a reload, which is slow for a long paragraph.
async function saveInPlace(form) {
  const pageSeal = document.querySelector("#sign [name=seal]");
  const body = new URLSearchParams([...new FormData(form), ["page_seal", pageSeal.value]]);
  const response = await fetch(form.action, { method: "POST", body }).catch(() => null);
  if (!response?.ok) return form.submit(); // the page then says why it was refused
  const answer = new DOMParser().parseFromString(await response.text(), "text/html");
  const onward = answer.getElementById("onward");
  if (!onward) return location.reload(); // it was recorded, but the rest of the page is out of date

  for (const part of [...answer.getElementById("parts").children]) {
    document.getElementById(part.id).replaceWith(part);
  }
  document.querySelectorAll("main > .callout.good").forEach((said) => said.remove());
  document.querySelector("main").append(...answer.querySelectorAll("main > .callout.good"));
  form.querySelectorAll(".problems, .callout").forEach((said) => said.remove());
  form.querySelector("[name=verdict]:checked").checked = false;
  form.elements.note.value = "";
  [form.elements.seal.value, pageSeal.value] = [onward.dataset.seal, onward.dataset.pageSeal];

  const [next, here] = [new URL(onward.href), new URL(form.action)];
  if (next.search !== here.search) return location.assign(next);
  moveTo(document.getElementById(next.hash.slice(1) || "sign"));
}

function onKey(event) {
  const { key, target } = event;
  const form = target.closest(".signing");
  const isModified = event.ctrlKey || event.metaKey || event.altKey;
  if (isSaving || event.isComposing) return;
  if (form && key === "Enter" && isModified) return form.requestSubmit();
  if (form && key === "Escape") return current.focus({ preventScroll: true });
  if (isModified || target.matches("textarea, select, input:not([type=radio])")) return;
  const letter = key.toLowerCase();
  if (letter === "j" || letter === "k") step(letter === "j" ? 1 : -1);
  else if (Object.hasOwn(VERDICTS, letter) && !event.repeat) give(VERDICTS[letter]);
  else return;
  event.preventDefault();
}

if (stops.length) {
  const target = () => document.getElementById(location.hash.slice(1))?.closest(".sentence, .verdict");
  mark(stops.find((stop) => stop === target()) ?? stops[0]);
  showRules(current);
  document.querySelector(".keys").hidden = false;
  document.addEventListener("keydown", onKey);
  document.addEventListener("submit", confirmOverObjections, { capture: true });
  on("focusin", ".sentence, .verdict", (stop) => stops.includes(stop) && mark(stop));
  on("submit", "#values", (form) => (form.action = `${location.pathname}#${current.id}`));
  on("submit", ".signing", (form, event) => {
    if (isSaving) return event.preventDefault();
    if (!form.elements.sentence) return;
    event.preventDefault();
    isSaving = true;
    history.replaceState(null, "", `#${form.closest(".sentence").id}`);
    saveInPlace(form).finally(() => (isSaving = false));
  });
  on("input", ".signing [name=by]", ({ value }) => {
    for (const box of all(".signing [name=by]")) if (box.value !== value) box.value = value;
  });
  const refused = document.querySelector(".signing .problems")?.closest("form");
  if (refused) addEventListener("pageshow", () => requestAnimationFrame(() => refused.scrollIntoView({ block: "center" })));
  on("click", ".sentence .shared a", (link, event) => {
    event.preventDefault();
    toggleRule(link);
  });
}
