// Keeps the inputs in the page's address, so that a case can be sent on.
"use strict";
/* exported writeAddress, onNewAddress */

// Browsers refuse an address that changes too often: Chromium past 200 times in 10 s, and Safari past 100 in 30 s.
// So once it has changed 40 times in 30 s, it changes every 0.6 s at most.
const PACE = { windowMs: 30000, free: 40, gapMs: 600 };
let writtenAt = [];
let putOff;

// Unlike `location.replace`, `replaceState` sends no "hashchange", which could come late and undo newer keystrokes.
function writeAddress(form) {
  clearTimeout(putOff);
  const now = performance.now();
  writtenAt = writtenAt.filter((time) => now - time < PACE.windowMs);
  const wait = writtenAt.length < PACE.free ? 0 : writtenAt[writtenAt.length - 1] + PACE.gapMs - now;
  if (wait > 0) {
    putOff = setTimeout(() => writeAddress(form), wait);
  } else {
    writtenAt.push(now);
    history.replaceState(null, "", `#${new URLSearchParams(new FormData(form))}`);
  }
}

// Calls `read` when the user gives the open page another address.
function onNewAddress(read) {
  window.addEventListener("hashchange", () => {
    clearTimeout(putOff);
    read();
  });
}
