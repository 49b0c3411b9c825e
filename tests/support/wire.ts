/** JSON that also carries buffers, between the tests and their page. */

const VIEWS = { Int32Array, Uint32Array, Float32Array, Uint8Array };

export function toWire(value) {
  return JSON.stringify(value, (_, item) => {
    const isView = ArrayBuffer.isView(item);
    if (!isView && !(item instanceof ArrayBuffer)) return item;
    const bytes = isView ? new Uint8Array(item.buffer, item.byteOffset, item.byteLength) : new Uint8Array(item);
    let text = '';
    for (let i = 0; i < bytes.length; i += 8192) text += String.fromCharCode.apply(null, bytes.subarray(i, i + 8192));
    return { view: item.constructor.name, base64: btoa(text) };
  });
}

export function fromWire(text) {
  return JSON.parse(text, (_, item) => {
    if (item?.base64 === undefined) return item;
    const characters = atob(item.base64);
    const { buffer } = new Uint8Array(characters.length).map((_, i) => characters.charCodeAt(i));
    return item.view in VIEWS ? new VIEWS[item.view](buffer) : buffer;
  });
}
