// How the folders and the modules depend on each other, in SVG.
import path from 'node:path';
import { commonFolder, installedPackageOf } from '../../disk/paths.js';
import type { MigrateResult } from '../../results.js';
import { groupBy } from '../../collections.js';
import { widthOf } from '../terminal/view.js';
import type { FileLinks } from './file-links.js';
import { graphOf, type Graph } from './graph.js';
import { markup, type Content, type Markup } from './html.js';
import { layOut, type Point, type Rectangle } from './layout.js';

interface Box {
  label: string;
  title: string;
  kind: 'plain' | 'changed' | 'new' | 'package';
  anchor?: string;
}

const BOX = { height: 22, padding: 16, cellWidth: 7.25 };

const packageOf = (name: string): ReturnType<typeof installedPackageOf> => installedPackageOf(name, path.posix);

export function picturesPart(links: FileLinks, { loads, files }: MigrateResult): Content {
  const changes = new Map(files.map((file) => [links.name(file.path), file]));
  // A package counts as one module and as one folder.
  const moduleOf = (file: string): string => packageOf(links.name(file))?.root ?? links.name(file);
  const folderOf = (name: string): string => (packageOf(name) ? name : `${path.posix.dirname(name)}/`);
  const moduleLinks = loads.map(({ from, to }) => ({ from: moduleOf(from), to: moduleOf(to) }));
  const modules = graphOf(moduleLinks);
  if (modules.nodes.length === 0) return markup`<p class="quiet">No stylesheet loads another.</p>`;
  const folders = graphOf(moduleLinks.map(({ from, to }) => ({ from: folderOf(from), to: folderOf(to) })));

  const plainBox = (name: string): Box => {
    const packageName = packageOf(name)?.name;
    return { label: packageName ?? name, title: name, kind: packageName ? 'package' : 'plain' };
  };
  const shared = commonFolder(modules.nodes.filter((name) => !packageOf(name)).map(folderOf), path.posix) ?? '.';
  const moduleBox = (name: string): Box => {
    if (packageOf(name)) return plainBox(name);
    const label = path.posix.relative(shared, name).replace(/(^|\/)_?([^/]+)\.s[ac]ss$/, '$1$2');
    const change = changes.get(name);
    if (!change) return { label, title: name, kind: 'plain' };
    return { label, title: name, kind: change.before ? 'changed' : 'new', anchor: links.anchor(change.path) };
  };

  return markup`<p class="quiet">As they are after the migration. An arrow points to what is loaded. Point at a box, or
      focus it, to see what it <span class="key loaded">loads</span> and what it is <span class="key loader">loaded by</span>.
      A <span class="key changed">changed</span> or <span class="key new">new</span> module leads to its diff.</p>
    ${folders.nodes.length > 0 && figure('Folders', folders, plainBox)}${figure('Modules', modules, moduleBox)}`;
}

function figure(caption: string, graph: Graph, boxOf: (node: string) => Box): Markup {
  const remarks = [
    graph.omitted > 0 && `The ${graph.nodes.length} with the most links are shown, and ${graph.omitted} are not. `,
    graph.arrows.length < graph.links.length && 'An arrow is left out where a longer way leads to the same box.',
  ];
  return markup`<details class="picture" open><summary>${caption} <span class="quiet">${remarks}</span></summary>
    <div class="canvas">${picture(caption, graph, graph.nodes.map(boxOf))}</div></details>`;
}

function picture(caption: string, { nodes, links, arrows }: Graph, boxes: Box[]): Markup {
  const ids = new Map(nodes.map((node, index) => [node, index]));
  const ends = arrows.map(({ from, to }) => [ids.get(from)!, ids.get(to)!] as const);
  const sizes = boxes.map(({ label }) => ({ width: widthOf(label) * BOX.cellWidth + BOX.padding, height: BOX.height }));
  const { width, height, boxes: places, routes } = layOut(sizes, ends);

  const outgoing = groupBy(links, ({ from }) => ids.get(from));
  const drawnBoxes = boxes.map((box, id) => {
    const loaded = (outgoing.get(id) ?? []).map(({ to }) => ids.get(to)!);
    return drawBox(box, places[id]!, id, loaded);
  });
  const marker = `arrow-${caption}`;
  const drawnArrows = ends.map(
    ([from, to], index) => markup`<path data-from="${from}" data-to="${to}" d="${curveThrough(routes[index]!)}"/>`,
  );
  return markup`<svg role="group" aria-label="${caption}" width="${Math.ceil(width)}" viewBox="0 0 ${Math.ceil(width)} ${Math.ceil(height)}" style="min-width:${Math.ceil(width * 0.6)}px">
    <marker id="${marker}" viewBox="0 0 6 6" refX="6" refY="3" markerWidth="6" markerHeight="6" markerUnits="userSpaceOnUse" orient="auto"><polygon points="0,0 6,3 0,6"/></marker>
    <g class="arrows" marker-end="url(#${marker})">${drawnArrows}</g>${drawnBoxes}</svg>`;
}

function drawBox(box: Box, { x, y, width, height }: Rectangle, id: number, loaded: number[]): Markup {
  const target = box.anchor ? markup`href="#${box.anchor}"` : markup`tabindex="0"`;
  return markup`<a class="box ${box.kind}" ${target} data-id="${id}" data-loads="${loaded.join(' ')}" transform="translate(${Math.round(x)} ${Math.round(y)})"><title>${box.title}</title><rect x="${-width / 2}" y="${-height / 2}" width="${width}" height="${height}" rx="4"/><text>${box.label}</text></a>`;
}

function curveThrough(points: Point[]): string {
  const at = (x: number, y: number): string => `${Math.round(x)},${Math.round(y)}`;
  return points
    .map(({ x, y }, index) => {
      const previous = points[index - 1];
      if (!previous) return `M${at(x, y)}`;
      const middle = (previous.x + x) / 2;
      return `C${at(middle, previous.y)} ${at(middle, y)} ${at(x, y)}`;
    })
    .join('');
}
