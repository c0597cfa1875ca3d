// Where the boxes and arrows of a picture go: in columns, from left to right.
import * as dagre from '@dagrejs/dagre';
import { groupBy } from '../../collections.js';

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** The point is its centre. */
export type Rectangle = Point & Size;

export interface Layout extends Size {
  boxes: Rectangle[];
  /** For each arrow, the points that it passes. */
  routes: Point[][];
}

interface Drawing {
  setGraph(settings: object): void;
  setNode(id: string, size: Size): void;
  setEdge(from: string, to: string, label: object): void;
  graph(): Size;
  node(id: string): Rectangle;
  edge(from: string, to: string): { points: Point[] };
}

/** The published types of dagre do not resolve from an ES module. */
const { Graph, layout } = dagre as unknown as { Graph: new () => Drawing; layout: (drawing: Drawing) => void };

/** An arrow is the indexes of two boxes. */
export function layOut(sizes: readonly Size[], arrows: readonly (readonly [number, number])[]): Layout {
  const drawing = new Graph();
  drawing.setGraph({ rankdir: 'LR', nodesep: 6, edgesep: 3, ranksep: 56, marginx: 8, marginy: 8 });
  sizes.forEach((size, index) => drawing.setNode(String(index), { ...size }));
  for (const [from, to] of arrows) drawing.setEdge(String(from), String(to), {});
  layout(drawing);

  const boxes = sizes.map((_, index) => drawing.node(String(index)));
  const columnWidths = widenToColumns(boxes);
  const routes = arrows.map(([from, to]) =>
    routeOf(boxes[from]!, boxes[to]!, drawing.edge(String(from), String(to)).points, columnWidths),
  );
  const { width, height } = drawing.graph();
  return { width, height, boxes, routes };
}

/** With boxes of one width in a column, no arrow runs behind a wider neighbour. Returns the widths by centre. */
function widenToColumns(boxes: Rectangle[]): Map<number, number> {
  const widths = new Map<number, number>();
  for (const [centre, column] of groupBy(boxes, ({ x }) => Math.round(x))) {
    const widest = Math.max(...column.map(({ width }) => width));
    for (const box of column) box.width = widest;
    widths.set(centre, widest);
  }
  return widths;
}

/** From the side of one box to the side of the other, past the boxes in the columns between them. */
function routeOf(from: Rectangle, to: Rectangle, laidOut: Point[], columnWidths: Map<number, number>): Point[] {
  const direction = Math.sign(to.x - from.x);
  const side = ({ x, y }: Point, sign: number): Point => ({
    x: x + (sign * (columnWidths.get(Math.round(x)) ?? 0)) / 2,
    y,
  });
  // The layout alternates between a point in a gap and a point in a column.
  const inColumns = laidOut.slice(1, -1).filter((_, index) => index % 2 === 1);
  const across = inColumns.flatMap((point) => [side(point, -direction), side(point, direction)]);
  return [side(from, direction), ...across, side(to, -direction)];
}
