import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { highlightSelectionMatches, searchKeymap } from '@codemirror/search';
import { Annotation, EditorState, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';

const setSuspect = StateEffect.define<DecorationSet>();
/** Marks a change that came from storage, and so need not be saved. */
const stored = Annotation.define<true>();

/** The mark follows its line about, and goes when that line is edited. */
const suspectLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, startState }) {
    for (const effect of effects) if (effect.is(setSuspect)) return effect.value;
    const untouched = (from: number) => !changes.touchesRange(from, startState.doc.lineAt(from).to);
    return marks.update({ filter: untouched }).map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

const EDITING = [
  [lineNumbers(), highlightActiveLine(), highlightActiveLineGutter(), drawSelection()],
  [history(), indentOnInput(), bracketMatching(), closeBrackets(), highlightSelectionMatches()],
  EditorView.lineWrapping,
  // Suggestions wait for Ctrl-Space, so that Enter always starts a new line.
  autocompletion({ activateOnTyping: false }),
  [javascript({ typescript: true }), syntaxHighlighting(classHighlighter), suspectLine],
  keymap.of([
    // The page runs the code on these.
    ...['Ctrl-Enter', 'Mod-Enter'].map((key) => ({ key, run: () => true })),
    ...[...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap, indentWithTab],
  ]),
];

/** One view over many files, each with its own cursor and its own undo. */
export class Editor {
  file = '';
  private readonly view: EditorView;
  private readonly states = new Map<string, EditorState>();

  constructor(
    parent: HTMLElement,
    private readonly onEdit: (file: string, text: string) => void,
  ) {
    this.view = new EditorView({ parent });
  }

  /** Shows a file, and brings it up to date if `text` has changed elsewhere. */
  show(file: string, text: string, readOnly: boolean): void {
    if (file !== this.file) {
      this.states.set(this.file, this.view.state);
      this.file = file;
      this.view.setState(this.states.get(file) ?? this.stateFor(file, text, readOnly));
    }
    const old = this.view.state.doc.toString();
    if (old === text) return;
    let from = 0;
    while (from < old.length && old[from] === text[from]) from++;
    const changes = { from, to: old.length, insert: text.slice(from) };
    this.view.dispatch({ changes, annotations: stored.of(true) });
  }

  /** Marks a line of the file that is showing, or with none clears the mark. */
  mark(line?: number, reason = ''): void {
    const { doc } = this.view.state;
    const from = line && line <= doc.lines ? doc.line(line).from : undefined;
    const mark = Decoration.line({ class: 'cm-suspect', attributes: { title: reason } });
    const effects =
      from === undefined
        ? [setSuspect.of(Decoration.none)]
        : [setSuspect.of(Decoration.set(mark.range(from))), EditorView.scrollIntoView(from)];
    this.view.dispatch({ effects });
  }

  focus(at?: { line: number; column: number }): void {
    const { doc } = this.view.state;
    if (at) {
      const { from, to } = doc.line(Math.min(at.line, doc.lines));
      const anchor = Math.min(from + at.column - 1, to);
      this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
    }
    this.view.focus();
  }

  private stateFor(file: string, doc: string, readOnly: boolean): EditorState {
    const labels = { 'aria-label': `Code of ${file}`, 'aria-describedby': 'keys', tabindex: '0' };
    const extensions = [
      EDITING,
      EditorState.readOnly.of(readOnly),
      EditorView.contentAttributes.of(labels),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((change) => change.annotation(stored)))
          this.onEdit(file, state.doc.toString());
      }),
    ];
    return EditorState.create({ doc, extensions });
  }
}
