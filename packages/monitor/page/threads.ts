/** A row for each thread, with its shards by processor. A shard that moves glides to its new row. */
import { mostOf } from '../src/totals.js';
import type { ShardView, View } from '../src/view.js';
import { counted, percent, printable, shortened } from '../src/words.js';
import { bar, byId, html, setText } from './dom.js';

const GLIDE = { duration: 900, easing: 'ease-in-out' };
const HIGHLIGHT_MS = 5000;
const MOST_GLIDING = 200;
const MOVES_LISTED = 3;
/** The hottest colour stands for at least this load, so that noise does not look like heat. */
const LEAST_SCALE = 0.05;
const STATES = {
  free: '',
  awaiting: ', awaiting',
  held: ', held back',
  stuck: ', stuck',
  elsewhere: '',
};

interface Cell {
  readonly element: HTMLElement;
  readonly processor: number;
  readonly shard: number;
  /** Undefined while the shard runs on another member. */
  thread: number | undefined;
  movedMs: number;
  look: string;
}

export class Threads {
  private readonly cells: Cell[];
  private readonly rows: { loadBar: HTMLElement; groups: HTMLElement }[];
  private readonly moves: string[] = [];
  private view: View;

  constructor(view: View) {
    const count = view.shards.length;
    const area = byId('threads');
    this.view = view;
    area.className = count <= 160 ? 'few' : count <= 2500 ? 'many' : 'countless';
    this.cells = view.processors.flatMap(({ shards }, processor) =>
      Array.from({ length: shards }, (_, shard) => {
        const element = html('i', 'shard', area.className === 'few' ? String(shard) : '');
        return { element, processor, shard, thread: undefined, movedMs: -Infinity, look: '' };
      }),
    );
    this.rows = view.threads.map(() => ({
      loadBar: html('span', 'load-bar'),
      groups: html('div', 'groups'),
    }));
    area.replaceChildren(
      ...this.rows.map(({ loadBar, groups }, thread) =>
        html(
          'div',
          'thread',
          html('div', 'head', html('b', '', `Thread ${thread}`), loadBar),
          groups,
        ),
      ),
    );
    area.onmouseover = ({ target }) =>
      this.explain(this.cells.findIndex(({ element }) => element === target));
  }

  show(view: View): void {
    const { cells, rows } = this;
    this.view = view;
    view.threads.forEach((load, thread) =>
      rows[thread]!.loadBar.replaceChildren(bar(load), html('span', '', percent(load))),
    );
    this.place(view);
    const scale = Math.max(
      mostOf(view.shards, ([, load]) => load),
      LEAST_SCALE,
    );
    const nowMs = performance.now();
    view.shards.forEach((shard, at) => paint(cells[at]!, shard, scale, nowMs));
    setText(byId('hottest'), `${percent(scale)} of a thread`);
    const latest = this.moves.length > 0 ? ` Latest: ${this.moves.join('; ')}.` : '';
    setText(byId('moves'), `${counted(view.moves, 'move')} since the start.${latest}`);
  }

  private place({ shards, processors }: View): void {
    const changed = new Set<number | undefined>();
    const origins = new Map<Cell, DOMRect>();
    shards.forEach(([owner, , , state], at) => {
      const cell = this.cells[at]!;
      const thread = state === 'elsewhere' ? undefined : owner;
      if (thread === cell.thread) return;
      changed.add(thread).add(cell.thread);
      if (thread !== undefined && cell.thread !== undefined) {
        if (origins.size < MOST_GLIDING) origins.set(cell, cell.element.getBoundingClientRect());
        cell.movedMs = performance.now();
        this.moves.unshift(
          `${shortened(processors[cell.processor]!.name, 24)} ${cell.shard} from thread ${cell.thread} to ${thread}`,
        );
        this.moves.splice(MOVES_LISTED);
      }
      cell.thread = thread;
    });
    for (const thread of changed) if (thread !== undefined) this.fill(thread);
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    const glides = Array.from(origins, ([{ element }, from]) => ({
      element,
      from,
      to: element.getBoundingClientRect(),
    }));
    for (const { element, from, to } of glides)
      element.animate(
        { transform: [`translate(${from.x - to.x}px, ${from.y - to.y}px)`, 'none'] },
        GLIDE,
      );
  }

  private fill(thread: number): void {
    const lists = new Map<number, HTMLElement>();
    for (const { element, processor, thread: owner } of this.cells) {
      if (owner !== thread) continue;
      if (!lists.has(processor)) lists.set(processor, html('div', 'shards'));
      lists.get(processor)!.append(element);
    }
    this.rows[thread]!.groups.replaceChildren(
      ...Array.from(lists, ([processor, list]) =>
        html(
          'div',
          'group',
          html('span', 'name', shortened(this.view.processors[processor]!.name, 28)),
          list,
        ),
      ),
    );
  }

  private explain(at: number): void {
    if (at === -1) return;
    const { element, processor, shard } = this.cells[at]!;
    const [, load, backlog, state] = this.view.shards[at]!;
    const name = printable(this.view.processors[processor]!.name);
    element.title = `${name}, shard ${shard}: load ${(100 * load).toFixed(1)}%, backlog ${backlog}${STATES[state]}`;
  }
}

/** Most shards have low loads, so the root gives those more of the colours. */
function paint(cell: Cell, [, load, , state]: ShardView, scale: number, nowMs: number): void {
  const heat = Math.round(Math.sqrt(load / scale) * 20) / 20;
  const className = `shard ${state}${heat > 0.55 ? ' hot' : ''}${nowMs - cell.movedMs < HIGHLIGHT_MS ? ' moved' : ''}`;
  if (cell.look === className + heat) return;
  cell.look = className + heat;
  cell.element.className = className;
  cell.element.style.setProperty('--heat', String(heat));
}
