// The shapes that the scripts hand to each other. `tsc` checks them, and the page never loads this.

/** The charting library, which page.py puts into the page before the scripts. */
declare const vegaEmbed: any;

/** A row of a packed table. Its columns are those of report/queries.py and report/shapes.py. */
type Row = Record<string, any>;

/** Writes a number with so many decimals. */
type Show = (value: number | null, digits?: number, ...more: any[]) => string;

/** What a view is asked. It has one `area`, or several `areas`. */
interface Question {
  area?: Row;
  areas?: Row[];
  period?: Row;
  days?: { from?: string; to?: string };
  method?: string;
  sex?: string;
  age_group?: string;
}

interface Plot {
  width: number;
  height: number;
  title?: string;
  x: Row;
  y: Row;
  marks: Row[];
}

/** As figure.js describes it. Whatever makes one kind of figure takes further fields of its own. */
interface Figure {
  id?: string;
  title?: string;
  about?: string;
  note?: string;
  rows?: Row[];
  columns?: Row[];
  missing?: string | any[];
  limit?: number;
  isWide?: boolean;
  isChosen?: (row: Row) => boolean;
  [more: string]: any;
}
