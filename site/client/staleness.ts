const CHECK_EVERY_MS = 60_000;

function check(): void {
  for (const notice of document.querySelectorAll<HTMLElement>('[data-valid-until]')) {
    notice.hidden = Date.now() <= Date.parse(notice.dataset.validUntil ?? '');
  }
}

/** Keeps checking, since a page may be left open for days. */
export function flagStalePages(): void {
  check();
  setInterval(check, CHECK_EVERY_MS);
}
