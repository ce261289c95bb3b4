// Keeps a page's clock to the server's, and its content up to date. Only the server times a bid.
"use strict";

(() => {
  const clock = document.querySelector(".clock");
  if (!clock) return;
  const ASK_EVERY = 3000;
  const two = (number) => String(Math.floor(number)).padStart(2, "0");
  const notice = document.getElementById("stale");
  let ahead = Date.parse(clock.dataset.now) - performance.now();
  let touched = false;

  function tick() {
    const now = ahead + performance.now();
    document.getElementById("now").textContent = new Date(now + clock.dataset.offset * 1000).toISOString().slice(11, 19);
    const timer = clock.querySelector("[data-closes]");
    if (!timer) return;
    const left = Math.max(0, Date.parse(timer.dataset.closes) - now) / 1000;
    timer.textContent = `${Math.floor(left / 3600)}:${two((left / 60) % 60)}:${two(left % 60)}`;
  }

  function say(words) {
    if (notice.textContent !== words) notice.textContent = words;
    notice.hidden = !words;
  }

  // A page is reloaded only if that loses nothing: no typing, no place in a form, no refusal.
  function catchUp(answer) {
    const busy = touched || document.activeElement.closest("main form, nav");
    const live = document.querySelector("[data-live]") && !document.querySelector(".problems");
    if (live && !busy) return location.reload();
    clock.querySelector("dd").textContent = answer.phase;
    const timer = clock.querySelector("[data-closes]");
    if (timer) timer.dataset.closes = answer.closes ?? answer.now;
    say("The drill has moved on since this page was loaded. The clock is up to date, but the rest may not be.");
  }

  async function ask() {
    try {
      const reply = await fetch("/clock");
      if (reply.redirected) return say("You have been signed out. Reload this page to sign in.");
      const answer = await reply.json();
      ahead = Date.parse(answer.now) - performance.now();
      if (answer.state === clock.dataset.state) say("");
      else catchUp(answer);
    } catch {
      say("The drill is not answering, so this page may be out of date.");
    }
    setTimeout(ask, ASK_EVERY);
  }

  document.addEventListener("input", ({ target }) => {
    touched = true;
    const choice = target.dataset.chooses;
    if (choice) target.form.querySelector(`[type=radio][value=${choice}]`).checked = true;
  });
  setInterval(tick, 250);
  setTimeout(ask, ASK_EVERY);
})();
