// The field numbers of the Embedded Sass protocol, version 3, as far as we use it.
import type { Syntax } from '../syntax/nodes.js';

export const Inbound = { compile: 2, canonicalize: 3, import: 4, functionCall: 6 } as const;
export const Outbound = { error: 1, compile: 2, log: 3, canonicalize: 4, import: 5, functionCall: 7 } as const;

/** Every callback and its reply share this shape. */
export const Reply = { id: 1, success: 2, error: 3, accessedArgumentLists: 4 } as const;

export const CompileRequest = { string: 2, sourceMap: 5, importers: 6, globalFunctions: 7, verbose: 10 } as const;
export const StringInput = { source: 1, url: 2, syntax: 3 } as const;
export const Importer = { id: 2, nonCanonicalScheme: 4 } as const;
export const CompileResponse = { success: 2, failure: 3, loadedUrls: 4 } as const;
export const CompileSuccess = { css: 1, sourceMap: 2 } as const;
export const CompileFailure = { message: 1, span: 2, stackTrace: 3 } as const;
export const ProtocolError = { message: 3 } as const;

export const LoadRequest = { url: 4, fromImport: 5, containingUrl: 6 } as const;
export const ImportSuccess = { contents: 1, syntax: 2, sourceMapUrl: 3 } as const;
export const FunctionCall = { name: 3, arguments: 5 } as const;

export const LogEvent = { type: 2, message: 3, span: 4, deprecationType: 7 } as const;
export const LogType = { deprecation: 1, debug: 2 } as const;
export const SourceSpan = { start: 2, end: 3, url: 4 } as const;
export const SourceLocation = { offset: 1 } as const;

export const Value = { string: 1, number: 2, list: 5, map: 6, singleton: 7, argumentList: 10, color: 14 } as const;
export const StringValue = { text: 1, quoted: 2 } as const;
export const NumberValue = { value: 1, numerators: 2, denominators: 3 } as const;
export const ColorValue = { space: 1, channels: [2, 3, 4, 5] } as const;
export const ListValue = { separator: 1, brackets: 2, contents: 3 } as const;
export const MapValue = { entries: 1, key: 1, value: 2 } as const;
export const ArgumentListValue = { id: 1, separator: 2, contents: 3, keywords: 4 } as const;
export const Singleton = { true: 0, false: 1, null: 2 } as const;

export const SEPARATORS = [',', ' ', '/', null] as const;
export const SYNTAXES: Readonly<Record<Syntax, number>> = { scss: 0, indented: 1, css: 2 };
