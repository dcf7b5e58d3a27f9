/** Makes the hosted site work offline. */

/** Some hosts give the page at its folder's name with no final slash, from where its other files are not found. */
function addFinalSlash(): void {
  if (/(\/|\.html?|\/index)$/.test(location.pathname)) return;
  history.replaceState(history.state, "", `${location.pathname}/${location.search}${location.hash}`);
  for (const link of document.querySelectorAll("link[data-site]"))
    link.setAttribute("href", link.getAttribute("href")!);
}

/** Only the installable site has a manifest, and a worker that keeps it. */
export function install(): void {
  if (!document.querySelector("link[rel=manifest]")) return;
  addFinalSlash();
  navigator.serviceWorker?.register("service-worker.js").catch(() => undefined);
}
