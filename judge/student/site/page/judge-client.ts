import { messageOf } from '../../../engine/errors.js';
import type { JudgeScripts, Pack, SiteCourse } from '../content.js';
import type { Example, FromJudge, InputFile, Job, Progress } from '../messages.js';
import { connect, type Send } from './connection.js';
import { loadData } from './dom.js';

type Order = ({ op: 'judge' } | { op: 'try'; source: string; file?: InputFile }) & Job;

/** The page's side of the judge. It does one job at a time, and starts the judge anew if it dies. */
export class JudgeClient {
  onOpened?: (id: string, examples: Example[]) => void;
  private connection?: Promise<Send>;
  private scripts?: JudgeScripts;
  private job = 0;
  private onProgress?: (progress: Progress) => void;

  constructor(private readonly course: SiteCourse) {}

  /** Loads an exercise's cases ahead of the first Run. A failure is told when it matters, at the Run. */
  open(id: string): void {
    this.connected().then(
      (send) => send({ op: 'open', id }),
      () => {},
    );
  }

  start(order: Order, onProgress: (progress: Progress) => void): void {
    this.stop('It was stopped, so that something else could run.');
    const job = ++this.job;
    this.onProgress = onProgress;
    this.connected().then(
      (send) => job === this.job && send({ ...order, job }),
      (error) => job === this.job && this.stop(messageOf(error)),
    );
  }

  /** Ends the job that is running, if any, and gives it this reason. */
  stop(message: string): void {
    if (!this.onProgress) return;
    this.job++;
    this.connection?.then(
      (send) => send({ op: 'cancel' }),
      () => {},
    );
    this.tell({ op: 'failed', message });
  }

  private tell(progress: Progress): void {
    const { onProgress } = this;
    if (['judged', 'tried', 'failed'].includes(progress.op)) this.onProgress = undefined;
    onProgress?.(progress);
  }

  private connected(): Promise<Send> {
    this.connection ??= this.connect().catch((error) => {
      this.connection = undefined;
      throw error;
    });
    return this.connection;
  }

  private async connect(): Promise<Send> {
    const { exercises, judge } = this.course;
    this.scripts ??= await loadData<JudgeScripts>(judge);
    const onMessage = async (message: FromJudge) => {
      if (message.op === 'opened') this.onOpened?.(message.id, message.examples);
      else if ('job' in message && message.job === this.job) this.tell(message);
      else if (message.op === 'need') {
        const address = exercises.find(({ id }) => id === message.id)?.pack ?? '';
        const loaded = await loadData<Pack>(address).then(
          (pack) => ({ pack }),
          (error) => ({ problem: messageOf(error) }),
        );
        send({ op: 'pack', id: message.id, ...loaded });
      }
    };
    const send = await connect(this.scripts, onMessage, (why) => {
      this.connection = undefined;
      this.stop(why);
    });
    send({ op: 'start', ids: exercises.map(({ id }) => id), builtins: this.scripts.builtins });
    return send;
  }
}
