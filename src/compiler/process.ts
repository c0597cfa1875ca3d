// One running compiler, and the compilations in flight on it.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { InputError } from '../errors.js';
import type { Binary } from './binary.js';
import { Inbound, Outbound, ProtocolError } from './protocol.js';
import { type Fields, type Message, packet, packetReader } from './wire.js';

export interface Limits {
  /** By default it grows with what a compile has read. */
  seconds?: number;
  megabytes: number;
}

/** The host's side of one compilation. */
export interface Conversation {
  request: Fields;
  readonly charactersRead: number;
  /** Takes each message but the last, and returns the reply that it needs, if any. */
  receive(message: Message): Fields | Promise<Fields> | undefined;
}

export type Outcome =
  | { response: Message }
  /** Why this compilation was stopped. */
  | { stopped: string }
  /** The process died under it, perhaps through the fault of another compilation. */
  | { interrupted: string };

interface Running {
  conversation: Conversation;
  bytesReceived: number;
  finish(outcome: Outcome): void;
  fail(error: unknown): void;
}

/** A stylesheet that logs without end fills our memory, not the compiler's. */
const MAX_BYTES_RECEIVED = 256 * 2 ** 20;

const BASE_SECONDS = 15;
const CHARACTERS_PER_SECOND = 10_000;
const TICK_MS = 100;

/** How many compilations share the cores, in all compilers. */
let underWay = 0;

/** Time counts in ticks, so that it stands still while we are too busy to hear the compiler, and by its share of a core. */
function afterSeconds(seconds: () => number, expire: () => void): NodeJS.Timeout {
  let ticks = 0;
  const tick = (): number => (ticks += Math.min(1, availableParallelism() / underWay));
  return setInterval(() => tick() * TICK_MS >= seconds() * 1000 && expire(), TICK_MS);
}

export class CompilerProcess {
  alive = true;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #running = new Map<number, Running>();
  readonly #limits: Limits;
  #lastId = 0;
  #startFailure: InputError | undefined;

  /** The compiler exits when its input closes, so it does not outlive us even when we are killed. */
  constructor({ dart, snapshot }: Binary, limits: Limits) {
    this.#limits = limits;
    const args = [`--old_gen_heap_size=${limits.megabytes}`, snapshot, '--embedded'];
    const child = (this.#child = spawn(dart, args, { cwd: path.dirname(dart), windowsHide: true }));
    child.stdout.on(
      'data',
      packetReader((id, message) => this.#receive(id, message)),
    );
    child.stderr.on('data', (chunk: Buffer) => {
      if (/exhausted heap|out of memory/i.test(chunk.toString())) {
        this.stop(`needed more than ${limits.megabytes} MB of memory`);
      }
    });
    child.on('close', (code, signal) => this.stop(`made the compiler exit with ${signal ?? code}`));
    child.on('error', (error) => {
      this.#startFailure = new InputError(`The Sass compiler did not start (${error.message}). Try --no-verify.`);
      for (const running of this.#running.values()) running.fail(this.#startFailure);
    });
    // A write to a dead compiler is reported by 'close'.
    child.stdin.on('error', () => {});
    // An idle compiler does not keep Node running; each compilation's timer does.
    for (const handle of [child, child.stdin, child.stdout, child.stderr]) (handle as Socket).unref();
  }

  async run(conversation: Conversation): Promise<Outcome> {
    if (this.#startFailure) throw this.#startFailure;
    const id = ++this.#lastId;
    const seconds = (): number =>
      this.#limits.seconds ?? BASE_SECONDS + Math.floor(conversation.charactersRead / CHARACTERS_PER_SECOND);
    const timer = afterSeconds(seconds, () => this.#abort(id, `did not finish within ${seconds()} s`));
    underWay++;
    try {
      return await new Promise((finish, fail) => {
        this.#running.set(id, { conversation, bytesReceived: 0, finish, fail });
        this.#send(id, { [Inbound.compile]: conversation.request });
      });
    } finally {
      underWay--;
      clearInterval(timer);
      this.#running.delete(id);
    }
  }

  /** Kills the compiler. The protocol has no way to end one compilation alone. */
  stop(reason: string): void {
    this.alive = false;
    this.#child.kill('SIGKILL');
    const outcome = this.#running.size === 1 ? { stopped: reason } : { interrupted: reason };
    for (const running of this.#running.values()) running.finish(outcome);
  }

  #abort(id: number, reason: string): void {
    this.#running.get(id)?.finish({ stopped: reason });
    this.stop(reason);
  }

  #send(id: number, fields: Fields): void {
    this.#child.stdin.write(packet(id, fields));
  }

  #receive(id: number, message: Message): void {
    if (!this.alive) return;
    if (message.has(Outbound.error)) {
      const [problem] = message.message(Outbound.error).string(ProtocolError.message).split('\n');
      return this.#abort(id, `made the compiler fail: ${problem}`);
    }
    const running = this.#running.get(id);
    if (!running) return;
    if (message.has(Outbound.compile)) return running.finish({ response: message.message(Outbound.compile) });
    running.bytesReceived += message.bytes.length;
    if (running.bytesReceived > MAX_BYTES_RECEIVED) return this.#abort(id, 'logged messages without end');

    const answer = async (): Promise<void> => {
      const reply = running.conversation.receive(message);
      if (reply) this.#send(id, reply instanceof Promise ? await reply : reply);
    };
    answer().catch((error: unknown) => running.fail(error));
  }
}
