// Protocol Buffers by field number. The Embedded Sass protocol's generated schema takes longer to load than a compile.
import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';

export class Double {
  constructor(readonly value: number) {}
}

type Field = string | number | boolean | Double | Uint8Array | Fields;

/** A message to send. A plain number is an unsigned integer, and an array is a repeated field. */
export interface Fields {
  [number: number]: Field | Field[] | undefined;
}

/** The pieces of a message, so that a stylesheet's text is copied once however deep it lies. */
class Pieces {
  readonly list: (number | string | Uint8Array)[] = [];
  size = 0;

  varint(value: number): this {
    for (; value > 0x7f; value >>>= 7) this.#add((value & 0x7f) | 0x80, 1);
    return this.#add(value, 1);
  }

  fields(fields: Fields): this {
    for (const key of Object.keys(fields)) {
      const given = fields[Number(key)] ?? [];
      for (const value of (Array.isArray(given) ? given : [given]) as Field[]) this.#field(Number(key) << 3, value);
    }
    return this;
  }

  withLength(inner: Pieces): this {
    this.varint(inner.size);
    for (const piece of inner.list) this.list.push(piece);
    this.size += inner.size;
    return this;
  }

  join(): Uint8Array {
    const bytes = Buffer.allocUnsafe(this.size);
    let at = 0;
    for (const piece of this.list) {
      if (typeof piece === 'number') bytes[at++] = piece;
      else if (typeof piece === 'string') at += bytes.write(piece, at);
      else bytes.set(piece, (at += piece.length) - piece.length);
    }
    return bytes;
  }

  #field(tag: number, value: Field): this {
    if (typeof value === 'number' || typeof value === 'boolean')
      return this.varint(tag | WireType.Varint).varint(Number(value));
    if (value instanceof Double) {
      const bytes = Buffer.alloc(8);
      return this.varint(tag | WireType.Bit64).#add(bytes, bytes.writeDoubleLE(value.value));
    }
    this.varint(tag | WireType.LengthDelimited);
    if (typeof value !== 'string' && !(value instanceof Uint8Array)) return this.withLength(new Pieces().fields(value));
    const size = Buffer.byteLength(value);
    return this.varint(size).#add(value, size);
  }

  #add(piece: number | string | Uint8Array, size: number): this {
    this.list.push(piece);
    this.size += size;
    return this;
  }
}

/** A message that was received. An absent field reads as zero or empty, as in proto3. */
export class Message {
  readonly #fields: (number | Uint8Array)[][] = [];

  constructor(readonly bytes: Uint8Array) {
    const reader = new BinaryReader(bytes);
    while (reader.pos < reader.len) {
      const [number, type] = reader.tag();
      const value =
        type === WireType.Varint ? reader.uint32() : type === WireType.Bit64 ? reader.double() : reader.bytes();
      (this.#fields[number] ??= []).push(value);
    }
  }

  has(number: number): boolean {
    return this.#fields[number] !== undefined;
  }

  number(number: number): number {
    return (this.#fields[number]?.[0] as number | undefined) ?? 0;
  }

  strings(number: number): string[] {
    return this.#chunks(number).map((chunk) => Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString());
  }

  string(number: number): string {
    return this.strings(number)[0] ?? '';
  }

  messages(number: number): Message[] {
    return this.#chunks(number).map((chunk) => new Message(chunk));
  }

  message(number: number): Message {
    return this.messages(number)[0] ?? new Message(new Uint8Array());
  }

  #chunks(number: number): Uint8Array[] {
    return (this.#fields[number] as Uint8Array[] | undefined) ?? [];
  }
}

/** A packet is its length, the id of its compilation, and a message. */
export function packet(compilation: number, fields: Fields): Uint8Array {
  return new Pieces().withLength(new Pieces().varint(compilation).fields(fields)).join();
}

/** Cuts a stream of chunks into packets. */
export function packetReader(onPacket: (compilation: number, message: Message) => void): (chunk: Uint8Array) => void {
  let chunks: Uint8Array[] = [];
  let missing = 0;
  return (chunk) => {
    chunks.push(chunk);
    missing -= chunk.length;
    if (missing > 0) return;

    let rest = chunks.length === 1 ? chunk : Buffer.concat(chunks);
    // The last byte of a length is the first without its top bit.
    while (rest.some((byte) => byte < 0x80)) {
      const reader = new BinaryReader(rest);
      const end = reader.uint32() + reader.pos;
      missing = end - rest.length;
      if (missing > 0) break;
      onPacket(reader.uint32(), new Message(rest.subarray(reader.pos, end)));
      rest = rest.subarray(end);
    }
    missing = Math.max(missing, 0);
    chunks = rest.length > 0 ? [rest] : [];
  };
}
