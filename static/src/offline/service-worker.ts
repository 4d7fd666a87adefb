// Keeps one whole release in one cache, and answers from nothing else.
declare const self: ServiceWorkerGlobalScope;
/** Filled in by the build. The page names its script, so the script's name tells whose page it is. */
declare const RELEASE: { id: string; script: string; files: string[] };

// Several copies of the site may share a host, and with it the caches.
const prefix = `tailweight ${self.registration.scope} `;
const cacheName = prefix + RELEASE.id;

async function fetchPage(): Promise<Response> {
  const response = await fetch("./", { cache: "reload" }).then((folder) =>
    folder.ok ? folder : fetch("index.html", { cache: "reload" }),
  );
  const html = await response.text();
  if (!html.includes(RELEASE.script)) throw new Error("the host's page belongs to another release");
  return new Response(html, { headers: { "content-type": "text/html; charset=utf-8" } });
}

async function install(): Promise<void> {
  const page = await fetchPage();
  const cache = await caches.open(cacheName);
  await cache.addAll(RELEASE.files);
  await cache.put("index.html", page);
}

async function dropOtherReleases(): Promise<void> {
  const stale = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function respond(request: Request): Promise<Response> {
  const { origin, pathname } = new URL(request.url);
  const address = origin + pathname;
  const cached = await caches.match(address === self.registration.scope ? "index.html" : address, {
    cacheName,
    ignoreVary: true,
  });
  return cached ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
self.addEventListener("message", (event) => event.waitUntil(self.skipWaiting()));
self.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(respond(event.request));
});

export {};
