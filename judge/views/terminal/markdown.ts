import type { ChalkInstance } from 'chalk';
import { lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import { safeText } from './safe-text.js';

/** Markdown laid out for a terminal. It reads the same without colour. */
export function renderMarkdown(markdown: string, colour: ChalkInstance, width: number): string {
  const inline = (tokens: Token[] = []): string =>
    (tokens as MarkedToken[])
      .map((token) => {
        if (token.type === 'strong') return colour.bold(inline(token.tokens));
        if (token.type === 'em') return colour.italic(inline(token.tokens));
        if (token.type === 'codespan')
          return colour.level > 0 ? colour.blue(token.text) : `\`${token.text}\``;
        if (token.type === 'link')
          return (
            inline(token.tokens) +
            (/^https?:/.test(token.href) && token.text !== token.href ? ` (${token.href})` : '')
          );
        if (token.type === 'br') return '\n';
        if ('tokens' in token && token.tokens) return inline(token.tokens);
        return 'text' in token ? token.text.replaceAll('\n', ' ') : '';
      })
      .join('');

  const indent = (text: string, first: string, rest = ' '.repeat(first.length)) =>
    text
      .split('\n')
      .map((line, i) => ((i === 0 ? first : rest) + line).trimEnd())
      .join('\n');

  function table({ header, rows }: Tokens.Table, room: number): string {
    const cells = [header, ...rows].map((row) => row.map((cell) => inline(cell.tokens)));
    const widths = header.map((_, column) =>
      Math.max(...cells.map((row) => stringWidth(row[column]))),
    );
    while (widths.reduce((sum, each) => sum + each + 2, -2) > room && Math.max(...widths) > 8) {
      widths[widths.indexOf(Math.max(...widths))]--;
    }
    const lines = cells.map((row) => {
      const parts = row.map((cell, column) =>
        wrapAnsi(cell, widths[column], { hard: true }).split('\n'),
      );
      const pad = (text: string, column: number) =>
        text + ' '.repeat(Math.max(0, widths[column] - stringWidth(text)));
      const height = Math.max(...parts.map((part) => part.length));
      return Array.from({ length: height }, (_, i) =>
        parts
          .map((part, column) => pad(part[i] ?? '', column))
          .join('  ')
          .trimEnd(),
      ).join('\n');
    });
    return [
      colour.bold(lines[0]),
      widths.map((each) => '─'.repeat(each)).join('  '),
      ...lines.slice(1),
    ].join('\n');
  }

  function block(token: MarkedToken, room: number): string {
    switch (token.type) {
      case 'heading': {
        const text = wrapAnsi(inline(token.tokens), room);
        const rule =
          token.depth > 2
            ? ''
            : `\n${(token.depth === 1 ? '═' : '─').repeat(Math.min(room, stringWidth(text)))}`;
        return colour.bold(text) + rule;
      }
      case 'code':
        return indent(token.text, '  ');
      case 'table':
        return table(token, room);
      case 'blockquote':
        return indent(blocks(token.tokens, room - 2), '│ ', '│ ');
      case 'list':
        return token.items
          .map((item, i) => {
            const bullet = token.ordered ? `${Number(token.start) + i}. ` : '• ';
            return indent(blocks(item.tokens, room - bullet.length), bullet);
          })
          .join(token.loose ? '\n\n' : '\n');
      case 'hr':
        return '─'.repeat(room);
      case 'paragraph':
      case 'text':
        return wrapAnsi(inline(token.tokens ?? [token]), room);
      default:
        return '';
    }
  }

  function blocks(tokens: Token[], room: number): string {
    return tokens
      .map((token) => block(token as MarkedToken, room))
      .filter(Boolean)
      .join('\n\n');
  }

  return blocks(lexer(safeText(markdown)), width);
}
