// A baseline says how many findings of each id a file may have, so that a team can adopt `check` before it migrates.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { causeOf } from '../disk/failure.js';
import { relativePosix, shown } from '../disk/paths.js';
import { InputError } from '../errors.js';
import type { Finding } from '../results.js';
import { groupBy } from '../collections.js';

const VERSION = 1;
const HASHED_LENGTH = 200;

interface Baseline {
  version: typeof VERSION;
  /** By path from the baseline's folder, then by id. These alone decide how many findings are new. */
  counts: Record<string, Record<string, number>>;
  /** For each file, short hashes of the lines that had findings. They tell which findings to show as the new ones. */
  lines?: Record<string, string>;
}

export function writeBaseline(file: string, findings: readonly Finding[]): void {
  const files = sortedByKey(groupByFile(file, findings));
  const countsOf = (group: Finding[]): Record<string, number> =>
    Object.fromEntries(sortedByKey(groupBy(group, ({ id }) => id)).map(([id, { length }]) => [id, length]));
  const baseline: Baseline = {
    version: VERSION,
    counts: Object.fromEntries(files.map(([name, group]) => [name, countsOf(group)])),
    lines: Object.fromEntries(files.map(([name, group]) => [name, group.map(lineHash).sort().join(' ')])),
  };
  try {
    if (holdsSomethingElse(file)) throw new Error('the file exists and is no baseline');
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, `${JSON.stringify(baseline, null, 2)}\n`);
  } catch (error) {
    throw new InputError(`Cannot write the baseline ${shown(file)}: ${causeOf(error)}.`);
  }
}

/** The findings beyond the baseline's counts, and how many it covers. */
export function applyBaseline(file: string, findings: readonly Finding[]): { findings: Finding[]; known: number } {
  const { counts, lines } = readBaseline(file);
  const known = new Set<Finding>();
  for (const [name, inFile] of groupByFile(file, findings)) {
    const hashes = groupBy(lines?.[name]?.split(' ') ?? [], (hash) => hash);
    const recognised = new Set(inFile.filter((finding) => hashes.get(lineHash(finding))?.pop()));
    const oldestFirst = [...recognised, ...inFile.filter((finding) => !recognised.has(finding))];
    for (const [id, group] of groupBy(oldestFirst, (finding) => finding.id)) {
      for (const finding of group.slice(0, counts[name]?.[id] ?? 0)) known.add(finding);
    }
  }
  return { findings: findings.filter((finding) => !known.has(finding)), known: known.size };
}

/** A flag whose value was forgotten takes the next path, which must survive. A baseline with conflict markers may go. */
function holdsSomethingElse(file: string): boolean {
  const text = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').trim() : '';
  return !['', '{}'].includes(text) && !text.includes('"counts"');
}

function groupByFile(baselineFile: string, findings: readonly Finding[]): Map<string, Finding[]> {
  return groupBy(findings, (finding) => relativePosix(path.dirname(baselineFile), finding.file));
}

function sortedByKey<Value>(map: Map<string, Value>): [string, Value][] {
  return [...map].sort(([a], [b]) => (a < b ? -1 : 1));
}

function lineHash({ id, sourceLine }: Finding): string {
  return createHash('sha256')
    .update(`${id} ${sourceLine.trim().slice(0, HASHED_LENGTH)}`)
    .digest('hex')
    .slice(0, 6);
}

function readBaseline(file: string): Baseline {
  const unusable = (cause: string): InputError =>
    new InputError(`The baseline ${shown(file)} ${cause}. Write a new one with --write-baseline.`);
  if (!fs.existsSync(file)) throw unusable('does not exist');

  let data: unknown;
  try {
    data = JSON.parse(fs.readFileSync(file, 'utf8').trimStart());
  } catch (error) {
    throw unusable(`cannot be read (${causeOf(error)})`);
  }
  if (!isRecord(data) || typeof data.version !== 'number') throw unusable('has no version');
  if (data.version !== VERSION)
    throw unusable(`has version ${data.version}, but this sasslift reads version ${VERSION}`);

  const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
  const isWellFormed =
    isRecordOf(data.counts, (byId) => isRecordOf(byId, isCount)) &&
    isRecordOf(data.lines ?? {}, (hashes) => typeof hashes === 'string');
  if (!isWellFormed) throw unusable('does not hold counts by file and id');
  return data as unknown as Baseline;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isRecordOf(value: unknown, test: (member: unknown) => boolean): boolean {
  return isRecord(value) && Object.values(value).every(test);
}
