// Character codes and their classes.

export const END = -1;
export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const FORM_FEED = 0x0c;
export const RETURN = 0x0d;
export const SPACE = 0x20;
export const BANG = 0x21;
export const DOUBLE_QUOTE = 0x22;
export const HASH = 0x23;
export const DOLLAR = 0x24;
export const PERCENT = 0x25;
export const AMPERSAND = 0x26;
export const SINGLE_QUOTE = 0x27;
export const OPEN_PAREN = 0x28;
export const CLOSE_PAREN = 0x29;
export const STAR = 0x2a;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const LESS = 0x3c;
export const EQUALS = 0x3d;
export const GREATER = 0x3e;
export const QUESTION = 0x3f;
export const AT = 0x40;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const UNDERSCORE = 0x5f;
export const LOWER_A = 0x61;
export const LOWER_E = 0x65;
export const LOWER_I = 0x69;
export const LOWER_O = 0x6f;
export const LOWER_U = 0x75;
export const OPEN_BRACE = 0x7b;
export const PIPE = 0x7c;
export const CLOSE_BRACE = 0x7d;
export const TILDE = 0x7e;
export const FIRST_NON_ASCII = 0x80;
export const BYTE_ORDER_MARK = 0xfeff;

/** The lower case of an ASCII letter. Only good for comparing with a letter. */
export const lower = (char: number): number => char | 0x20;

export const isNewline = (char: number): boolean => char === LINE_FEED || char === RETURN || char === FORM_FEED;
export const isBlank = (char: number): boolean => char === SPACE || char === TAB;
export const isWhitespace = (char: number): boolean => char <= SPACE && (isBlank(char) || isNewline(char));
export const isQuote = (char: number): boolean => char === DOUBLE_QUOTE || char === SINGLE_QUOTE;
export const isDigit = (char: number): boolean => char >= 0x30 && char <= 0x39;
export const isLetter = (char: number): boolean => lower(char) >= LOWER_A && lower(char) <= 0x7a;
export const isHex = (char: number): boolean => isDigit(char) || (lower(char) >= LOWER_A && lower(char) <= 0x66);
export const isNameStart = (char: number): boolean => isLetter(char) || char === UNDERSCORE || char >= FIRST_NON_ASCII;
export const isName = (char: number): boolean => isNameStart(char) || char === MINUS || isDigit(char);
