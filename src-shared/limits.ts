/** Every stated limit of size. Input past one is refused before anything is allocated for it. */
export const LIMITS = {
  servers: 2000,
  places: 1_000_000,
  dayParts: 24,
  phases: 100,
  threshold: 100_000_000,
  /** Rates and means, in the scenario's time unit. Beyond these, products of them leave the range of a double. */
  smallestRate: 1e-15,
  largestRate: 1e15,
  nameLength: 200,
  notesLength: 20_000,
  currencyLength: 8,
  tags: 30,
  tagLength: 40,
  scenarioFileBytes: 5_000_000,
  libraryFileBytes: 50_000_000,
  /** Any file that the app is given, except a backup. */
  uploadBytes: 300_000_000,
  /** Making a backup takes one block of SQLite's memory, which cannot be larger. Restoring one has no limit. */
  backupBytes: 2_000_000_000,
  /** A file travels to or from the service in pieces of this size. */
  pieceBytes: 3_000_000,
  /** Any list in a request or a scenario, and how deep brackets nest there or in a matrix's text. */
  listLength: 5000,
  nesting: 40,
  /** One call from the renderer to the browser host. */
  requestBytes: 8_000_000,
  /** Text with matrices in it, pasted or from a file. The largest MAP at full precision takes a quarter of this. */
  matrixTextBytes: 2_000_000,
  /** A file of forecast volumes. A year of quarter hours takes a fifth of this. */
  forecastBytes: 5_000_000,
  /** A log past one of these is refused as soon as that shows. `unpackedBytes` is the XML that is read from a workbook. */
  log: { rows: 5_000_000, columns: 1000, cells: 60_000_000, unpackedBytes: 500_000_000 },
  fittedPhases: { arrivals: 8, service: 20 },
  simulatedVisits: 3_000_000,
  /** Values along one axis of a sweep. */
  sweepAxis: 300,
  whatIfAxis: 30,
  /** For one exact job, on each of its threads. */
  solverBytes: 1.8e9,
  /** For the tasks of all jobs together. Under Electron the threads share one heap of 4 GB. */
  allThreadsBytes: 3e9,
  solverSeconds: 3600,
  statesPerLevel: 4000,
  statesPerLevelIterated: 400_000,
  chainStates: 500_000,
  meanOrbit: 250_000,
} as const;
