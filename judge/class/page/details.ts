/** What the page holds of one student, as JSON that is read only when they are opened. */
export interface Details {
  name: string;
  id: string;
  mark: string;
  sentences: string[];
  reports: { text: string; passed: boolean }[];
  /** `marked` are the lines that the feedback points at. */
  files: { path: string; text: string; marked: number[] }[];
}
