import { blackboard } from './blackboard.js';
import { brightspace } from './brightspace.js';
import { canvas } from './canvas.js';
import { gradescope } from './gradescope.js';
import { moodle } from './moodle.js';
import type { Platform } from './platform.js';

/** The most distinctive names come first, and a name belongs to the first platform that claims it. */
export const PLATFORMS: Platform[] = [gradescope, moodle, blackboard, brightspace, canvas];
