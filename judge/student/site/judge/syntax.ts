// What the linker must know of one file. The compiler only strips types, and checks next to nothing.
import { parse } from '@babel/parser';

type Program = ReturnType<typeof parse>['program'];
type Statement = Program['body'][number];
interface Node {
  type: string;
  start?: number | null;
  loc?: { start: Position } | null;
}

/** Lines count from 1, and columns from 0. */
export interface Position {
  line: number;
  column: number;
}

export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly loc?: Position,
  ) {
    super(message);
  }
}

export interface Import {
  specifier: string;
  loc?: Position;
  /** Absent for a call of `require` or `import`. */
  names?: string[];
}

export interface Syntax {
  imports: Import[];
  hasExports: boolean;
  /** Exported function declarations, which exist before the first line runs. */
  hoisted: string[];
  awaits: boolean;
  /** Where each `import.meta` starts. */
  metas: number[];
}

function walk(value: unknown, visit: (node: Node) => void): void {
  if (typeof value !== 'object' || value === null) return;
  if ('type' in value) visit(value as Node);
  for (const [key, part] of Object.entries(value)) if (key !== 'loc') walk(part, visit);
}

export function parseSource(text: string, isTypeScript: boolean): Program {
  const { program, errors } = parse(text, {
    sourceType: 'unambiguous',
    plugins: isTypeScript ? ['typescript'] : [],
    errorRecovery: true,
    attachComment: false,
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: isTypeScript,
  });
  // A type error fails nothing, so neither does a type that is declared twice.
  const fault = (errors ?? []).find(
    (error) =>
      error.syntaxPlugin !== 'typescript' &&
      !/\b(type|interface)\s+$/.test(text.slice(Math.max(0, error.pos - 20), error.pos)),
  );
  if (fault) throw fault;
  return program;
}

function importedNames(node: Statement): string[] {
  return (('specifiers' in node && node.specifiers) || []).flatMap((each) => {
    if (each.type === 'ImportDefaultSpecifier') return 'default';
    return 'imported' in each && each.imported.type === 'Identifier' ? each.imported.name : [];
  });
}

export function syntaxOf(text: string, isTypeScript: boolean): Syntax {
  const program = parseSource(text, isTypeScript);
  const syntax: Syntax = {
    imports: [],
    hasExports: program.body.some(({ type }) => type.startsWith('Export')),
    hoisted: program.body.flatMap((node) =>
      node.type === 'ExportNamedDeclaration' && node.declaration?.type === 'FunctionDeclaration'
        ? (node.declaration.id?.name ?? [])
        : [],
    ),
    awaits: program.extra?.topLevelAwait === true,
    metas: [],
  };
  const add = (source: Node, names?: string[]) => {
    if (source.type !== 'StringLiteral' || !('value' in source)) return;
    syntax.imports.push({ specifier: `${source.value}`, loc: source.loc?.start, names });
  };
  walk(program, (found) => {
    const node = found as Statement | Extract<Statement, { expression: unknown }>['expression'];
    if ('source' in node && node.source) add(node.source, importedNames(node as Statement));
    else if (node.type === 'TSImportEqualsDeclaration' && 'expression' in node.moduleReference)
      add(node.moduleReference.expression, []);
    else if (node.type === 'MetaProperty' && node.meta.name === 'import')
      syntax.metas.push(node.start ?? 0);
    else if (node.type === 'CallExpression' && node.arguments.length > 0) {
      const { callee } = node;
      if (callee.type === 'Import' || ('name' in callee && callee.name === 'require'))
        add(node.arguments[0]);
    } else if (node.type === 'TSModuleDeclaration' && !node.declare) {
      const inside = text.slice(node.start ?? 0, node.end ?? 0);
      if (!/\bexport\s+(const|let|var|function|class|enum|async)\b/.test(inside)) return;
      const message = 'A namespace cannot run on this page. Use a plain object, or another file.';
      throw new SyntaxFault(message, node.loc?.start);
    }
  });
  return syntax;
}
