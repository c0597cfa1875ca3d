// What `--dedupe` did to the cascade of each entry point.
import type { RulePair } from '../compiler/drift/swaps.js';
import type { Proof } from '../compiler/proof.js';
import { entryOf } from '../project/entry-key.js';
import type { Project } from '../project/types.js';

export async function swapsIn(
  proof: Proof,
  original: Project,
  project: Project,
): Promise<(RulePair & { file: string })[]> {
  const { swapsBetween } = await import('../compiler/drift/swaps.js');
  const ofEntry = async (entry: string): Promise<(RulePair & { file: string })[]> => {
    const [before, after] = await Promise.all(
      [original, project].map((side) => proof.compile(proof.release, side, entry)),
    );
    const file = project.source(entryOf(project, entry).id).path;
    return before!.css === after!.css ? [] : swapsBetween(before!.css, after!.css).map((pair) => ({ file, ...pair }));
  };
  return (await Promise.all(proof.entries.map(ofEntry))).flat();
}
