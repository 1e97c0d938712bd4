import { seededRandom, type Random } from '../../random';

/** What one thread has found. */
export interface Posting {
  cost: number;
  lowerBound: number;
  sites: readonly number[];
}

export const MOST_THREADS = 64;

/** Keeps the threads' random streams apart. */
const SEED_STRIDE = 7919;

export const randomOfThread = (seed: number, thread: number): Random => seededRandom(seed + SEED_STRIDE * thread);

/** Places among the flags. */
const FINISHED = 0;
const GUIDANCE_VERSION = 1;
const ASSISTANT_SEEN = 2;
const FIRST_SEQUENCE = 4;
const FLAG_BYTES = 4 * (FIRST_SEQUENCE + MOST_THREADS);
const FIGURE_BYTES = 16 * MOST_THREADS;
/** An assistant that has been silent this long has lost its thread, or is stuck. */
const ASSISTANT_SILENCE_TICKS = 30;

const tick = (): number => Math.floor(Date.now() / 100) % 2 ** 30;
const bitsetBytes = (nodeCount: number): number => Math.ceil(nodeCount / 8);

/** Size of a team's shared board, for a network of at most this many nodes. */
export const boardBytes = (nodeCount: number): number =>
  FLAG_BYTES + FIGURE_BYTES + 8 * nodeCount + MOST_THREADS * bitsetBytes(nodeCount);

/**
 * The memory that the threads of one run share. A thread can be terminated at any moment, so there are no locks: each
 * writes only its own slot, under a sequence number that is odd while it writes, and readers discard a torn read.
 */
export class Board {
  /** Per node, from the relaxation. They only steer the search, so a torn read does no harm. */
  readonly share: Float32Array;
  readonly reducedCost: Float32Array;
  private readonly flags: Int32Array;
  private readonly figures: Float64Array;
  private readonly bitsets: Uint8Array;

  constructor(
    buffer: ArrayBufferLike,
    private readonly nodeCount: number,
  ) {
    const guidanceAt = FLAG_BYTES + FIGURE_BYTES;
    this.flags = new Int32Array(buffer, 0, FLAG_BYTES / 4);
    this.figures = new Float64Array(buffer, FLAG_BYTES, FIGURE_BYTES / 8);
    this.share = new Float32Array(buffer, guidanceAt, nodeCount);
    this.reducedCost = new Float32Array(buffer, guidanceAt + 4 * nodeCount, nodeCount);
    this.bitsets = new Uint8Array(buffer, guidanceAt + 8 * nodeCount);
  }

  get finished(): boolean {
    return Atomics.load(this.flags, FINISHED) === 1;
  }

  finish(): void {
    Atomics.store(this.flags, FINISHED, 1);
  }

  /** 0 until there is guidance. */
  get guidanceVersion(): number {
    return Atomics.load(this.flags, GUIDANCE_VERSION);
  }

  announceGuidance(): void {
    Atomics.add(this.flags, GUIDANCE_VERSION, 1);
  }

  /** Whether a further thread has taken over a part of the work. */
  get hasAssistant(): boolean {
    const seen = Atomics.load(this.flags, ASSISTANT_SEEN);
    return seen > 0 && Math.abs(tick() - seen) < ASSISTANT_SILENCE_TICKS;
  }

  reportAssisting(): void {
    Atomics.store(this.flags, ASSISTANT_SEEN, tick());
  }

  /** `sites` may be left out when they are those of the thread's last posting. */
  post(thread: number, cost: number, lowerBound: number, sites?: readonly number[]): void {
    const writing = Atomics.load(this.flags, FIRST_SEQUENCE + thread) | 1;
    Atomics.store(this.flags, FIRST_SEQUENCE + thread, writing);
    this.figures.set([cost, lowerBound], 2 * thread);
    if (sites) {
      const bits = this.bitsOf(thread).fill(0);
      for (const site of sites) bits[site >> 3] |= 1 << (site & 7);
    }
    Atomics.store(this.flags, FIRST_SEQUENCE + thread, writing + 1);
  }

  /** A thread's posting, with its sites only if it costs less than `knownCost`. Null if there is none to be had now. */
  read(thread: number, knownCost: number): Posting | null {
    const sequence = Atomics.load(this.flags, FIRST_SEQUENCE + thread);
    if (sequence === 0 || sequence % 2 === 1) return null;
    const cost = this.figures[2 * thread];
    const lowerBound = this.figures[2 * thread + 1];
    const sites: number[] = [];
    if (cost < knownCost) {
      const bits = this.bitsOf(thread);
      for (let site = 0; site < this.nodeCount; site++) if (bits[site >> 3] & (1 << (site & 7))) sites.push(site);
    }
    return Atomics.load(this.flags, FIRST_SEQUENCE + thread) === sequence ? { cost, lowerBound, sites } : null;
  }

  private bitsOf(thread: number): Uint8Array {
    const bytes = bitsetBytes(this.nodeCount);
    return this.bitsets.subarray(thread * bytes, (thread + 1) * bytes);
  }
}
