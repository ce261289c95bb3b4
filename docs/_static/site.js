// The filter of the coverage and of the duties, and folded sections. Every page reads in full without this script.
"use strict";

function filterCoverage(form) {
  const rows = [...document.querySelectorAll("table.coverage tr[data-is]")];
  const apply = () => {
    const show = form.elements.show.value;
    const words = form.elements.words.value.toLowerCase().split(/\s+/);
    for (const row of rows) {
      const text = `${row.dataset.words} ${row.cells[0].textContent}`.toLowerCase();
      const wanted = row.dataset.is.split(" ").includes(show);
      row.hidden = !wanted || !words.every((word) => text.includes(word));
    }
    for (const table of document.querySelectorAll("table.coverage")) {
      table.closest("section").hidden = !table.querySelector("tr[data-is]:not([hidden])");
    }
    const count = rows.filter((row) => !row.hidden).length;
    form.querySelector("output").value = count ? `${count} of ${rows.length} rows` : "There are none.";
  };
  form.elements.show.value = new URLSearchParams(location.search).get("show") ?? "all";
  form.addEventListener("input", apply);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  apply();
}

function offerUnfolding(button) {
  button.addEventListener("click", () => {
    const open = button.textContent === "Open all";
    for (const each of button.closest("section").querySelectorAll("details")) each.open = open;
    button.textContent = open ? "Close all" : "Open all";
  });
  button.hidden = false;
}

function openTarget() {
  const folded = document.getElementById(location.hash.slice(1))?.closest("details");
  if (folded) folded.open = true;
}

// Paper cannot be unfolded.
addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("article details:not([open])");
  for (const each of folded) each.open = true;
  addEventListener("afterprint", () => folded.forEach((each) => (each.open = false)), { once: true });
});
addEventListener("hashchange", openTarget);
addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll("form#filter").forEach(filterCoverage);
  document.querySelectorAll("button.unfold").forEach(offerUnfolding);
  openTarget();
});
