import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError, Option } from 'commander';
import { UsageError } from '../engine/errors.js';
import { kitRoot } from '../host/kit.js';
import { loadKitModule } from '../host/modules/kit-modules.js';
import { asMeant, command } from '../host/spelling.js';
import { safeText } from '../views/terminal/safe-text.js';
import { refuseOptionsKeptByNpm } from './npm-options.js';

/** What each file in commands/ exports. `args` are the words that are not options. */
interface CommandModule {
  run(args: string[], options: object): Promise<number>;
}

const seed = () =>
  new Option('--seed <text>', 'a secret seed for the hidden cases (or set BWT_KIT_SEED)');
const assignment = () =>
  new Option('--assignment <file>', 'the exercises, weights and due time, as JSON');
const unconfined = () =>
  new Option('--allow-unconfined', 'run Python, C and the like even without os isolation');
const isolation = () =>
  new Option('--isolation <level>', 'by default, the best that works here').choices([
    'os',
    'process',
  ]);

function describeLearnerCommands(program: Command): void {
  program.commandsGroup('Learning:');
  program.command('watch [id]').description('judge on every save (the default)');
  program
    .command('check [id...]')
    .description('judge once; with no id, the current exercise')
    .option('--all', 'every exercise')
    .option('--from <dir>', 'judge this folder, or zip, instead of work/')
    .addOption(seed())
    .option('--format <name>', 'text, json, junit, github, gradescope or classroom50', 'text')
    .option('--out <file>', 'write the report to a file')
    .addOption(isolation());
  program.command('list').description('the exercises and your progress');
  program.command('show [id]').description('the statement');
  program.command('hint [id]').description('one more hint');
  program
    .command('solution [id]')
    .description('the reference, once you have passed')
    .option('--force', 'show it even so');
  program.command('reset <id>').description('a fresh starter; your file is backed up');
  program
    .command('run <id> [function] [arg...]')
    .description('call your function, or run your program, on your own input')
    .option('--file <path>', "pass this file's contents as the first argument")
    .option('--args <path>', 'take all the arguments from a JSON array, such as a saved failure')
    .option('--out <file>', 'write the result to a file')
    .option('--inspect', 'wait for a debugger');
  program
    .command('explain <id> [text...]')
    .description('draw the steps for a short input')
    .option('--every-step', 'also draw the steps that repeat')
    // A text may start with a dash, as -1,0,2 does.
    .allowUnknownOption();
  program
    .command('playground')
    .description('write the steps as a web page')
    .requiredOption('--out <file>', 'the HTML file to write');
  program
    .command('lab [file...]')
    .description('compression experiments')
    .option('--out <file>', 'also write a page with charts');
}

function describeInstructorCommands(program: Command): void {
  program.commandsGroup('Teaching:');
  program
    .command('new <id>')
    .description('add a small, working exercise to edit')
    .option('--kind <kind>', 'function, class or program', 'function');
  program
    .command('import <dir>')
    .description('add a Kattis package, or a folder of .in and .out files, as an exercise')
    .requiredOption('--id <id>', 'the name of the new exercise');
  program
    .command('verify [id...]')
    .description('test the tests')
    .option('--mutants', 'list the changes to the reference that still score 100')
    .option('--fix', "rewrite the statements' examples and groups from the specs")
    .addOption(seed())
    .addOption(isolation());
  program
    .command('handout <dir> [id...]')
    .description('write a student repo, without solutions')
    .addOption(assignment());
  program
    .command('site [id...]')
    .description('write the course as web pages that need no install')
    .requiredOption('--out <dir>', 'the folder to write')
    .addOption(assignment());
  program
    .command('grade <class>')
    .description("grade a platform's download, or a folder with one entry per student")
    .requiredOption('--out <dir>', 'where the gradebook and the reports go')
    .option('--roster <file>', "the class list: the platform's own sheet, or any CSV")
    .addOption(assignment())
    .option('--overrides <file>', 'your own scores and extensions, as CSV')
    .option('--platform <name>', 'canvas, moodle, blackboard, brightspace, gradescope or folders')
    .option('--regrade', 'judge everything again')
    .addOption(unconfined())
    .option('--only <ids>', 'these exercises, joined by commas')
    .addOption(seed())
    .option('--jobs <n>', 'how many to judge at once')
    .option('--shard <i/n>', 'grade only the i-th of n parts')
    .addOption(isolation());
  program
    .command('merge <dir...>')
    .description('join graded shards')
    .requiredOption('--out <dir>', 'where the whole goes');
  program
    .command('autograder <platform>')
    .description('write a set-up for github, gitlab, gradescope or classroom50')
    .requiredOption('--out <path>', 'the folder, or for gradescope the zip')
    .addOption(unconfined())
    .addOption(assignment())
    .option('--only <ids>', 'these exercises, joined by commas')
    .addOption(seed());
  program
    .command('autograde <upload>', { hidden: true })
    .description('judge one upload, as the set-ups of autograder do')
    .option('--only <ids>', 'these exercises, joined by commas')
    .requiredOption('--format <name>', 'as for check')
    .option('--out <file>', 'write the report to a file, and print a log')
    .addOption(unconfined())
    .option('--summary <file>', 'append the result as Markdown');
}

/** Each command is a bundle of its own, so errors are told apart by name, not by class. */
function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (['UsageError', 'CourseError', 'Interrupted'].includes(error.name)) return error.message;
  if ('syscall' in error) return `${error.message}. Check the path and its permissions.`;
  return `bwt-kit itself failed. Please report this:\n${error.stack}`;
}

export async function main(argv: string[]): Promise<number> {
  // A reader such as `head` may stop early.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }
  const program = new Command('bwt-kit')
    .description('Graded exercises with a local judge.')
    .option('--course <dir>', 'use the course in this folder')
    .configureOutput({ outputError: (text, write) => write(safeText(text)) })
    .showHelpAfterError(`Run \`${command('--help')}\` to see the commands.`)
    .exitOverride();
  describeLearnerCommands(program);
  describeInstructorCommands(program);

  let exitCode = 0;
  for (const each of program.commands) {
    each.action(async () => {
      refuseOptionsKeptByNpm(
        each.name(),
        each.options.flatMap(({ long }) => long ?? []),
      );
      const file = `judge/cli/commands/${each.name()}.ts`;
      if (!existsSync(join(kitRoot, file)))
        throw new UsageError(
          `A handout has no \`${each.name()}\` command. Run it in the full kit.`,
        );
      const module: CommandModule = await loadKitModule(file);
      exitCode = await module.run(each.args, each.optsWithGlobals());
    });
  }
  try {
    const words = asMeant(argv.slice(2));
    const bare = /^(--course=[^\0]*|--course\0[^\0]*)?$/.test(words.join('\0'));
    await program.parseAsync(bare ? ['watch', ...words] : words, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    console.error(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${safeText(explain(error))}`);
    return 2;
  }
}
