// Turns a text into a QR code's modules. It is a file of its own, so that the first answer need not wait for the library.
import { encode } from "uqr";

self.onmessage = ({ data: text }: MessageEvent<string>) => postMessage(encode(text, { border: 4, boostEcc: true }).data);
