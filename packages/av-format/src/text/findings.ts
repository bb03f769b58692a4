import { describeValue } from 'av-util/internal';

const MOST_LISTED = 20;

/** What was noticed while a text file was tidied. */
export class Findings {
  /** What FFmpeg by itself would have refused or misread. Each follows "It has". */
  readonly repairs = new Set<string>();
  /** How many cues start before an earlier one has ended. */
  overlaps = 0;
  readonly #damage: { line: number; message: string }[] = [];
  #count = 0;

  /** `problem` follows "Line 7". */
  damaged(line: number, problem: string, quoted?: string): void {
    if (++this.#count > MOST_LISTED) return;
    const ending = quoted === undefined ? '' : `: ${describeValue(quoted)}`;
    this.#damage.push({ line, message: `Line ${line} ${problem}${ending}` });
  }

  /** What could not be read as it stands, as one sentence each. */
  get damage(): string[] {
    const listed = this.#damage.toSorted((a, b) => a.line - b.line).map(({ message }) => message);
    const more = this.#count - listed.length;
    return more > 0 ? [...listed, `${more} more ${more === 1 ? 'line has' : 'lines have'} such faults`] : listed;
  }
}
