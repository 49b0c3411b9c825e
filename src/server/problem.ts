/** A refusal, which the client gets as `application/problem+json`. */
import { messageOf } from '../map/files/bytes.ts';

export class Problem extends Error {
  readonly status: number;
  readonly retrySeconds: number | undefined;

  constructor(status: number, detail: string, retrySeconds?: number) {
    super(detail);
    this.status = status;
    this.retrySeconds = retrySeconds;
  }
}

export function found<Value>(value: Value | undefined | false, what: string): Value {
  if (value === undefined || value === false) throw new Problem(404, `There is no such ${what}`);
  return value;
}

/** For a reader or a rule, whose errors are the client's fault. */
export function refusing<Result>(status: number, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new Problem(status, messageOf(error));
  }
}
