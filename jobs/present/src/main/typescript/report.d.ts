// The types that the report's scripts share. The classes that PageData names in Java write the data, in which a product goes by its number.

type Content = Node | string;
type Svg = import("d3").Selection<SVGSVGElement, unknown, null, undefined>;

/** A view that needs a script. `parts` are those of its address, after the first. */
interface View {
  /** Fills the content of a new visit, before the view is shown. */
  render?(content: HTMLElement, parts: string[]): Promise<void> | void;
  /** Runs whenever the view is shown, which includes a return to it. */
  show?(parts: string[], visit: Visit): void;
}

/** One entry of the browser's history. */
interface Visit {
  section: HTMLElement;
  content: HTMLElement;
  /** The part of the view that the address names. */
  anchor?: HTMLElement;
  scroll?: number;
  focused?: Element | null;
  /** A chart's zoom, with its offsets as shares of the chart's size. */
  zoom?: { scale: number; x: number; y: number };
}

interface Shop {
  /** The optional views that have content and no block of data. */
  parts: string[];
  is_of_totals: boolean;
  /** Sentences, or empty if some product has a rho. */
  why_no_rho: string;
  /** Words that follow "the sales". */
  period: string;
  /** What the figures of a shelf's cuts assume. */
  cut_assumptions: string;
  retained: string;
  cards_in_block: number;
  /** For each of a card's lists, the words for each code of evidence. */
  bases: Record<number, string>[];
  model: Model | null;
  /** In the order of the layout. */
  shelves: ShelfEntry[];
}

interface Model {
  period: string;
  span: string;
  history: string;
  reasons: string[];
}

interface ProductIndex {
  ids: string[];
  names: string[];
  baskets: number[];
  label_of: number[];
  /** The shelf's number is -1 if it has no page. */
  labels: [category: string, subcategory: string, shelf: number][];
  /** By a product's number, the ids that it has replaced. */
  former_ids: Record<number, string[]>;
}

interface Product {
  number: number;
  id: string;
  formerIds: string[];
  name: string;
  title: string;
  category: string;
  subcategory: string;
  shelf: ShelfEntry | undefined;
  baskets: number;
}

type Status = "analysed" | "rare" | "outside_category" | "in_virtual" | "without_rho" | "unknown";
type Recommended = [product: number, basis: number];
type Match = [product: number, rhoInHundredths: number, basketsShared: number, relation: number, ...companions: number[]];
type Transfers = [staying: number, ...destinations: [product: number, share: number][]];
type PaperElasticities = [own: number | null, periods: number, converged: boolean, cross: [product: number, elasticity: number][], priceVaries: boolean];

/** What a discount of 10% does. It has no forecast where the data cannot tell. */
type Promotion = [
  reason: number,
  usualUnits: number,
  forecast?: [
    units: [expected: number, low: number, high: number],
    ownElasticity: [estimate: number, low: number, high: number],
    shelfChange: [revenue: number, margin: number | null],
    others: [product: number, units: number, revenue: number][],
  ],
];

type Card = [
  status: Status,
  sales: [units: number, revenue: number | null],
  notOffered: { reason: string; has_stopped_selling: boolean } | null,
  transfers: Transfers | null,
  promotion: Promotion | null,
  paper: PaperElasticities | null,
  lists: Recommended[][] | null,
  matches: Match[] | null,
];

type RankedFinding = [isOnFirstScreen: boolean, actionMarkup: string, evidenceMarkup: string, figure: string, caption: string, worth: number];

interface ShelfEntry {
  category: string;
  subcategory: string;
  /** Empty for the products without a shelf. */
  title: string;
  products: number;
  units: number;
  revenue: number | null;
  margin: number | null;
  first: Preference | null;
}

interface ShelfReview {
  products: ShelfProduct[];
  notes: string[];
  choices: Choices;
  blocks: Block[];
  related: RelatedShelf[];
  cuts: Cuts;
  promotions: ShelfPromotions;
}

type ShelfProduct = [product: number, remark: string, units: number, revenue: number | null, margin: number | null];
/** The shelf's number is -1 if it has no page. */
type RelatedShelf = [shelf: number, title: string, pairs: number, lift: number];

interface Choices {
  /** A sentence, or empty if the data can tell. */
  why_no_tree: string;
  by_switches: boolean;
  /** Words that follow "Because". */
  why_no_switches: string;
  /** Words that follow "The tree rests on". */
  basis: string;
  cautions: string[];
  preferences: Preference[];
  root: Branch;
}

interface Preference {
  attribute: string;
  /** Whether the values are words in the names. */
  by_words: boolean;
  values: string[];
  kept: number;
  by_chance: number;
  strength: number;
  is_slight: boolean;
}

interface Branch {
  value: string;
  products: number;
  share: number;
  best_seller: number | null;
  split: Preference | null;
  branches: Branch[];
}

interface Block {
  name: string;
  sections: [name: string, products: number[]][];
}

interface Cuts {
  products: [product: number, units: number, unitsLost: number, revenue: number | null, mainDestination: number | null, isMisplaced: boolean][];
  /** Words that follow "Cutting them would". */
  effects: string[];
  totals: { figure: string; before: string; after: string; change: string }[];
  notes: string[];
}

interface ShelfPromotions {
  products: [product: number, units: number, revenue: number, margin: number | null, isBorrowed: boolean][];
  /** A sentence on how many of them pay. */
  verdict: string;
  /** The commonest reason why the data cannot tell for the others. */
  reason: string;
}

/** The groups' names, and each product with its place in ten-thousandths of the map. The best-seller comes first. */
type MapData = [names: string[], dots: [product: number, group: number, x: number, y: number][]];

/** A group of the map, or a cluster of the tree. Its best-seller comes first. */
interface ProductSet {
  name: string;
  address: string;
  colour: string;
  members: Product[];
}

interface Dot {
  product: Product;
  group: ProductSet;
  x: number;
  y: number;
}

/** What stands out on the map. The first of the `named` products is the chosen one. */
interface Marks {
  named: Product[];
  lit?: Product[];
  group?: ProductSet;
  sentence: Content[];
}

interface Assortment {
  groups: ProductSet[];
  dots: Map<Product, Dot>;
  find: (query: string) => Product[];
  chart: (marks: Marks, visit: Visit) => void;
}

/** A name on the map. `style` is its class, and only a group's name has a `colour`. */
interface MapLabel {
  dot: Dot;
  text: string;
  style?: string;
  colour?: string;
  mustShow?: boolean;
}

type Scale = import("d3").ScaleLinear<number, number>;

/** A merge joins two nodes, which are numbered after the leaves. `order` lists the leaves from top to bottom. */
type TreeData = [leaves: number[], merges: [left: number, right: number, height: number][], order: number[], clusters: number];

/** A node of the tree of rho. It spans the leaves' places from `from` up to `to`, and its line is at `at`. */
interface TreeNode {
  number: number;
  height: number;
  from: number;
  to: number;
  at: number;
  children?: [TreeNode, TreeNode];
  name?: string;
}

interface Cluster {
  node: TreeNode;
  colour: string;
  number: number;
  address: string;
}

type DensityPoint = [rho: number, density: number, reference: number];
type DensityData = [points: DensityPoint[], mean: number, betaShape: number | null];

type ScatterPoint = [elasticity: number, rho: number, product: number, priceOf: number];
type ScatterData = [points: ScatterPoint[], pairs: number, splines: [elasticity: number, rho: number][][], pairsAtZero: number, rhoQuantilesAtZero: number[]];

type FlowData = [level: "category" | "subcategory", flows: { from: string; to: string; products: number }[]];

/** The blocks of data that are each drawn as one chart. */
interface ChartBlocks {
  density: DensityData;
  scatter: ScatterData;
  flows: FlowData;
}
