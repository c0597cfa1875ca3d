/** A whole file on disk, before and after. */
export interface FileChange {
  /** Absolute. */
  path: string;
  /** Undefined for a new file. */
  before: Uint8Array | undefined;
  after: Uint8Array;
  /** Both sides decoded, for showing to a person. */
  beforeText: string;
  afterText: string;
}
