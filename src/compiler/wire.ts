// Protocol Buffers by field number. The Embedded Sass protocol's generated schema takes longer to load than a compile.
import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';

export class Double {
  constructor(readonly value: number) {}
}

type Field = string | number | boolean | Double | Uint8Array | Fields;

/** A message to send. A plain number is an unsigned integer, and an array is a repeated field. */
export interface Fields {
  [number: number]: Field | Field[] | undefined;
}

export function encode(fields: Fields): Uint8Array {
  const writer = new BinaryWriter();
  for (const key of Object.keys(fields)) {
    const number = Number(key);
    for (const value of [fields[number] ?? []].flat()) {
      if (typeof value === 'number' || typeof value === 'boolean') {
        writer.tag(number, WireType.Varint).uint32(Number(value));
      } else if (value instanceof Double) {
        writer.tag(number, WireType.Bit64).double(value.value);
      } else {
        writer.tag(number, WireType.LengthDelimited).bytes(bytesOf(value));
      }
    }
  }
  return writer.finish();
}

function bytesOf(value: string | Uint8Array | Fields): Uint8Array {
  if (typeof value === 'string') return Buffer.from(value);
  return value instanceof Uint8Array ? value : encode(value);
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
  return new BinaryWriter().fork().uint32(compilation).raw(encode(fields)).join().finish();
}

/** Cuts a stream of chunks into packets. */
export function packetReader(onPacket: (compilation: number, message: Message) => void): (chunk: Uint8Array) => void {
  let chunks: Uint8Array[] = [];
  let missing = 0;
  return (chunk) => {
    chunks.push(chunk);
    missing -= chunk.length;
    if (missing > 0) return;

    let rest = Buffer.concat(chunks);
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
    chunks = [rest];
  };
}
