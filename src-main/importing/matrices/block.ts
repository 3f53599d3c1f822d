import { refuse } from '../../../src-shared/errors';
import { numbers, rectangular, type Entry, type Numbers } from './values';

const countsUp = (entries: Entry[]): boolean =>
  [0, 1].some((base) => entries.every(({ value }, i) => value === base + i));

/** The rows of one printed or saved matrix, gathered line by line. A wide matrix comes in several panels of columns. */
export class Block {
  /** MATLAB's common scale factor. */
  factor = 1;
  /** How many column names stand above the rows. */
  columnNames = 0;
  hasRowNames = false;
  private readonly panels: Entry[][][] = [[]];
  fault = '';
  private columnsBefore = 0;

  constructor(
    public label: string,
    public place: string,
  ) {}

  /** The rows of the current panel. */
  get rows(): Entry[][] {
    return this.panels[this.panels.length - 1];
  }

  get isEmpty(): boolean {
    return !this.panels[0].length;
  }

  get columns(): number {
    return this.columnsBefore + (this.rows[0]?.length ?? 0);
  }

  /** `firstColumn`, counted from 1, is what the panel's heading says. */
  startPanel(place: string, firstColumn = this.columns + 1): void {
    if (firstColumn !== this.columns + 1)
      this.spoil(place, `Column ${firstColumn} follows column ${this.columns}. Copy all the columns, in order.`);
    if (!this.rows.length) return;
    this.columnsBefore = this.columns;
    this.panels.push([]);
  }

  spoil(place: string, fault: string): void {
    if (!this.fault) [this.place, this.fault] = [place, fault];
  }

  finish(): Numbers {
    if (this.fault) refuse(this.place, this.fault);
    const panels = this.panels.map((panel) => rectangular(this.withoutIndices(panel), this.place).rows);
    if (panels.some((panel) => panel.length !== panels[0].length))
      refuse(this.place, 'The groups of columns differ in their number of rows. Copy the whole print.');
    const scaled = ({ value, rounding }: Entry): Entry => ({
      // Fifteen digits drop the binary residue of the product.
      value: this.factor === 1 ? value : Number((value * this.factor).toPrecision(15)),
      rounding: rounding * this.factor,
    });
    return numbers(panels[0].map((_, row) => panels.flatMap((panel) => panel[row].map(scaled))));
  }

  /** R and pandas number the rows, and pandas the columns too. */
  private withoutIndices(rows: Entry[][]): Entry[][] {
    const isHeadedSquare = rows.length > 2 && rows.length === rows[0].length + 1 && countsUp(rows[0]);
    if (this.hasRowNames) return isHeadedSquare ? rows.slice(1) : rows;
    const hasHeading = rows.length > 1 && rows[1].length === rows[0].length + 1 && countsUp(rows[0]);
    const body = hasHeading ? rows.slice(1) : rows;
    const names = hasHeading ? rows[0].length : this.columnNames;
    const hasIndex = names > 0 && body.every((row) => row.length === names + 1) && countsUp(body.map((row) => row[0]));
    if (hasIndex) return body.map((row) => row.slice(1));
    return isHeadedSquare && (this.label || rows[0].length > 2) ? rows.slice(1) : rows;
  }
}
