import { escapeCodeUnits } from '../../engine/values/literal.js';

/** Control characters, and those that turn the direction of text or break a line unseen. */
const ACTIVE = /(?![\n\t])[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufffe\uffff]/gu;

/** Someone else's text, made harmless to a terminal. Line breaks and tabs stay. */
export function safeText(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(ACTIVE, escapeCodeUnits);
}

/** The same, kept to one line, as a name must be. */
export function safeLine(text: string): string {
  return safeText(text).replace(/[\n\t]/g, escapeCodeUnits);
}

/** The same, for a CI log, whose runner obeys `::command` at the start and `##[command]` anywhere. */
export function logLine(text: string): string {
  return safeLine(text).replace(/(?<=^\s*):(?=:)|(?<=##(vso)?)\[/gi, escapeCodeUnits);
}
