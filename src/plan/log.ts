/** Where a running plan says what it does. */
export interface Log {
  /** A tool is about to run. */
  command(line: string): void;
  /** Something that tlibtool does itself. */
  detail(line: string): void;
  say(text: string): void;
  warn(text: string): void;
}
