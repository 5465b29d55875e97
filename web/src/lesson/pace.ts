/** Work for a frame is slow if it takes longer than this, in milliseconds. */
const SLOW = 4;

/** Learns whether some work, when done in full, is too slow to do in every frame. */
export class Pace {
  private strikes = 0;

  /** One slow frame is not enough: code is slow the first time that it runs. */
  get isSlow(): boolean {
    return this.strikes >= 2;
  }

  time(work: () => void): void {
    const start = performance.now();
    work();
    this.strikes = performance.now() - start > SLOW ? this.strikes + 1 : 0;
  }

  /** Lets the next frame decide. */
  doubt(): void {
    this.strikes = Math.min(this.strikes, 1);
  }
}
