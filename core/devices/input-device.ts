import type { Device } from '../machine/device';

/** The endless bytes that reach an input device from outside: a pattern, over and over. */
export class Source {
  private readonly twice: Buffer;

  constructor(pattern: Uint8Array) {
    this.twice = Buffer.concat([pattern, pattern]);
  }

  at(position: number): number {
    return this.twice[position % this.twice.length];
  }

  slice(position: number, length: number): Uint8Array {
    const period = this.twice.length / 2;
    return Buffer.allocUnsafe(length).fill(this.twice.subarray(position % period, (position % period) + period));
  }
}

/** What the devices of the reading exams share. */
export interface InputDevice extends Device {
  readonly source: Source;
  /** How much it has handed over for good: bytes, or whole operations if that is how it works. */
  readonly delivered: number;
}
