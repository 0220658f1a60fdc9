import { create } from 'xmlbuilder2';
import type { Result, Verdict } from '../../engine/result.js';
import type { TextStyle } from './feedback-text.js';
import { type Test, testsOf } from './tests.js';
import { verdictWords } from './text.js';

function elementFor(verdict: Verdict) {
  if (verdict === 'accepted') return undefined;
  if (verdict === 'skipped') return 'skipped';
  return verdict === 'judge-error' ? 'error' : 'failure';
}

const seconds = (tests: Test[]) =>
  (tests.reduce((sum, { cpuMs }) => sum + cpuMs, 0) / 1000).toFixed(3);

function totals(tests: Test[]) {
  const having = (element: string) =>
    tests.filter(({ verdict }) => elementFor(verdict) === element).length;
  return {
    tests: tests.length,
    failures: having('failure'),
    errors: having('error'),
    skipped: having('skipped'),
    time: seconds(tests),
  };
}

export function junitReport({ exercises }: Result, style: TextStyle): string {
  const suites = exercises.map((exercise) => ({ ...exercise, tests: testsOf(exercise, style) }));
  const root = create({ version: '1.0', encoding: 'UTF-8' }).ele('testsuites', {
    name: 'bwt-kit',
    ...totals(suites.flatMap(({ tests }) => tests)),
  });
  for (const { id, tests } of suites) {
    const suite = root.ele('testsuite', { name: id, ...totals(tests) });
    for (const test of tests) {
      const { name, verdict, details } = test;
      const testcase = suite.ele('testcase', { classname: id, name, time: seconds([test]) });
      const element = elementFor(verdict);
      // The library leaves alone whatever looks like an entity already.
      if (element)
        testcase
          .ele(element, { message: verdictWords(verdict) })
          .txt(details.replaceAll('&', '&amp;'));
    }
  }
  return `${root.end({ prettyPrint: true })}\n`;
}
