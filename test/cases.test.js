// Runs each test/cases/**/*.hrx through `check` and `migrate`. One case: `npx ava test/cases.test.js -m '*name*'`.
//
// An archive holds these files:
//   any path         The project. Top-level `entry*` files are named on the command line; without any, the folder is.
//   case.json        Optional:
//                      options    As the API takes them, with paths relative to the project.
//                      random     true if it calls random() or unique-id(), which are then fixed for the comparison.
//                      compile    false if plain Sass cannot build it, or its CSS is meant to change.
//                      unchecked  Ids that the compilers warn of and `check` is not expected to report.
//   expected/<path>  Each file that is changed or created.
//   expected.txt     What is not routine, a line each; absent when there is nothing:
//                      exit 1, or exit 2 with the error
//                      left <place> <id>        a leftover
//                      notice <place>           a notice that leaves work to do
//                      blocked by <package> <version>, <n> sites
//                      unwarned <place> <id>    a finding of `check` where no compiler warns
//
// `UPDATE=1` writes the last two kinds. Read what it wrote. It cannot bless a failure of these, which hold for all cases:
// Sass's official hosts give the same CSS before and after, on every version that the verdict names; `check` reports
// each of their warnings at its place; exit 0 leaves no warning; a second run changes nothing; `check` then agrees.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import glob from 'fast-glob';
import { ExpectedCss } from '../build/src/compiler/css/difference.js';
import { check, Compilers, InputError, migrate } from '../build/src/index.js';
import { CHECKOUT } from './support/executable.js';
import { parseHrx, printHrx } from './support/hrx.js';
import { compileOnDisk, stopReferenceCompilers, withoutChance } from './support/reference-compilers.js';
import { readTree, relative, scratch } from './support/scratch.js';

const CASES = path.join(CHECKOUT, 'test/cases');
const compilers = new Compilers();
test.after.always(() => Promise.all([compilers.close(), stopReferenceCompilers()]));

const pick = (files, wanted) => Object.fromEntries(Object.entries(files).filter(([name, text]) => wanted(name, text)));
const mapFiles = (files, change) => Object.fromEntries(Object.entries(files).map(([name, text]) => change(name, text)));
const isExpectation = (name) => name === 'expected.txt' || name.startsWith('expected/');
const placeOf = (folder, { file, line, column }) => `${relative(folder, file)}:${line}:${column}`;

/** What the official compilers make of `files`, for each entry point and release. */
async function witness(t, files, entries, { random, options }) {
  const folder = scratch(t, files);
  const fixed =
    random &&
    scratch(
      t,
      mapFiles(files, (name, text) => [name, withoutChance(text)]),
    );
  const compile = async (release, entry) => {
    const { css, error, warnings } = await compileOnDisk(release, folder, entry, options);
    return { css: fixed && !error ? (await compileOnDisk(release, fixed, entry, options)).css : css, error, warnings };
  };
  const results = await Promise.all(entries.map((entry) => Promise.all([compile(1, entry), compile(2, entry)])));
  const counted = ({ only, skip, from }, id) =>
    (only?.includes(id) ?? true) && !skip?.includes(id) && !(from === 2 && id === 'slash-div');
  const warnings = results.flat().flatMap((result) => result.warnings);
  return {
    on: (release, index) => results[index][release - 1],
    warnings: [...new Set(warnings)].filter((warning) => counted(options, warning.split(' ').at(-1))),
  };
}

async function assertSameCss(t, { verdicts }, before, after, { options }) {
  for (const [index, { provenOn, file }] of verdicts.entries()) {
    const original = before.on(options.from ?? 1, index);
    if (original.error && provenOn.length === 0) continue;
    for (const release of new Set([options.from ?? 1, ...provenOn.map((version) => parseInt(version))])) {
      const { css, error } = after.on(release, index);
      const problem = error ?? (await new ExpectedCss(original.css).differenceTo(css))?.description;
      t.is(problem, undefined, `${path.basename(file)} keeps its CSS on Sass ${release}`);
    }
  }
}

/** Asserts that `check` found what the compilers warn of, and returns what it found beyond that. */
function compareWithWarnings(t, findings, warnings, { unchecked = [] }) {
  const placeOnly = (line) => line.slice(0, line.lastIndexOf(' '));
  const places = new Set(findings.map(placeOnly));
  // Sass adds a `global-builtin` warning to a call such as darken(), which is one site with one fix.
  const isFound = (warning) =>
    findings.includes(warning) || (warning.endsWith(' global-builtin') && places.has(placeOnly(warning)));
  const checked = warnings.filter((warning) => !unchecked.some((id) => warning.endsWith(` ${id}`)));
  t.deepEqual(
    checked.filter((warning) => !isFound(warning)),
    [],
    'check reports each warning of the compilers',
  );
  return findings.filter((finding) => !warnings.includes(finding));
}

function reportOf(folder, { exitCode, leftovers, notices, dependencies }) {
  return [
    ...(exitCode === 0 ? [] : [`exit ${exitCode}`]),
    ...leftovers.map((leftover) => `left ${placeOf(folder, leftover)} ${leftover.id}`),
    ...notices
      .filter(({ blocking }) => blocking)
      .map(({ location }) => `notice ${location ? placeOf(folder, location) : ''}`.trim()),
    ...dependencies.map(({ name, version, sites }) => `blocked by ${name} ${version}, ${sites} sites`),
  ];
}

/** Migrates the project, asserts what holds for all cases, and returns the files after it and the lines of its report. */
async function runCase(t, inputs, settings) {
  const cwd = scratch(t, inputs);
  const named = Object.keys(inputs).filter((name) => /^entry[^/]*\.s[ac]ss$/.test(name));
  const options = { ...(named.length > 0 && { paths: named }), ...settings.options, cwd };
  let found, result;
  try {
    found = await check(options, { compilers });
    result = await migrate(options, { compilers });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = error.message.split('\n')[0].replaceAll(cwd + path.sep, '');
    return {
      files: readTree(cwd),
      report: [`exit 2 ${error.location ? `${placeOf(cwd, error.location)} ` : ''}${message}`],
    };
  }
  if (result.undoPatch) fs.rmSync(path.dirname(result.undoPatch), { recursive: true });
  const files = readTree(cwd);
  const report = reportOf(cwd, result);

  if (settings.compile !== false) {
    const entries = result.verdicts.map(({ file }) => relative(cwd, file));
    const [before, after] = await Promise.all([inputs, files].map((side) => witness(t, side, entries, settings)));
    await assertSameCss(t, result, before, after, settings);
    const findings = found.findings.map((finding) => `${placeOf(cwd, finding)} ${finding.id}`);
    report.push(...compareWithWarnings(t, findings, before.warnings, settings).map((line) => `unwarned ${line}`));
    if (result.exitCode === 0) compareWithWarnings(t, [], after.warnings, settings);
  }

  const again = await migrate({ ...options, dryRun: true }, { compilers });
  t.deepEqual(
    again.files.map(({ afterText }) => afterText),
    [],
    'a second run changes nothing',
  );
  t.is(again.exitCode, result.exitCode, 'a second run ends the same way');
  if (result.exitCode === 0)
    t.deepEqual((await check(options, { compilers })).findings, [], 'check finds nothing after exit 0');
  return { files, report };
}

for (const name of glob.sync('**/*.hrx', { cwd: CASES }).sort()) {
  // In turn, so that the time limit of a compile does not run while other cases hold the thread.
  test.serial(name.slice(0, -'.hrx'.length), async (t) => {
    const archive = parseHrx(fs.readFileSync(path.join(CASES, name), 'utf8'));
    const given = pick(archive, (file) => !isExpectation(file));
    const inputs = pick(given, (file) => file !== '' && file !== 'case.json');
    const { files, report } = await runCase(t, inputs, { options: {}, ...JSON.parse(given['case.json'] ?? '{}') });

    const changed = pick(files, (file, text) => inputs[file] !== text);
    const actual = mapFiles(changed, (file, text) => [`expected/${file}`, text]);
    if (report.length > 0) actual['expected.txt'] = `${report.join('\n')}\n`;
    if (process.env.UPDATE) fs.writeFileSync(path.join(CASES, name), printHrx({ ...given, ...actual }));
    const expected = process.env.UPDATE ? actual : pick(archive, isExpectation);
    t.deepEqual(parseHrx(printHrx(actual)), parseHrx(printHrx(expected)));
  });
}
