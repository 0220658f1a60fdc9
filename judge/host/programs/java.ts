const NOT_CODE =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"""[\s\S]*?(?:"""|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/g;
const PARTS =
  /[{};]|\bpublic\b|(?<!\.)\b(?:class|enum|interface|record)\s+([\p{L}\p{N}_$]+)|\bvoid\s+main\s*\(/gu;

/** The class that a Java file must be named for, and the one to start, each if there is one. */
export function javaClasses(source: string): { file?: string; main?: string } {
  const code = source.replace(NOT_CODE, ' ');
  const [, inPackage] = /^\s*package\s+([\w.]+)\s*;/m.exec(code) ?? [];
  const open: (string | undefined)[] = [];
  const mains: string[] = [];
  let file: string | undefined;
  let next: string | undefined;
  let isPublic = false;
  for (const [part, name] of code.matchAll(PARTS)) {
    if (part === 'public') isPublic = true;
    else if (name) {
      next = name;
      if (isPublic && open.length === 0) file ??= name;
    } else if (part.startsWith('void')) {
      if (open.length > 0 && open.every(Boolean)) mains.push(open.join('$'));
    } else {
      if (part === '{') open.push(next);
      if (part === '}') open.pop();
      [next, isPublic] = [undefined, false];
    }
  }
  const main = [file, 'Main'].find((name) => name && mains.includes(name)) ?? mains[0];
  return { file, main: main && (inPackage ? `${inPackage}.${main}` : main) };
}
