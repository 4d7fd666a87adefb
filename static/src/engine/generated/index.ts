// Generated from the Go types by ./build.sh types. Do not edit.

export type StringList = string[];

export type IntList = number[];

export type Float64List = number[];

export type Spread = [number, number, number, number, number];

export interface Operations {
  annotate: {
    request: AnnotateRequest;
    answer: FitResult;
  };
  assembleBacktest: {
    request: BacktestBlock[];
    answer: BacktestResult;
  };
  assembleSimulation: {
    request: SimulationBlock[];
    answer: SimulationResult;
  };
  backtestWorkbook: {
    request: WorkbookRequest;
    answer: WorkbookFile;
  };
  bringBlocks: {
    request: BacktestBlock[];
    answer: Record<string, never>;
  };
  catalog: {
    request: Options;
    answer: CatalogInfo;
  };
  checkHeldPrices: {
    request: HeldRequest;
    answer: string;
  };
  checkSaved: {
    request: unknown;
    answer: boolean;
  };
  clusters: {
    request: ClustersRequest;
    answer: ClustersResult;
  };
  decodeLink: {
    request: string;
    answer: Linked;
  };
  describe: {
    request: DescribeRequest;
    answer: Description;
  };
  drawSeries: {
    request: SimulationOptions;
    answer: SeriesWithTruth;
  };
  encodeLink: {
    request: Linked;
    answer: string;
  };
  fit: {
    request: FitRequest;
    answer: FitAnswer;
  };
  fitWork: {
    request: FitRequest;
    answer: number;
  };
  fitWorkbook: {
    request: WorkbookRequest;
    answer: WorkbookFile;
  };
  horizon: {
    request: HorizonRequest;
    answer: HorizonResult;
  };
  judge: {
    request: JudgeRequest;
    answer: BacktestResult;
  };
  judgeFile: {
    request: JudgeFileOptions;
    answer: BacktestResult;
  };
  listOffers: {
    request: InputsRequest;
    answer: SeriesOffer[];
  };
  longestWindow: {
    request: FitRequest;
    answer: number;
  };
  matchHoldings: {
    request: MatchRequest;
    answer: SeriesMatched;
  };
  methods: {
    request: MethodsRequest;
    answer: MethodsResult;
  };
  mix: {
    request: MixRequest;
    answer: MixResult;
  };
  planBacktest: {
    request: BacktestRequest;
    answer: BacktestPlan;
  };
  planSimulation: {
    request: SimulationOptions;
    answer: Plan;
  };
  read: {
    request: ReadRequest;
    answer: ReadAnswer;
  };
  readForecasts: {
    request: ForecastsRequest;
    answer: ForecastSources;
  };
  readHoldings: {
    request: HoldingsRequest;
    answer: HoldingsAnswer;
  };
  readInputs: {
    request: InputsRequest;
    answer: Input[];
  };
  redraw: {
    request: RedrawRequest;
    answer: RedrawResult;
  };
  repair: {
    request: Input;
    answer: Source;
  };
  runBacktestBlock: {
    request: number;
    answer: BacktestBlock;
  };
  runSimulationBlock: {
    request: number;
    answer: SimulationBlock;
  };
  settleConventions: {
    request: ConventionsRequest;
    answer: Conventions;
  };
  simulatedSeries: {
    request: SimulationOptions;
    answer: Source;
  };
  sketchTail: {
    request: FittedWindow;
    answer: Sketch;
  };
  solve: {
    request: SolveOptions;
    answer: SolveResult;
  };
  steady: {
    request: SteadyRequest;
    answer: SteadyResult;
  };
  takeModels: {
    request: Record<string, never>;
    answer: PlacedModel[];
  };
  timeline: {
    request: TimelineRequest;
    answer: ReturnsOverTime;
  };
  tour: {
    request: TourRequest;
    answer: TourResult;
  };
  tourBias: {
    request: Record<string, never>;
    answer: TourBiasResult;
  };
}

export interface AnnotateRequest {
  inputs: Input[];
  options: Options;
  result: unknown;
}

export interface Input {
  name: string;
  data: string;
  notes: string[];
  warnings?: string[];
  warnedRows?: {
    [k: string]: number[];
  };
}

export interface Options {
  defaults?: number;
  models?: StringList;
  alpha?: number;
  lowest?: number;
  cap?: number;
  window?: IntList;
  lambda?: number;
  ageLambda?: number;
  fitLambda?: boolean;
  nu?: number;
  threshold?: number;
  quantile?: string;
  seed?: number;
  range?: boolean;
  weights?: Float64List;
  shares?: Float64List;
  oneTable?: boolean;
  returns?: string;
  fileReturns?: string;
  mean?: string;
  horizon?: number;
  horizonRule?: string;
  draws?: number;
  before?: string;
  paths?: boolean;
  working?: boolean;
  amount?: number;
  levels?: Float64List;
  checkAgainst?: Float64List;
  interval?: number;
  standAlone?: boolean;
  start?: string;
  days?: number;
  refit?: number;
  expanding?: boolean;
  confidence?: number;
  resamples?: number;
  block?: number;
  combine?: boolean;
  forecastColumns?: number;
  addEs?: boolean;
}

export interface FitResult {
  window: Window;
  alpha: number;
  lowest: number;
  cap: number;
  notes: string[];
  models: ModelFit[];
  paths?: Paths;
  revision: number;
  settings: Settings;
  unit: string;
  columns: ColumnInfo[];
  position: PositionInfo;
  auto?: Choice;
  refused: Refusal[];
  spread?: string;
  outcome?: Realised;
  levels?: LevelTable[];
  warnings?: string[];
  conventionsText?: string;
  horizonText?: string;
  failedChecks?: FailedCheck[];
  zeroMeanModels?: string[];
}

export interface Window {
  first: string;
  last: string;
  n: number;
  offset: number;
}

export interface ModelFit {
  name: string;
  var: number;
  es: number;
  flag?: string;
  objective: number | null;
  params: number[];
  paramNames: string[];
  shape?: number[];
  warnings: string[];
  notes?: string[];
  quantiles?: LevelFit[];
  about: ModelInfo;
  methodText?: string;
  money?: Risk;
  mean: number;
  meanParams?: {
    [k: string]: number;
  };
  volatility?: VolatilityFit;
  oneStep: Risk;
  rootTime: Risk;
  rootTimeMoney?: Risk;
  rule: string;
  ruleText?: string;
  monteCarloError?: Risk;
  interval?: Interval;
  whyNoInterval?: string;
  shortWindow?: string;
  working?: WorkedStep[];
  whyNoWorking?: string;
  standardErrors?: number[];
  whyNoErrors?: string;
  logLikelihood?: number;
  aic?: number;
  bic?: number;
  likelihoodOf?: string;
  contributions?: Contribution[];
  diversification?: Risk;
}

export interface LevelFit {
  level: number;
  objective: number;
  forecast: number;
  params: number[];
  paramNames: string[];
  atCap: boolean;
}

export interface ModelInfo {
  name: string;
  family: string;
  paper: boolean;
  label: string;
  description: string;
  origin: string;
  parts: ModelParts;
  uses: ModelOptions;
  recursive: boolean;
  lowestAlpha: number;
  leastWindow: number;
  cost: number;
  draws?: boolean;
  filters?: boolean;
  scalesPast?: boolean;
}

export interface ModelParts {
  estimator?: string;
  grid?: number;
  quantiles?: string;
  volatility?: string;
  law?: string;
}

export interface ModelOptions {
  lowest: boolean;
  cap: boolean;
  lambda: boolean;
  ageLambda: boolean;
  quantile: boolean;
  fitLambda?: boolean;
  nu?: boolean;
  threshold?: boolean;
  horizonRule?: boolean;
  range?: boolean;
}

export interface Risk {
  var: number;
  es: number;
}

export interface VolatilityFit {
  name: string;
  sigma: number;
  objective: number;
  params: number[];
  paramNames: string[];
}

export interface Interval {
  coverage: number;
  var: [number, number];
  es: [number, number];
  draws: number;
  failed: number;
  text: string;
  tooNarrow?: boolean;
}

export interface WorkedStep {
  title: string;
  rule: string;
  given?: string[];
  table?: WorkedTable;
  lines?: string[];
}

export interface WorkedTable {
  title: string;
  columns: string[];
  rows: string[][];
  marked?: number;
}

export interface Contribution {
  name: string;
  var?: number;
  es: number;
  money?: Risk;
  standAloneVar?: number;
  standAloneEs?: number;
  standAloneFlag?: string;
}

export interface Paths {
  dates: string[];
  returns: number[];
  var: number[];
  es: number[];
  violations: number[];
  fan?: number[][];
  meanExcess?: MeanExcess;
  outcomes?: Outcomes;
}

export interface MeanExcess {
  thresholds: number[];
  means: number[];
  counts: number[];
  chosen: number;
  beyond: number;
  highest: number;
}

export interface Outcomes {
  centres: number[];
  counts: number[];
}

export interface Settings {
  defaults: number;
  models: string[];
  alpha: number;
  lowest?: number;
  cap: number;
  window?: number[];
  seed: number;
  range?: boolean;
  returns: string;
  fileReturns?: string;
  mean: string;
  quantile: string;
  lambda: number;
  ageLambda: number;
  horizon: number;
  draws: number;
  fitLambda?: boolean;
  nu?: number;
  threshold?: number;
  horizonRule?: string;
  weights?: number[];
  shares?: number[];
  oneTable?: boolean;
  before?: string;
  amount?: number;
  levels?: number[];
  checkAgainst?: number[];
  interval?: number;
  standAlone: boolean;
  start?: string;
  days?: number;
  refit: number;
  expanding: boolean;
  confidence: number;
  resamples: number;
  block?: number;
  combine?: boolean;
  forecastColumns?: number;
  addEs?: boolean;
}

export interface ColumnInfo {
  name: string;
  column: string;
  kind: string;
}

export interface PositionInfo {
  step: string;
  logarithmic: boolean;
  parts?: PartInfo[];
  notes: string[];
  correlations?: number[][];
  covariances?: number[][];
}

export interface PartInfo {
  name: string;
  weight: number;
  datesLost: number;
  price?: number;
}

export interface Choice {
  model: string;
  why: string;
}

export interface Refusal {
  name: string;
  why: string;
  instead?: string;
}

export interface Realised {
  first: string;
  last: string;
  return: number;
}

export interface LevelTable {
  alpha: number;
  auto?: Choice;
  models: LevelForecast[];
  refused: Refusal[];
}

export interface LevelForecast {
  name: string;
  var: number;
  es: number;
  flag?: string;
  rule: string;
  rootTime: Risk;
  money?: Risk;
}

export interface FailedCheck {
  kind: string;
  model: string;
  text: string;
}

export interface BacktestBlock {
  series: number;
  first: number;
  models: Forecasts[];
}

export interface Forecasts {
  var: number[];
  es: number[];
  flags: Flag[];
}

export interface Flag {
  day: number;
  reason: string;
}

export interface BacktestResult {
  alpha: number;
  cap: number;
  refit: number;
  confidence: number;
  resamples: number;
  block?: number;
  seed: number;
  revision: number;
  expanding: boolean;
  conventions: Conventions;
  series: SeriesResult[];
  summary: ModelSummary[];
  failedChecks?: FailedCheck[];
}

export interface Conventions {
  returns: string;
  fileReturns?: string;
  mean: string;
  quantile: string;
  lambda: number;
  ageLambda: number;
  horizon: number;
  draws: number;
  fitLambda?: boolean;
  nu?: number;
  threshold?: number;
  horizonRule?: string;
}

export interface SeriesResult {
  name: string;
  window: number;
  lowest: number;
  offset: number;
  dates: string[];
  returns: number[];
  notes: string[];
  unit: string;
  step: string;
  columns?: ColumnInfo[];
  parts?: PartInfo[];
  modelNames?: string[];
  auto?: Choice;
  refused?: Refusal[];
  warnings?: string[];
  conventionsText?: string;
  zeroMeanModels?: string[];
  returnKind?: string;
  submitted?: string[];
  addedEs?: string[];
  combined?: string[];
  verdict: string[];
  findings: Findings;
  models: ModelResult[];
  failedChecks?: FailedCheck[];
}

export interface Findings {
  headline: string;
  groups: FindingGroup[];
  expected: number;
  loss: string;
  ranking: string;
  cautions: string[];
}

export interface FindingGroup {
  outcome: string;
  kind?: string;
  title: string;
  models: string[];
  meaning: string;
}

export interface ModelResult {
  name: string;
  var: number[];
  es: number[];
  flags: Flag[];
  quantileLoss: number;
  quantileRank: number;
  jointLoss: number | null;
  jointRank: number | null;
  fz0?: number;
  cumulativeLoss: number[];
  violations: number;
  violationRate: number;
  flagged: number;
  tests: Tests;
  dieboldMariano: {
    [k: string]: Test;
  };
  mcs: Membership;
  finding: Finding;
}

export interface Tests {
  kupiec: Test;
  independence: Test;
  conditionalCoverage: Test;
  dq: Test;
  trafficLight: Test;
  mcNeilFrey: Test;
  noldeZiegel: Test;
  acerbiSzekely: Test;
  gaps: Test;
  exactCount?: Test;
}

export interface Test {
  stat: number | null;
  p: number | null;
  why?: string;
  zone?: string;
  chiSquaredP?: number;
}

export interface Membership {
  r: number | null;
  sq: number | null;
  inR: boolean;
  inSq: boolean;
  why?: string;
}

export interface Finding {
  outcome: string;
  faults: Fault[];
  label: string;
  decidedBy?: Decision;
  otherRejections?: Decision[];
  looksAhead?: boolean;
  sentences: string[];
}

export interface Fault {
  kind: string;
  p: number;
}

export interface Decision {
  test: string;
  text: string;
}

export interface ModelSummary {
  name: string;
  quantileLoss: number;
  quantileRank: number;
  jointLoss: number | null;
  jointRank: number | null;
  inR: number;
  inSq: number;
  failed: number;
}

export interface SimulationBlock {
  replications: Replication[];
}

export interface Replication {
  trueVar: number;
  trueEs: number;
  rows: Outcome[];
}

export interface Outcome {
  var: number;
  es: number;
  flagged?: boolean;
  weights?: number[];
}

export interface SimulationResult {
  revision: number;
  options: SimulationOptions;
  reps: number;
  trueVar: number;
  trueEs: number;
  rows: SimulationRow[];
}

export interface SimulationOptions {
  process?: string;
  reps?: number;
  n?: number;
  grid?: IntList;
  lowest?: Float64List;
  seed?: number;
  alpha?: number;
  cap?: number;
  omega?: number;
  gamma?: number;
  delta?: number;
  nu?: number;
  burnIn?: number;
}

export interface SimulationRow {
  estimator: string;
  grid: number;
  lowest: number;
  bias: number;
  biasError: number | null;
  mae: number;
  rmse: number;
  varBias: number;
  flagged: number;
  errors: Spread;
  weights?: WeightSpread[];
}

export interface WeightSpread {
  level: number;
  mean: number;
  spread: Spread;
}

export interface WorkbookRequest {
  inputs?: Input[];
  options?: Options;
  result: unknown;
  warnings: string[];
}

export interface WorkbookFile {
  bytes: string;
}

export interface CatalogInfo {
  release: string;
  settings: Settings;
  window: number;
  backtestDraws: number;
  simulation: SimulationOptions;
  limits: Limits;
  options: OptionInfo[];
  auto: PartChoice;
  models: ModelInfo[];
  named: ModelInfo[];
  estimators: PartChoice[];
  quantiles: PartChoice[];
  groups: Groups;
  builder: Builder;
  horizonText?: string;
}

export interface Limits {
  alpha: Range;
  cap: Range;
  grid: Range;
  window: Range;
  lambda: Range;
  parts: Range;
  horizon: Range;
  draws: Range;
  days: Range;
  confidence: Range;
  resamples: Range;
}

export interface Range {
  min: number;
  max: number;
}

export interface OptionInfo {
  name: string;
  type: string;
  isList?: boolean;
  help: string;
  default?: string;
  limits?: Range;
  choices?: PartChoice[];
  commands: string[];
  label?: string;
  byModel?: boolean;
  usedBy?: string;
  isPart?: boolean;
  replaces?: string;
  forHorizon?: boolean;
}

export interface PartChoice {
  name: string;
  label: string;
}

export interface Groups {
  paperModel: string;
  steadyModel: string;
  rangeModel: string;
  paper: string[];
  textbook: string[];
  quick: string[];
  secondOpinion: string[];
  residuals?: string[];
}

export interface Builder {
  volatilities: string[];
  tails: string[];
  models: ModelInfo[][];
}

export interface HeldRequest {
  matched: SeriesMatched;
  inputs: Input[];
}

export interface SeriesMatched {
  portfolio: string;
  assets: SeriesHeldAsset[];
  unmatched: string[];
  notes: string[];
  warnings?: string[];
  weights?: number[];
  shares?: number[];
  amount?: number;
}

export interface SeriesHeldAsset {
  name: string;
  size: number;
  offer: number;
  price?: number;
}

export interface ClustersRequest {
  returns: number[];
  lambda: number;
  shuffled: boolean;
}

export interface ClustersResult {
  alpha: number;
  period: number;
  shuffled: boolean;
  returns: number[];
  fixed: VaRRecord;
  moving: VaRRecord;
  meaning: string;
}

export interface VaRRecord {
  var: number[];
  violations: number[];
  busiest: number;
}

export interface Linked {
  id: string;
  version: number;
  kind: string;
  title: string;
  settings: unknown;
  sources: LinkedSource[];
  keepsRanges?: boolean;
}

export interface LinkedSource {
  name: string;
  sample?: string;
  data: string;
  reading: ReadResult;
  preview: Preview;
}

export interface ReadResult {
  column: string;
  kind: string;
  n: number;
  firstDate: string;
  lastDate: string;
  firstValue: number;
  lastValue: number;
  period: string;
  notes: string[];
  warnings: string[];
  used: SeriesOptions;
  columns: string[];
  dateColumns: string[];
  tickers: string[];
  encodings: string[];
  skipped: SeriesSkip[];
  sheets?: string[];
  members?: string[];
  name?: string;
  tickerNames?: string[];
  warnedRows?: {
    [k: string]: number[];
  };
  lastTraded?: number;
  hasRanges?: boolean;
  repairable?: string;
  repaired?: string;
}

export interface SeriesOptions {
  column?: string;
  kind?: string;
  dateColumn?: string;
  dateOrder?: string;
  decimal?: string;
  delimiter?: string;
  encoding?: string;
  ticker?: string;
  sheet?: string;
  member?: string;
  dateOrigin?: string;
  repair?: boolean;
  direction?: string;
}

export interface SeriesSkip {
  reason: string;
  count: number;
  lines: [number, number][];
}

export interface Preview {
  rows: number[];
  dates: string[];
  values: number[];
}

export interface DescribeRequest {
  inputs: Input[];
  options: DescribeOptions;
}

export interface DescribeOptions {
  defaults?: number;
  models?: StringList;
  alpha?: number;
  lowest?: number;
  cap?: number;
  window?: IntList;
  lambda?: number;
  ageLambda?: number;
  fitLambda?: boolean;
  nu?: number;
  threshold?: number;
  quantile?: string;
  seed?: number;
  range?: boolean;
  weights?: Float64List;
  shares?: Float64List;
  oneTable?: boolean;
  returns?: string;
  fileReturns?: string;
  mean?: string;
  horizon?: number;
  horizonRule?: string;
  draws?: number;
  before?: string;
  paths?: boolean;
  working?: boolean;
  amount?: number;
  levels?: Float64List;
  checkAgainst?: Float64List;
  interval?: number;
  standAlone?: boolean;
  start?: string;
  days?: number;
  refit?: number;
  expanding?: boolean;
  confidence?: number;
  resamples?: number;
  block?: number;
  combine?: boolean;
  forecastColumns?: number;
  addEs?: boolean;
  residuals?: string;
  whole?: boolean;
}

export interface Description {
  n: number;
  mean: number;
  sd: number;
  skewness: number;
  kurtosis: number;
  min: number;
  max: number;
  student: Student | null;
  lags: number;
  jarqueBera: Diagnostic;
  ljungBox: Diagnostic;
  ljungBoxSquares: Diagnostic;
  archLM: Diagnostic;
  autocorrelations: Autocorrelations;
  histogram: Histogram;
  qq: QQ;
  worst: Extreme[];
  meanings: Meanings;
  window: Window;
  residuals?: Residuals;
  paths?: DataCourse;
  revision: number;
  alpha: number;
  conventions: Conventions;
  unit: string;
  columns: ColumnInfo[];
  position: PositionInfo;
  notes: string[];
  warnings?: string[];
  conventionsText: string;
  failedChecks: FailedCheck[];
}

export interface Student {
  sd: number;
  nu: number;
}

export interface Diagnostic {
  stat: number | null;
  p: number | null;
  rejects: boolean;
  why?: string;
}

export interface Autocorrelations {
  values: number[];
  squares: number[];
  band: number;
}

export interface Histogram {
  edges: number[];
  counts: number[];
  outside: number;
  x: number[];
  observed: number[];
  normal: number[];
  student?: number[];
}

export interface QQ {
  observed: number[];
  normal: number[];
  student?: number[];
}

export interface Extreme {
  number: number;
  date: string;
  value: number;
  sds: number;
  chance: number;
}

export interface Meanings {
  values: string;
  moments: string;
  histogram: string;
  quantile: string;
  autocorrelations: string;
  squares: string;
  worst: string;
  jarqueBera: string;
  ljungBox: string;
  ljungBoxSquares: string;
  archLM: string;
}

export interface Residuals {
  model: string;
  warnings: string[];
}

export interface DataCourse {
  prices?: Line;
  pricesAre: string;
  pricesMeaning: string;
  values: Line;
  volatility?: Line;
}

export interface Line {
  numbers: number[];
  dates: string[];
  values: number[];
}

export interface SeriesWithTruth {
  returns: number[];
  var: number[];
  es: number[];
}

export interface FitRequest {
  inputs: Input[];
  options: Options;
  simulation?: SimulationOptions;
}

export interface FitAnswer {
  window: Window;
  alpha: number;
  lowest: number;
  cap: number;
  notes: string[];
  models: ModelFit[];
  paths?: Paths;
  revision: number;
  settings: Settings;
  unit: string;
  columns: ColumnInfo[];
  position: PositionInfo;
  auto?: Choice;
  refused: Refusal[];
  spread?: string;
  outcome?: Realised;
  levels?: LevelTable[];
  warnings?: string[];
  conventionsText?: string;
  horizonText?: string;
  failedChecks?: FailedCheck[];
  zeroMeanModels?: string[];
  truth?: Truth;
}

export interface Truth {
  var: number[];
  es: number[];
}

export interface HorizonRequest {
  volatility: number;
  autocorrelation: number;
}

export interface HorizonResult {
  alpha: number;
  days: number[];
  exact: number[];
  rootTime: number[];
  errors: number[];
}

export interface JudgeRequest {
  inputs: Input[];
  options: JudgeOptions;
}

export interface JudgeOptions {
  alpha?: number;
  confidence?: number;
  resamples?: number;
  block?: number;
  seed?: number;
  combine?: boolean;
  addEs?: boolean;
}

export interface JudgeFileOptions {
  column?: string;
  kind?: string;
  dateColumn?: string;
  dateOrder?: string;
  decimal?: string;
  delimiter?: string;
  encoding?: string;
  ticker?: string;
  sheet?: string;
  member?: string;
  dateOrigin?: string;
  repair?: boolean;
  direction?: string;
  var?: StringList;
  es?: StringList;
  sign?: string;
  against?: StringList;
  alpha?: number;
  confidence?: number;
  resamples?: number;
  block?: number;
  seed?: number;
  combine?: boolean;
  addEs?: boolean;
}

export interface InputsRequest {
  name: string;
  options: SeriesOptions;
}

export interface SeriesOffer {
  names: string[];
  options: SeriesOptions;
}

export interface MatchRequest {
  list: SeriesHoldings;
  portfolio?: string;
  offers: SeriesOffer[];
}

export interface SeriesHoldings {
  unit: string;
  assets: string[][];
  portfolios: SeriesPortfolio[];
  notes: string[];
  guessed?: string;
  prices?: number[];
}

export interface SeriesPortfolio {
  name: string;
  sizes: number[];
}

export interface MethodsRequest {
  returns: number[];
}

export interface MethodsResult {
  sd: number;
  x: number[];
  observed: number[];
  normal: number[];
  levels: MethodLevel[];
}

export interface MethodLevel {
  alpha: number;
  historical: number;
  normal: number;
  violations: number;
  expected: number;
  overstated: number;
}

export interface MixRequest {
  bonds: boolean;
  defaultChance: number;
  correlation: number;
}

export interface MixResult {
  alpha: number;
  shares: number[];
  var: number[];
  es: number[];
  meaning: string;
}

export interface BacktestRequest {
  inputs: Input[];
  options: Options;
}

export interface BacktestPlan {
  blocks: number;
  work: number;
  models: string[];
  series: Period[];
}

export interface Period {
  name: string;
  window: number;
  lowest: number;
  offset: number;
  dates: string[];
  returns: number[];
  notes: string[];
  unit: string;
  step: string;
  columns?: ColumnInfo[];
  parts?: PartInfo[];
  modelNames?: string[];
  auto?: Choice;
  refused?: Refusal[];
  warnings?: string[];
  conventionsText?: string;
  zeroMeanModels?: string[];
  returnKind?: string;
  submitted?: string[];
  addedEs?: string[];
  combined?: string[];
}

export interface Plan {
  blocks: number;
  work: number;
}

export interface ReadRequest {
  options: SeriesOptions;
  names?: string[];
  cells?: CellsRequest;
}

export interface CellsRequest {
  from?: number;
}

export interface ReadAnswer {
  sources: Source[];
  refusal?: ReadRefusal;
  cells?: SeriesPreview;
}

export interface Source {
  data: string;
  reading: ReadResult;
  preview: Preview;
}

export interface ReadRefusal {
  message: string;
  line?: number;
  option?: string;
  choices?: string[];
  sheet?: string;
  member?: string;
  sheets?: string[];
  members?: string[];
  encodings: string[];
}

export interface SeriesPreview {
  sheet?: string;
  member?: string;
  sheets?: string[];
  members?: string[];
  direction: "down" | "across";
  turnable: boolean;
  lines: number;
  width: number;
  from: number;
  to: number;
  columns: SeriesPreviewColumn[];
  rows: SeriesPreviewRow[];
}

export interface SeriesPreviewColumn {
  place: number;
  heading: string;
  label: string;
  name: string;
  holds: "dates" | "numbers" | "row numbers" | "text" | "nothing";
  kind?: string;
  use?: "dates" | "values" | "tickers";
}

export interface SeriesPreviewRow {
  line: number;
  cells: string[];
  header?: boolean;
  skipped?: string;
}

export interface ForecastsRequest {
  name: string;
  options: JudgeFileOptions;
  returns?: Input;
  cells?: CellsRequest;
}

export interface ForecastSources {
  used: JudgeFileOptions;
  columns: string[];
  sheets?: string[];
  warnings?: string[];
  canAddEs?: boolean;
  sources: ColumnSource[];
  refusal?: ReadRefusal;
  cells?: SeriesPreview;
}

export interface ColumnSource {
  data: string;
  reading: ReadResult;
  preview: Preview;
  name: string;
}

export interface HoldingsRequest {
  unit?: string;
}

export interface HoldingsAnswer {
  list?: SeriesHoldings;
}

export interface RedrawRequest {
  window: number;
  sample: number;
}

export interface RedrawResult {
  window: number;
  sample: number;
  alpha: number;
  coverage: number;
  trueEs: number;
  es: number;
  low: number;
  high: number;
  holdsTruth: boolean;
}

export interface ConventionsRequest {
  columns: ColumnInfo[];
  options: Options;
}

export interface FittedWindow {
  returns: number[];
  var: number[];
  tomorrow: number;
  from: number;
  to: number;
  quantiles?: number[];
  es?: number;
}

export interface Sketch {
  returns: number[];
  density: number[];
  plainMean?: number;
  correction?: number;
}

export interface SolveOptions {
  alpha?: number;
  amounts?: Float64List;
  sd?: Float64List;
  means?: Float64List;
  correlations?: Float64List;
  yearly?: boolean;
  daysPerYear?: number;
  nu?: number;
  horizon?: number;
  outcomes?: Float64List;
  chances?: Float64List;
  copies?: number;
}

export interface SolveResult {
  var: number;
  es: number;
  undiversified: RiskInMoney;
  failsToDiversify: boolean;
  parts: AssetRisk[];
  byCopies: CopiesRisk[];
  steps: WorkedStep[];
  meaning: string;
  notes: string[];
  options: SolveOptions;
}

export interface RiskInMoney {
  var: number;
  es: number;
}

export interface AssetRisk {
  standAloneVar: number;
  standAloneEs: number;
  marginalVar: number | null;
  componentVar: number | null;
  componentEs: number | null;
}

export interface CopiesRisk {
  copies: number;
  var: number;
  es: number;
  undiversified: RiskInMoney;
  failsToDiversify: boolean;
}

export interface SteadyRequest {
  window: number;
}

export interface SteadyResult {
  alpha: number;
  window: number;
  inTail: number;
  paper: Misses;
  steady: Misses;
}

export interface Misses {
  name: string;
  each: number[];
  typical: number;
}

export interface PlacedModel {
  series: number;
  model: ModelResult;
}

export interface TimelineRequest {
  inputs: Input[];
  options: Options;
  from: number;
  to: number;
}

export interface ReturnsOverTime {
  from: number;
  total: number;
  dates: string[];
  returns: number[];
}

export interface TourRequest {
  weights: [number, number, number];
}

export interface TourResult {
  levels: number[];
  returns: number[];
  quantiles: number[][];
  trueVar: number[];
  trueEs: number[];
  multiples: number[];
  shape: number[];
  plain: TourEstimate;
  tried: TourEstimate;
  fitted: TourEstimate;
}

export interface TourEstimate {
  intercept: number;
  weights: number[];
  es: number[];
  excess: number;
}

export interface TourBiasResult {
  markets: number;
  plain: number;
  fitted: number;
  error: number;
}

export const conventions: (OptionInfo & {
  name:
    | "fileReturns"
    | "returns"
    | "mean"
    | "quantile"
    | "lambda"
    | "fitLambda"
    | "nu"
    | "threshold"
    | "ageLambda"
    | "horizonRule";
  label: string;
})[] = [
  {
    name: "fileReturns",
    type: "text",
    help: "the kind that a column of returns holds",
    default: "the kind that returns names; from defaults 3 on, simple unless the column's name says log",
    choices: [
      { name: "log", label: "Log" },
      { name: "simple", label: "Simple" },
    ],
    commands: ["fit", "backtest", "describe"],
    label: "The file’s returns",
  },
  {
    name: "returns",
    type: "text",
    help: "the kind of return that the models see",
    default: "log, but simple with weights; from defaults 3 on, a column of returns keeps its kind",
    choices: [
      { name: "log", label: "Log" },
      { name: "simple", label: "Simple" },
    ],
    commands: ["fit", "backtest", "describe"],
    label: "Returns",
  },
  {
    name: "mean",
    type: "text",
    help: "the model of the mean",
    default: "zero",
    choices: [
      { name: "zero", label: "Zero (not taken out)" },
      { name: "sample", label: "The sample’s" },
      { name: "ar1", label: "AR(1)" },
      { name: "removed", label: "Removed" },
    ],
    commands: ["fit", "backtest", "describe"],
    label: "Mean",
  },
  {
    name: "quantile",
    type: "text",
    help: "how the Historical models read a quantile; Excel interpolates",
    default: "order",
    choices: [
      { name: "order", label: "Order statistic" },
      { name: "interpolated", label: "As in Excel" },
    ],
    commands: ["fit", "backtest"],
    label: "Historical quantile",
    byModel: true,
  },
  {
    name: "lambda",
    type: "number",
    help: "EWMA's decay",
    default: "0.94",
    limits: { min: 0.5, max: 1 },
    commands: ["fit", "backtest", "describe"],
    label: "EWMA decay, λ",
    byModel: true,
    isPart: true,
  },
  {
    name: "fitLambda",
    type: "switch",
    help: "fit EWMA's decay by maximum likelihood",
    commands: ["fit", "backtest"],
    label: "Fit λ to the data",
    byModel: true,
    usedBy: "models with an EWMA volatility",
    isPart: true,
    replaces: "lambda",
  },
  {
    name: "nu",
    type: "number",
    help: "fix the t distribution's degrees of freedom",
    default: "fitted",
    limits: { min: 2.05, max: 500 },
    commands: ["fit", "backtest"],
    label: "Degrees of freedom, ν",
    byModel: true,
    usedBy: "models with t errors, such as Student-t, GARCH-t and Monte-Carlo",
    isPart: true,
  },
  {
    name: "threshold",
    type: "number",
    help: "where EVT's tail begins: a loss in the series' unit, or in σ for a filtered model",
    default: "the worst tenth",
    commands: ["fit", "backtest"],
    label: "EVT threshold, as a loss",
    byModel: true,
    usedBy: "EVT models",
    isPart: true,
  },
  {
    name: "ageLambda",
    type: "number",
    help: "Historical-Age's decay",
    default: "0.98",
    limits: { min: 0.5, max: 1 },
    commands: ["fit", "backtest"],
    label: "Decay with age, λ",
    byModel: true,
  },
  {
    name: "horizonRule",
    type: "text",
    help: "how a model without a recursion reaches the horizon",
    default: "root-time",
    choices: [
      { name: "root-time", label: "The √h rule" },
      { name: "overlapping", label: "Overlapping returns" },
      { name: "blocks", label: "Returns in blocks" },
    ],
    commands: ["fit", "backtest"],
    label: "Rule for the horizon",
    byModel: true,
    usedBy: "models without a recursion, such as Historical",
    forHorizon: true,
  },
];
