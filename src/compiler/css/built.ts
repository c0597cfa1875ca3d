// Compares all the CSS of two runs of a project's own build.
import postcss from 'postcss';
import { groupBy } from '../../collections.js';
import type { Difference } from './compare.js';
import { restoreHashes } from './hashes.js';

/** The text of each stylesheet, by its name. */
export type Sheets = ReadonlyMap<string, string>;

interface SheetDifference extends Pick<Difference, 'rule' | 'description'> {
  sheet: string;
}

export type Comparison = (before: string, after: string) => Promise<Iterable<Difference>>;

/** Hexadecimal anywhere in a path, or Rollup's eight characters at the end of a name. */
const HASH_IN_NAME = /(?<![a-z\d])[a-f\d]{6,}(?![a-z\d])|(?<=[.-])[\w-]{8}(?=(?:\.\w+)*\.css$)/gi;

function parsed(css: string): postcss.Root | undefined {
  try {
    return postcss.parse(css, { map: { prev: false } });
  } catch (error) {
    if (error instanceof postcss.CssSyntaxError) return undefined;
    throw error;
  }
}

/** Whether the text is CSS with a declaration in it, and not a log or an empty stylesheet. */
export function hasStyles(text: string): boolean {
  const isOutsideRules = ({ parent }: postcss.Declaration): boolean =>
    parent instanceof postcss.Rule ? parent.selector === '' : parent?.type === 'root';
  return parsed(text)?.walkDecls((declaration) => (isOutsideRules(declaration) ? undefined : false)) === false;
}

/** Builds put dates and the names of source maps into comments. */
function withoutComments(sheets: Sheets): Map<string, postcss.Root | string> {
  return new Map(
    [...sheets].map(([name, css]) => {
      const root = parsed(css);
      root?.walkComments((comment) => void comment.remove());
      return [name, root ?? css];
    }),
  );
}

export async function compareSheets(before: Sheets, after: Sheets, compare: Comparison): Promise<SheetDifference[]> {
  const [old, now] = [withoutComments(before), withoutComments(after)];
  const rootsOf = (sheets: typeof old): postcss.Root[] => [...sheets.values()].filter((one) => typeof one !== 'string');
  const restore = restoreHashes(rootsOf(old), rootsOf(now));
  const lost = new Map([...old].map(([name, sheet]) => [name, sheet.toString()]));
  const gained = new Map([...now].map(([name, sheet]) => [name, restore(sheet.toString())]));
  const found: SheetDifference[] = [];

  /** Compares the sheets whose names have one key, and takes them off the lists. */
  const pairUp = async (keyOf: (name: string) => string, onlyEqual: boolean): Promise<void> => {
    const successors = groupBy(gained.keys(), keyOf);
    for (const [sheet, css] of lost) {
      for (const successor of (successors.get(keyOf(sheet)) ?? []).filter((name) => gained.has(name))) {
        const differences = [...(await compare(css, gained.get(successor)!))];
        if (onlyEqual && differences.length > 0) continue;
        for (const { rule, description } of differences) found.push({ sheet, rule, description });
        lost.delete(sheet);
        gained.delete(successor);
        break;
      }
    }
  };
  const withoutHash = (name: string): string => name.replace(HASH_IN_NAME, '');
  await pairUp((name) => name, false);
  await pairUp(withoutHash, true);
  await pairUp(withoutHash, false);
  await pairUp(() => '', true);

  const alone = (sheets: Sheets, description: string): SheetDifference[] =>
    [...sheets].flatMap(([sheet, css]) => (css.trim() ? { sheet, rule: '', description } : []));
  return [...found, ...alone(lost, 'This CSS is no longer built.'), ...alone(gained, 'This CSS is new.')];
}
