// `run` for a class: the constructor's arguments, and then steps such as 'push(7)' or size.
import {
  type Members,
  type MethodCall,
  NEW,
  partsOf,
  thrownIn,
} from '../../engine/classes/sequence.js';
import { singleCalls } from '../../engine/classes/steps.js';
import type { TestCase } from '../../engine/course/test-case.js';
import { UsageError } from '../../engine/errors.js';
import type { Call, Thrown } from '../../engine/sandbox/session.js';
import { literal, statementsOf } from '../../engine/values/literal.js';
import { argumentsFor, type Input } from './arguments.js';
import { exampleFrom } from './example.js';
import { parseValue } from './parse-value.js';

const METHOD_CALL = /^(?:[\w$]*\.)?([A-Za-z_$][\w$]*)\((.*)\);?$/s;

function stepIn(word: string, { properties }: Members): MethodCall | undefined {
  const bare = word.replace(/^[\w$]*\.|;$/g, '');
  if (properties.includes(bare)) return [bare];
  const [, member, list] = METHOD_CALL.exec(word.trim()) ?? [];
  const args = member && parseValue(`[${list}]`);
  return args ? [member, ...(args.value as unknown[])] : undefined;
}

/** Parts the constructor's arguments from the steps. A saved failure holds a list of each. */
function split(inputs: Input[], members: Members): [Input[], MethodCall[]] {
  if (inputs.some((input) => 'value' in input)) {
    const [given, steps] = inputs.map((input) => ('value' in input ? input.value : undefined));
    if (
      Array.isArray(given) &&
      Array.isArray(steps) &&
      steps.every((step) => Array.isArray(step) && typeof step[0] === 'string')
    )
      return [given.map((value) => ({ value })), steps];
    throw new UsageError(
      'For a class, the file holds the constructor\'s arguments and then the steps, as in [[], [["push", 7], ["pop"]]].',
    );
  }
  const steps = inputs.map((input) => ('word' in input ? stepIn(input.word, members) : undefined));
  const start = steps.findIndex(Boolean);
  if (start < 0) return [inputs, []];
  const stray = inputs.find((_, i) => i > start && !steps[i]);
  if (stray && 'word' in stray)
    throw new UsageError(
      `${stray.word} is not a step. Write each as code, in quotes, as in 'push(7)' or 'find("ab")'.`,
    );
  return [inputs.slice(0, start), steps.slice(start) as MethodCall[]];
}

/** `tests` are the exercise's sequences for the class, which show what its members take. */
export function sequenceCall(name: string, inputs: Input[], tests: TestCase[]): Call {
  const parts = tests.map(partsOf);
  const all = (kind: keyof Members) => [...new Set(parts.flatMap(({ members }) => members[kind]))];
  const members = {
    properties: all('properties'),
    silent: all('silent'),
    mayThrow: all('mayThrow'),
  };
  const made = exampleFrom(parts.map(({ constructorArgs }) => ({ args: constructorArgs })));
  const [given, typed] = split(inputs, members);
  const calls = tests.flatMap(singleCalls);
  if (typed.length === 0) {
    const [, ...some] = statementsOf(
      NEW + name,
      (tests.find((test) => partsOf(test).steps.length > 0) ?? tests[0]).args,
    );
    const hint = some.slice(0, 2).map((step) => `'${step.replace(/^[^.]*\./, '').slice(0, 40)}'`);
    throw new UsageError(
      `${name} is a class. Type its constructor's arguments, and then the steps to take, such as ${hint.join(' ')}.`,
    );
  }
  const examples = new Map(
    [...new Set(typed.map(([member]) => member))].map(
      (member) =>
        [member, exampleFrom(calls.filter(({ fn }) => fn === `${name}.${member}`))] as const,
    ),
  );
  const steps = typed.map(([member, ...args]) => [
    member,
    ...argumentsFor(
      member,
      args.map((value) => ({ value })),
      examples.get(member) ?? made,
    ),
  ]);
  return { fn: NEW + name, args: [argumentsFor(NEW + name, given, made), steps, members] };
}

/** Each step that was taken, with what it gave, and the error that ended the sequence, if one did. */
export function transcriptOf(
  call: Call,
  value: unknown,
): { text: string; stopped?: { member: string; error: Thrown } } {
  const { steps, members } = partsOf(call);
  const answers = Array.isArray(value) ? value.slice(0, steps.length) : [];
  const [, ...code] = statementsOf(call.fn, call.args);
  const lines = answers.map((answer, i) => {
    if (members.silent.includes(steps[i][0]) && !thrownIn(answer)) return code[i];
    const error = thrownIn(answer);
    return `${code[i]} // → ${error ? `throws ${error.text}` : literal(answer)}`;
  });
  const [member, error] = [steps[answers.length - 1]?.[0], thrownIn(answers.at(-1))];
  if (!error || members.mayThrow.includes(member)) return { text: lines.join('\n') };
  return { text: lines.slice(0, -1).join('\n'), stopped: { member, error } };
}
