import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { InputError } from '../errors.js';
import { shown } from './paths.js';

/** A file's text, and the way back to its bytes: `encode(text)` is the file as it was read. */
export interface Decoded {
  /** Without a byte-order mark. */
  text: string;
  encoding: string;
  encode: (text: string) => Uint8Array;
}

const BOM = '\uFEFF';
// Form feed, tab, line ends, escape and the DOS end-of-file mark do occur in text.
// eslint-disable-next-line no-control-regex
const CONTROL_CHARACTERS = /[\x00-\x08\x0e-\x19]/;

export function decode(file: string, content: Uint8Array): Decoded {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const decoded = decodeWide(file, bytes) ?? (isUtf8(bytes) ? decodeUtf8(bytes) : decodeLegacy(file, bytes));
  const isBinary = decoded.encoding === 'UTF-8' ? decoded.text.includes('\0') : CONTROL_CHARACTERS.test(decoded.text);
  if (isBinary) throw new InputError(`${shown(file)} is a binary file, not a stylesheet.`);
  if (!decoded.text.startsWith(BOM)) return decoded;
  return { ...decoded, text: decoded.text.slice(1), encode: (text) => decoded.encode(BOM + text) };
}

function decodeUtf8(bytes: Buffer): Decoded {
  return { text: bytes.toString(), encoding: 'UTF-8', encode: (text) => Buffer.from(text) };
}

/** UTF-16 shows in its byte-order mark, or in the zero bytes of the ASCII that a stylesheet starts with. */
function decodeWide(file: string, bytes: Buffer): Decoded | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') {
    throw new InputError(`${shown(file)} is saved as UTF-32, which Sass cannot read. Save it as UTF-8.`);
  }
  const little = /^(?:fffe|..00..00)/.test(start);
  if (!little && !/^(?:feff|00..00..)/.test(start)) return undefined;
  if (bytes.length % 2 !== 0) {
    throw new InputError(`${shown(file)} is a binary file, or UTF-16 that is cut off in the middle of a character.`);
  }
  const inOrder = (units: Buffer): Buffer => (little ? units : Buffer.from(units).swap16());
  return {
    text: inOrder(bytes).toString('utf16le'),
    encoding: little ? 'UTF-16LE' : 'UTF-16BE',
    encode: (text) => inOrder(Buffer.from(text, 'utf16le')),
  };
}

/** Takes the first code page that gives every byte back. ISO-8859-1 always does. */
function decodeLegacy(file: string, bytes: Buffer): Decoded {
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  const marked = bytes.toString('hex', 0, 3) === 'efbbbf';
  const body = marked ? bytes.subarray(3) : bytes;
  const declared = /^@charset\s+["']([\w-]+)["']/.exec(body.toString('latin1', 0, 80))?.[1];
  const keepsBytes = (name: string): boolean =>
    iconv.encodingExists(name) &&
    !/^(?:utf|ucs)/i.test(name) &&
    !iconv.decode(body, name).includes('\uFFFD') &&
    iconv.encode(iconv.decode(body, name), name).equals(body);
  const encoding = [declared, 'Windows-1252'].find((name) => name && keepsBytes(name)) ?? 'ISO-8859-1';

  const encode = (text: string): Uint8Array => {
    const encoded = iconv.encode(text, encoding);
    if (iconv.decode(encoded, encoding) === text)
      return marked ? Buffer.concat([bytes.subarray(0, 3), encoded]) : encoded;
    throw new InputError(`${shown(file)} is saved as ${encoding}, which cannot hold its new text. Save it as UTF-8.`);
  };
  return { text: iconv.decode(body, encoding), encoding, encode };
}
