// What `site` writes for the page to read.

export interface SiteExercise {
  id: string;
  title: string;
  /** HTML, as each hint is. */
  statement: string;
  hints: string[];
  starter: string;
  /** Files that come with the starter, by their paths from it. A learner can only read them. */
  given: Record<string, string>;
  /** The address of its `Pack`. */
  pack: string;
}

/** Where a given file is among the learner's. Two exercises may give files of one name. */
export const givenPath = (id: string, file: string) => `exercises/${id}/${file}`;

export interface SiteCourse {
  title: string;
  /** Sites that share this name share a learner's work, as the homeworks of one course should. */
  storageName: string;
  /** A line about the assignment, if there is one. */
  about?: string;
  parts: { title: string; exercises: string[] }[];
  exercises: SiteExercise[];
  /** The address of the `JudgeScripts`. */
  judge: string;
  /** The address of the playground, and the exercises that it draws. */
  playground?: { address: string; ids: string[] };
}

/** Bytes, gzipped and in base 64. */
export type Packed = string;

export interface JudgeScripts {
  worker: Packed;
  harness: Packed;
  /** The names of Node's modules. */
  builtins: string[];
}

/** What a handout holds for one exercise. */
export interface Pack {
  spec: string;
  trace?: string;
  /** The files that the spec reads, to load and to check answers. */
  data: Record<string, Packed>;
  /** Each piece of prepared data by its name. */
  prepared: Record<string, Packed>;
}

export async function unpack(packed: Packed): Promise<Uint8Array> {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream('gzip'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export const unpackText = async (packed: Packed) => new TextDecoder().decode(await unpack(packed));
