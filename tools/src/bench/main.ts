// `npm run bench [-- pattern]`: each row beside its peers, taking turns, after checking that they agree.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { MissingPeer, type Contest, type LimitRow, type Row } from "./row.js";

const ROWS = new URL("rows/", import.meta.url);

/** Until the compiler and the allocator have settled. */
const WARM_UP_MS = 1000;

async function checkAgreement({ ours, peers, tolerance = 0 }: Contest): Promise<void> {
  const expected = await ours.result?.();
  for (const peer of peers) {
    const actual = await peer.result?.();
    if (!expected || !actual) continue;
    let worst = actual.length === expected.length ? 0 : Infinity;
    for (let i = 0; i < expected.length; i++) worst = Math.max(worst, Math.abs(actual[i] - expected[i]));
    if (!(worst <= tolerance)) throw new Error(`${peer.name} differs by ${worst}`);
  }
}

/** The median time of ours, then of each peer. */
async function race({ ours, peers, rounds = 31 }: Contest): Promise<number[]> {
  const contenders = [ours, ...peers];
  const times = contenders.map((): number[] => []);
  for (const start = performance.now(); performance.now() - start < WARM_UP_MS;) {
    for (const contender of contenders) await contender.time();
  }
  for (let round = 0; round < rounds; round++) {
    for (const [i, contender] of contenders.entries()) times[i].push(await contender.time());
  }
  return times.map((list) => list.sort((a, b) => a - b)[list.length >> 1]);
}

const figure = (value: number): string => String(Number(value.toPrecision(3)));

async function cellsOf(row: Row | LimitRow): Promise<string[]> {
  if ("measure" in row) {
    const value = await row.measure();
    if (row.limit === undefined) return [`${figure(value)} ${row.unit}`, "", "", "", ""];
    const met = row.atLeast ? value >= row.limit : value <= row.limit;
    return [
      `${figure(value)} ${row.unit}`,
      "",
      "",
      `${row.atLeast ? "at least" : "at most"} ${row.limit} ${row.unit}`,
      met ? "met" : "not met",
    ];
  }
  const contest = await row.prepare();
  try {
    await checkAgreement(contest);
    const [ours, ...others] = await race(contest);
    const best = Math.min(...others);
    const peer = contest.peers[others.indexOf(best)].name;
    return [
      `${figure(ours)} ms`,
      `${peer}: ${figure(best)} ms`,
      (best / ours).toFixed(2),
      `at least ${figure(row.floor)}`,
      best / ours >= row.floor ? "met" : "not met",
    ];
  } finally {
    for (const contender of [contest.ours, ...contest.peers]) await contender.close?.();
  }
}

async function printRows(file: string, pattern: RegExp): Promise<void> {
  const { default: rows } = (await import(new URL(file, ROWS).href)) as { default: (Row | LimitRow)[] };
  for (const row of rows.filter(({ title }) => pattern.test(`${file} ${title}`))) {
    const cells = await cellsOf(row).catch((error: unknown) => {
      if (!(error instanceof MissingPeer)) process.exitCode = 1;
      return ["", `${error instanceof MissingPeer ? "missing" : "failed"}: ${(error as Error).message}`, "", "", ""];
    });
    console.log(`| ${[row.title, ...cells].join(" | ")} |`);
    globalThis.gc?.();
  }
}

/** Each file of rows has a process of its own, so that none inherits another's heap. */
function printTable(): void {
  console.log(
    `${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.versions.node}. Median times.\n`,
  );
  console.log("| Work | Subband | Peer | Its time over ours | Goal | |\n| --- | --- | --- | --- | --- | --- |");
  for (const file of readdirSync(ROWS).filter((name) => name.endsWith(".bench.js"))) {
    const { status } = spawnSync(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
      env: { ...process.env, SUBBAND_BENCH_FILE: file },
      stdio: "inherit",
    });
    if (status !== 0) process.exitCode = 1;
  }
}

const file = process.env.SUBBAND_BENCH_FILE;
if (file) await printRows(file, new RegExp(process.argv.slice(2).join("|"), "i"));
else printTable();
