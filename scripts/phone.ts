/** Serves the built app over HTTPS on the local network: phones give GPS and WebGPU only to secure pages. */
import { parseArgs } from 'node:util';
import basicSsl from '@vitejs/plugin-basic-ssl';
import { renderUnicodeCompact } from 'uqr';
import { preview } from 'vite';

const { host = true, port = '4443' } = parseArgs({
  options: { host: { type: 'string' }, port: { type: 'string' } },
}).values;
const { resolvedUrls } = await preview({ plugins: [basicSsl()], preview: { host, port: Number(port) } });
const [first, ...others] = [...(resolvedUrls?.network ?? []), ...(resolvedUrls?.local ?? [])];

console.log(renderUnicodeCompact(first, { border: 2 }));
console.log(`\nOpen ${first} on a phone in the same network.`);
if (others.length > 0) console.log(`Other addresses: ${others.join(' ')}`);
console.log('The certificate is self-signed, so the browser warns once. Installing the app needs a trusted one.');
