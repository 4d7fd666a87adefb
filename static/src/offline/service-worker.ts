// Keeps one whole release in one cache, and hands out none of its files without checking it against its hash.
declare const self: ServiceWorkerGlobalScope;
/** Filled in by the build. The pages travel in this script, as hosts add things to HTML and they would fail a hash. */
declare const RELEASE: { id: string; pages: Record<string, string>; hashes: Record<string, string> };

const { scope } = self.registration;
// Several copies of the site may share a host, and with it the caches.
const prefix = `tailweight ${scope} `;
const cacheName = prefix + RELEASE.id;

/** Whether a response is there and its SHA-256 begins with these hex digits. */
async function isIntact(response: Response | undefined, hash: string): Promise<boolean> {
  if (!response?.ok) return false;
  try {
    const digest = await crypto.subtle.digest("SHA-256", await response.clone().arrayBuffer());
    return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0"))
      .join("")
      .startsWith(hash);
  } catch {
    return false;
  }
}

/** A file of this release, from the first place that has it whole. The browser's own cache may hold a bad copy. */
async function fetchIntact(name: string): Promise<Response> {
  for (const look of [
    () => caches.match(name, { ignoreVary: true }),
    () => fetch(name),
    () => fetch(name, { cache: "reload" }),
  ]) {
    const response = await look().catch(() => undefined);
    if (response && (await isIntact(response, RELEASE.hashes[name]))) return response;
  }
  throw new Error(`the host's ${name} is missing, cut short or of another release`);
}

async function otherReleases(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
}

/** The first release checked nothing, but its scripts and engine carry the start of their hash in their names. */
async function holdsDamagedFile(release: string): Promise<boolean> {
  const cache = await caches.open(release);
  for (const request of await cache.keys()) {
    const hash = /-([0-9a-f]{10})\.\w+$/.exec(request.url)?.[1];
    if (hash && !(await isIntact(await cache.match(request), hash))) return true;
  }
  return false;
}

async function install(): Promise<void> {
  const files = await Promise.all(Object.keys(RELEASE.hashes).map(async (name) => [name, await fetchIntact(name)] as const));
  const cache = await caches.open(cacheName);
  await Promise.all(files.map(([name, response]) => cache.put(name, response)));
  // A working page says when it can do without its own release. A broken one never would.
  for (const release of await otherReleases()) if (await holdsDamagedFile(release)) await self.skipWaiting();
}

async function dropOtherReleases(): Promise<void> {
  await Promise.all((await otherReleases()).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** Answers from the cache, mending it from the host if the file there is lost or damaged. */
async function serve(name: string): Promise<Response> {
  const cached = await caches.match(name, { cacheName, ignoreVary: true }).catch(() => undefined);
  if (cached && (await isIntact(cached, RELEASE.hashes[name]))) return cached;
  const mended = await fetchIntact(name);
  await caches
    .open(cacheName)
    .then((cache) => cache.put(name, mended.clone()))
    .catch(console.warn);
  return mended;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
self.addEventListener("message", (event) => event.waitUntil(self.skipWaiting()));
self.addEventListener("fetch", (event) => {
  const [address] = event.request.url.split(/[?#]/);
  if (event.request.method !== "GET" || !address.startsWith(scope)) return;
  const name = address.slice(scope.length) || "index.html";
  if (Object.hasOwn(RELEASE.pages, name)) {
    event.respondWith(new Response(RELEASE.pages[name], { headers: { "content-type": "text/html; charset=utf-8" } }));
  } else if (Object.hasOwn(RELEASE.hashes, name)) {
    event.respondWith(serve(name));
  }
});

export {};
