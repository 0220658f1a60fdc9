// The panel in which a learner calls their code on an input of their own.
import { ANSWER_LIMIT } from '../../../engine/values/format.js';
import { count } from '../../../engine/values/literal.js';
import { tag } from '../../../views/pictures/web/markup.js';
import type { Example, InputFile, Job, Tried } from '../messages.js';
import { byId, download, fill, onAction, takeFiles } from './dom.js';
import { feedbackMarkup, printedMarkup } from './feedback.js';
import type { JudgeClient } from './judge-client.js';
import { button } from './layout.js';
import { busyMarkup } from './verdict.js';

/** Formats that other programs know by a file's ending, and how such a file starts. */
const ENDINGS = Object.entries({ '.bz2': 'BZh', '.gz': '\x1f\x8b' });

function nameFor(bytes: Uint8Array, input = 'answer'): string {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  const [ending] = ENDINGS.find(([, magic]) => start.startsWith(magic)) ?? [];
  if (ending) return input + ending;
  const [packed] = ENDINGS.find(([other]) => input.endsWith(other)) ?? [];
  return packed ? input.slice(0, -packed.length) : `${input}.out`;
}

export function setUpOwnInput(judge: JudgeClient, job: () => Job, onBusy: (is: boolean) => void) {
  const field = byId<HTMLTextAreaElement>('own-source');
  const typed = new Map<string, string>();
  let [current, examples] = ['', [] as Example[]];
  let file: InputFile | undefined;
  let made: InputFile | undefined;

  function showAnswer({ answer, bytes, feedback, output }: Tried, input?: string): void {
    made = bytes && { name: nameFor(bytes, input), bytes };
    const save = made && `Download ${made.name} (${count(made.bytes.length, 'byte')})`;
    fill(
      'own-answer',
      feedback && feedbackMarkup(feedback),
      answer !== undefined && [tag('p', { class: 'label' }, 'Answer'), tag('pre', {}, answer)],
      save && tag('p', { class: 'actions' }, button({ 'data-save': '' }, save)),
      printedMarkup(output),
    );
  }

  function attempt(): void {
    const source = field.value;
    const used = /\b(file|text)\b/.test(source) ? file : undefined;
    judge.start({ op: 'try', ...job(), source, file: used }, (progress) => {
      if (progress.op === 'tried') showAnswer(progress, used?.name);
      else if (progress.op === 'failed') fill('own-answer', tag('p', {}, progress.message));
      else return;
      onBusy(false);
      byId('own-answer').scrollIntoView({ block: 'nearest' });
    });
    onBusy(true);
    fill('own-answer', busyMarkup('Running'));
  }

  const use = ({ source, onFile }: Example) => {
    field.value = (file && onFile) || source;
  };
  judge.onOpened = (id, found) => {
    if (id !== current) return;
    examples = found;
    const offer = ({ name }: Example, i: number) =>
      button({ class: 'quiet', 'data-example': i }, name);
    fill('examples', found.length > 0 && ['Examples: ', found.map(offer)]);
    if (!field.value && found[0]) use(found[0]);
  };
  byId('try').onclick = attempt;
  byId('own-file').onchange = async () => {
    const [chosen] = await takeFiles(byId('own-file'));
    if (!chosen) return;
    if (chosen.bytes.length > ANSWER_LIMIT.bytes) {
      const limit = `${ANSWER_LIMIT.bytes / 2 ** 20} MB`;
      return fill(
        'own-file-note',
        `${chosen.name} is over the limit of ${limit}. Try a smaller file.`,
      );
    }
    file = chosen;
    fill(
      'own-file-note',
      [
        tag('code', {}, 'file'),
        ` holds the ${count(file.bytes.length, 'byte')} of ${file.name}, and `,
      ],
      [tag('code', {}, 'text'), ' holds its text.'],
    );
    const example = examples.find(({ source }) => source === field.value);
    if (example) use(example);
  };
  onAction('example', (i) => use(examples[Number(i)]));
  onAction('save', () => made && download(made.name, made.bytes));

  function open(id: string): void {
    typed.set(current, field.value);
    [current, examples, field.value] = [id, [], typed.get(id) ?? ''];
    for (const part of ['examples', 'own-answer']) fill(part);
  }
  return { open, attempt };
}
