// The hosts that the benchmark visits: a local one, and one behind a slow line.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import sirv from "sirv";

async function addressOf(serve: RequestListener): Promise<string> {
  const server = createServer(serve).listen(0, "127.0.0.1").unref();
  await once(server, "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

export function localHost(dist: string): Promise<string> {
  return addressOf(sirv(dist));
}

const types: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

/** Serves gzipped files at 1.6 Mbit/s, each after 150 ms. The files that are under way share the line equally. */
export function slowHost(dist: string): Promise<string> {
  const [bytesPerMillisecond, delay, packet] = [200, 150, 4000];
  const packed = new Map<string, Buffer>();
  let lineIsFreeAt = 0;
  return addressOf(async (request, response) => {
    const file = join(dist, request.url?.slice(1) || "index.html");
    if (!existsSync(file)) return void response.writeHead(404).end();
    const bytes = packed.get(file) ?? gzipSync(readFileSync(file));
    packed.set(file, bytes);
    await sleep(delay);
    response.writeHead(200, { "content-encoding": "gzip", "content-type": types[extname(file)] ?? "text/plain" });
    for (let from = 0; from < bytes.length && !response.destroyed; from += packet) {
      const part = bytes.subarray(from, from + packet);
      // A timer that wakes a little late must not slow the line.
      lineIsFreeAt = Math.max(lineIsFreeAt, performance.now() - 10) + part.length / bytesPerMillisecond;
      await sleep(lineIsFreeAt - performance.now());
      response.write(part);
    }
    response.end();
  });
}
