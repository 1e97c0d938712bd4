export type ErrorCode =
  /** The file, flag or value given is wrong. */
  | 'bad-input'
  /** The algorithm or analysis cannot be used on this network. */
  | 'not-applicable'
  /** Nothing was found within the time or memory allowed. */
  | 'limit'
  | 'cancelled'
  /** A file could not be opened or written. */
  | 'storage'
  | 'internal';

/** An error as plain data: thread and process boundaries keep only that. */
export interface Failure {
  code: ErrorCode;
  message: string;
}

export type Reply<Value> = { ok: true; value: Value } | ({ ok: false } & Failure);

/** An expected error, whose message is written for the planner. */
export class HeadwaterError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
    this.name = 'HeadwaterError';
  }
}

export function toFailure(error: unknown): Failure {
  if (error instanceof HeadwaterError) return { code: error.code, message: error.message };
  return { code: 'internal', message: error instanceof Error ? error.message : String(error) };
}

export async function toReply<Value>(work: () => Value | Promise<Value>): Promise<Reply<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, ...toFailure(error) };
  }
}

export function unwrap<Value>(reply: Reply<Value>): Value {
  if (reply.ok) return reply.value;
  throw new HeadwaterError(reply.code, reply.message);
}
