import * as v from 'valibot';

const Command = v.pipe(v.array(v.string()), v.minLength(1, 'needs the name of a tool'));
const Extension = v.pipe(v.string(), v.regex(/^\.[a-z0-9+]+$/, 'must look like ".py"'));
const Pattern = v.pipe(
  v.string(),
  v.check((text) => {
    try {
      return Boolean(new RegExp(text));
    } catch {
      return false;
    }
  }, 'is not a regular expression'),
);

/** A row of the table of languages. docs/programs.md explains each field. */
export const LanguageRow = v.strictObject({
  name: v.string(),
  extensions: v.pipe(v.array(Extension), v.minLength(1, 'needs an extension')),
  compile: v.optional(Command),
  run: Command,
  timeMultiplier: v.optional(v.pipe(v.number(), v.gtValue(0, 'must be over 0')), 1),
  /** Completes "Install …". */
  install: v.optional(v.string()),
  /** Debian's, which the set-ups of autograders install. */
  packages: v.optional(
    v.array(v.pipe(v.string(), v.regex(/^[a-z0-9][a-z0-9+.-]*$/, 'is not the name of a package'))),
  ),
  /** A program that does nothing. If even this fails, the machine is at fault. */
  blank: v.optional(v.string()),
  /** Arguments that make the tool print its real path, as the PATH may hold only a stand-in. */
  locate: v.optional(v.array(v.string())),
  /** Its first group names another file of the program. */
  imports: v.optional(Pattern),
  /** What the runtime prints when it has reached the memory limit that it was told. */
  outOfMemory: v.optional(Pattern),
  /** The file must be named for its public class, and {main} is the class that has `main`. */
  classes: v.optional(v.boolean()),
  /** More folders that the tools must see under `os` isolation. */
  folders: v.optional(v.array(v.string())),
  /** The commands on Windows, where they differ. */
  windows: v.optional(v.partial(v.strictObject({ compile: Command, run: Command }))),
});

export type Language = v.InferOutput<typeof LanguageRow> & { key: string };
