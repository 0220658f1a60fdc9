import { mergeShards } from '../../class/merge.js';

export async function run(folders: string[], { out }: { out: string }): Promise<number> {
  return mergeShards(folders, out);
}
