// Serves a folder on this computer alone: node serve FOLDER. PORT chooses the port.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

const server = createServer(sirv(process.argv[2], { dev: true }));
server.on("listening", () => console.log(`Tailweight is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`));
server.once("error", () => server.listen(0, "127.0.0.1"));
server.listen(Number(process.env.PORT ?? 8080), "127.0.0.1");
