/**
 * Takes the rows out of a JSON reply as it arrives, so that reading can stop at any
 * row. The rows are the arrays or objects in the list {"…": {"<key>": [ … ]}}.
 */
export class RowSplitter {
  /** The text outside the rows, and that of the row being read. */
  private outside = '';
  private row = '';
  private depth = 0;
  private inString = false;
  private escaped = false;
  private inList = false;
  private readonly opening: RegExp;

  constructor(key: string) {
    this.opening = new RegExp(`[{,]\\s*"${key}"\\s*:\\s*$`);
  }

  /** The length of the row that has not ended yet. */
  get pending(): number {
    return this.row.length;
  }

  /** Reads the next piece of the reply, and returns the text of the rows that end in it. */
  push(chunk: string): string[] {
    const rows: string[] = [];
    let start = 0;
    const take = (end: number) => chunk.slice(start, (start = end));
    for (let i = 0; i < chunk.length; i++) {
      const c = chunk.charAt(i);
      if (this.inString) {
        this.inString = this.escaped || c !== '"';
        this.escaped = !this.escaped && c === '\\';
      } else if (c === '"') {
        this.inString = true;
      } else if (c === '[' || c === '{') {
        this.depth++;
        if (this.inList && this.depth === 4) {
          take(i);
        } else if (this.depth === 3 && c === '[') {
          this.outside += take(i);
          this.inList = this.opening.test(this.outside.slice(-100));
          this.outside += take(i + 1);
        }
      } else if (c === ']' || c === '}') {
        this.depth--;
        if (this.inList && this.depth === 3) {
          rows.push(this.row + take(i + 1));
          this.row = '';
        } else if (this.inList && this.depth === 2) {
          take(i);
          this.inList = false;
        }
      }
    }
    if (!this.inList) this.outside += take(chunk.length);
    else if (this.depth > 3) this.row += take(chunk.length);
    return rows;
  }

  /** Returns the whole reply without its rows. It throws if the reply is cut short. */
  envelope(): unknown {
    return JSON.parse(this.outside);
  }

  /** Returns what came before the rows, when reading stops among them. */
  head(): unknown {
    return JSON.parse(`${this.outside}]}}`);
  }

  /** Whether reading has got into the rows and not past them. */
  get amongRows(): boolean {
    return this.inList;
  }
}
