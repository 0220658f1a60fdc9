/** Something wrong with an exercise. `message` says how to mend it. */
export interface Problem {
  file: string;
  message: string;
}
