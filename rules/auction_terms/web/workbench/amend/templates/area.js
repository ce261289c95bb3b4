// The server checks a rule as it is typed. This only shows what it says.
"use strict";

for (const form of document.querySelectorAll("form[data-checked]")) {
  let timer;
  let asked = 0;
  const check = async () => {
    const turn = ++asked;
    const body = new URLSearchParams([...new FormData(form), ["check", "yes"]]);
    const answer = await fetch(form.action, { method: "POST", body }).then((it) => it.text(), () => "");
    if (turn !== asked) return;
    const page = new DOMParser().parseFromString(answer, "text/html");
    if (!page.getElementById("verdict")) {
      document.getElementById("verdict").textContent = "The formula could not be checked.";
      return;
    }
    for (const part of document.querySelectorAll("[data-live]")) {
      const fresh = page.getElementById(part.id);
      if (fresh.textContent !== part.textContent) part.replaceChildren(...fresh.childNodes);
    }
    const invalid = page.querySelector("#verdict .bad") !== null;
    document.getElementById("formula").setAttribute("aria-invalid", invalid);
  };
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(check, 250);
  });
}

for (const button of document.querySelectorAll("[data-line]")) {
  button.addEventListener("click", () => {
    const box = document.getElementById("text");
    const above = box.value.split("\n").slice(0, button.dataset.line - 1);
    const at = above.reduce((sum, line) => sum + line.length + 1, button.dataset.column - 1);
    box.setSelectionRange(at, at);
    box.focus();
  });
}
