/** Lets jobs run together, except that one may ask to run alone. */
export class Gate {
  private readonly running = new Set<Promise<unknown>>();
  private solo: Promise<unknown> = Promise.resolve();

  together<T>(job: () => Promise<T>): Promise<T> {
    const result = this.solo.then(job);
    const settled: Promise<unknown> = result
      .catch(() => {})
      .then(() => this.running.delete(settled));
    this.running.add(settled);
    return result;
  }

  /** Waits for the jobs that came before, and holds back those that come after. */
  alone<T>(job: () => Promise<T>): Promise<T> {
    const result = Promise.all([this.solo, ...this.running]).then(job);
    this.solo = result.catch(() => {});
    return result;
  }
}
