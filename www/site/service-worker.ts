/** Keeps the site for use offline. Saved work is in IndexedDB, which an update never touches. */

/** The build fills these in. */
declare const BUILD: string;
declare const FILES: string[];

interface Scope {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
}

interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as Scope;
// Copies under other paths of the same host have caches of their own.
const prefix = `perrecruit ${worker.registration.scope} `;
const name = prefix + BUILD;

/**
 * The folder's name without its final slash is outside any worker's reach. Hosts redirect it for good, so asking
 * for it once leaves that redirect in the browser's own cache, where it is found offline.
 */
const rememberRedirect = (): Promise<unknown> =>
  fetch(worker.registration.scope.replace(/\/$/, "")).catch(() => undefined);

// The page is one file, so a tab that is open needs nothing more of the old version.
worker.addEventListener("install", (event) => {
  const requests = FILES.map((file) => new Request(file, { cache: "reload" }));
  event.waitUntil(
    caches
      .open(name)
      .then((cache) => cache.addAll(requests))
      .then(rememberRedirect)
      .then(() => worker.skipWaiting()),
  );
});

worker.addEventListener("activate", (event) => {
  const forget = (names: string[]): Promise<unknown> =>
    Promise.all(
      names
        .filter((other) => other.startsWith(prefix) && other !== name)
        .map((other) => caches.delete(other)),
    );
  event.waitUntil(
    caches
      .keys()
      .then(forget)
      .then(() => worker.clients.claim()),
  );
});

worker.addEventListener("fetch", (event) => {
  // The page has three names, and is kept under one.
  const url = event.request.url.split(/[?#]/)[0]!;
  const isPage = ["index.html", "perrecruit.html"].some((file) => url === worker.registration.scope + file);
  event.respondWith(
    caches
      .match(isPage ? worker.registration.scope : url, { cacheName: name })
      .then((kept) => kept ?? fetch(event.request)),
  );
});

export {};
