/** A link as a QR code. */
import type { JSX } from 'preact';
import { encode } from 'uqr';

/** The largest QR code holds this many bytes. */
const QR_CAPACITY = 2953;

export function QrCode({ text }: { text: string }): JSX.Element {
  if (text.length > QR_CAPACITY)
    return <p class="note">This course is too large for a QR code. Its link and its file still work.</p>;
  const { data, size } = encode(text, { ecc: 'L', border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg
      class="qr"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="QR code of the link"
      shape-rendering="crispEdges"
    >
      <path d={squares.join('')} />
    </svg>
  );
}
