// Stylesheets that a script copies out of an installed package. Its next run would undo an edit, so they are a dependency.
import path from 'node:path';
import { ancestorsOf, installedPackageOf, isInside } from '../disk/paths.js';
import { isSassFile } from '../project/names.js';
import type { Package } from '../project/types.js';
import { commandsIn, folderOfAll, isFile, isFolder, namesIn, readManifest, readText } from './files.js';

const SCRIPT =
  /^(?:(?:gulp|grunt)file\..*|webpack\.mix\.js|(?:gnu)?makefile|justfile|rakefile|.*\.(?:sh|mk)|.*(?:copy|vendor|install|build).*\.[cm]?js)$/i;
const SCRIPT_FOLDER = /^(?:bin|scripts?|tools|tasks|gulp|grunt|gulpfile\.js|build)$/;
const SCRIPT_IN_FOLDER = /^[^.]+(?:\.(?:[cm]?[jt]s|sh))?$/;

const PATH = String.raw`(?:\{[\w,.-]*\}|[\w@./*-])+`;
const INSTALLED = new RegExp(String.raw`(?<![\w!.@/-])(?:\.\.?/)*(?:node_modules|bower_components)/${PATH}`, 'g');
/** `cp -r a b`, and `copySync(a, b)`, as far as `a`. */
const COPY_AHEAD = /(?:^|[\s.@;&(])(?:cp|cpx|cpy|cpr|ncp|rsync|cp_r|cpSync|copy\w*)(?:[ \t][^\n;&|]*|\([^)]*)$/;
/** `src(a).pipe(dest(b))` and `{ src: a, dest: b }`, from `a` on. A step between the two may compile. */
const DESTINATION = new RegExp(
  String.raw`^(?:[^()]*\)\s*\.pipe\(\s*(?:\w+\.)?dest\(|[^{}()]*?\b(?:dest|to)["']?\s*:)\s*["'\`](${PATH})`,
);

function scriptsIn(root: string): string[] {
  const files = namesIn(root).flatMap((name) => {
    const file = path.join(root, name);
    if (!SCRIPT_FOLDER.test(name) || !isFolder(file)) return SCRIPT.test(name) ? file : [];
    return namesIn(file).flatMap((inner) => (SCRIPT_IN_FOLDER.test(inner) ? path.join(file, inner) : []));
  });
  const texts = files.map((file) => (readText(file) ?? '').replace(/^\s*(?:#|\/\/).*/gm, '').replaceAll('\\\n', ''));
  return [...commandsIn(readManifest(root)), ...texts];
}

function copiesIn(script: string): { from: string; to: string }[] {
  return [...script.matchAll(INSTALLED)].flatMap(({ 0: from, index }) => {
    const [before, after] = [script.slice(Math.max(0, index - 200), index), script.slice(index + from.length)];
    const named = DESTINATION.exec(after)?.[1];
    if (named) return { from, to: named };
    if (!COPY_AHEAD.test(before)) return [];
    const operands = after.split(/[\n;&|{]|\)(?!\s*,)/)[0]!.match(new RegExp(PATH, 'g')) ?? [];
    const to = operands.findLast((one) => !one.startsWith('-') && !/^\d+$/.test(one));
    return to ? { from, to } : [];
  });
}

function stylesheetsAt(place: string): string[] {
  if (!isFolder(place)) return isSassFile(place) && isFile(place) ? [place] : [];
  return namesIn(place).flatMap((name) => (name === 'node_modules' ? [] : stylesheetsAt(path.join(place, name))));
}

/** The project's files that the copy writes. Tools differ in how much of the path they keep, so any end of it counts. */
function overwrittenBy(from: string, to: string, root: string): string[] {
  const base = ancestorsOf(from).find((one) => !/[*{]/.test(one))!;
  if (base !== from && !/(?:\*|s[ac]ss[\w,]*\}?)$/.test(from)) return [];
  if (isSassFile(to)) return isFile(to) ? [to] : [];
  const places = [to, path.join(to, path.basename(base))];
  if (!isFolder(base) && !isFile(base)) {
    // Before the install, only a folder that bears the package's name is known to hold its files.
    const place = places.findLast(isFolder);
    const parts = place ? path.relative(root, place).split(path.sep) : [];
    return parts.includes(path.basename(packageOf(base).name)) ? stylesheetsAt(place!) : [];
  }
  const names = stylesheetsAt(base).map((file) => path.relative(base, file));
  return places.flatMap((place) => names.map((name) => path.join(place, name))).filter(isFile);
}

function packageOf(file: string): Omit<Package, 'root'> {
  const { name, root } = installedPackageOf(file.replace('bower_components', 'node_modules'))!;
  return { name: name || path.basename(file), version: readManifest(root)?.version };
}

/** The `root` of each is a folder that holds only copies, or else one file. */
export function packageCopiesIn(root: string): Package[] {
  return scriptsIn(root)
    .flatMap(copiesIn)
    .flatMap((copy) => {
      const [from, to] = [path.resolve(root, copy.from), path.resolve(root, copy.to)];
      const files = isInside(root, to) && !installedPackageOf(to) ? overwrittenBy(from, to, root) : [];
      if (files.length === 0) return [];
      const folder = folderOfAll(files);
      const roots = stylesheetsAt(folder).every((file) => files.includes(file)) ? [folder] : files;
      const { name, version } = packageOf(from);
      return roots.map((one) => ({
        name: name.includes('*') ? path.basename(path.dirname(one)) : name,
        version,
        root: one,
      }));
    });
}
