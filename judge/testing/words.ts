import fc from 'fast-check';

const SYMBOLS = [...'ab01 $$"\'`\\%!^&|<>()[]{},;=*?~#@:./-é€“’'];
const word = fc.string({ unit: fc.constantFrom(...SYMBOLS), maxLength: 6 });

/** Words that one shell or another would change. */
export const AWKWARD_WORDS = [
  ...['elo$gog', '$', 'a banana', 'a banana$', '', '--', '-1,0,2', '1,2', '[98, 98]', '007', '1e3'],
  ...[
    '--course=..',
    'C:\\My Work\\a.json',
    'C:\\My Work\\',
    '%PATH%',
    "it's",
    'say "a b"',
    '~',
    '*',
  ],
  ...fc.sample(word, { seed: 1, numRuns: 150 }).filter((each) => !/^<[\w-]+>$/.test(each)),
];
