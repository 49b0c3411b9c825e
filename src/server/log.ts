/** One line of JSON for each thing that happens, on standard error. Never give it an address, a position, a name or a token. */

export type Log = (
  level: 'info' | 'error',
  message: string,
  fields?: Record<string, string | number | undefined>,
) => void;

export function logTo(write: (line: string) => void): Log {
  return (level, message, fields) =>
    write(`${JSON.stringify({ time: new Date().toISOString(), level, message, ...fields })}\n`);
}
