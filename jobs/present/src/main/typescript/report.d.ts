// The types of what page.js offers to the report's other scripts. PageData in Java writes the data.

type Parent<E extends Element = HTMLElement> = import("d3-selection").Selection<E, unknown, HTMLElement, unknown>;

/** What a discount of 10% does. Another product goes by its number if it has a card, and otherwise by its name. */
type Promotion = [
  verdict: number,
  units: [usual: number, expected: number, low: number, high: number],
  ownElasticity: [estimate: number, low: number, high: number],
  shelfChange: [revenue: number, margin: number | null],
  others: [product: number | string, units: number, revenue: number][],
];

type PaperElasticities = [
  own: number | null,
  periods: number,
  converged: boolean,
  cross: [product: number, elasticity: number][],
  priceVaries: boolean,
];

interface Product {
  promotion: Promotion | [];
  demand: PaperElasticities | [];
}

declare const data: {
  model?: [period: string, promotionSpan: string, history: string, verdicts: [canTell: boolean, reason: string][]];
};

declare const d3: typeof import("d3-format");

declare function decimal(value: number): string;
declare function plural(count: number, noun: string): string;
declare function addTable(parent: Parent, headings: string[]): Parent<HTMLTableSectionElement>;
declare function linkOrName(parent: Parent<HTMLTableCellElement>, product: number | string): void;
