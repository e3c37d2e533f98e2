// The stages of a cascade as adders, shifts and delays.
import { foldedFir, Network, type OperationCounts, type Wire } from "../networks/network.js";
import { blockOrder, BLOCKS, mirroredTaps, stageOrder, type FullStage } from "./stages.js";

type Section = (v: Wire) => Wire;

interface Sections {
  c: Section;
  s: Section;
  /** The delay of either. */
  lag: number;
}

/** (1 + z^-1)^2 / 4 and -(1 - z^-1)^2 / 4, stretched. The paper counts the shift of S, and not that of C. */
function innermost(net: Network, { stretch, mirror }: FullStage, round: Section): Sections {
  const sum: Section = (v) => net.add(v, net.delay(v, stretch));
  const low: Section = (v) => sum(sum(v));
  const high: Section = (v) => {
    const difference = net.subtract(v, net.delay(v, stretch));
    return net.subtract(net.delay(difference, stretch), difference);
  };
  const [c, s] = mirror ? [high, low] : [low, high];
  return { c: (v) => round(net.shift(c(v), -2, "scale")), s: (v) => round(net.shift(s(v), -2)), lag: stretch };
}

function nested(net: Network, inner: string, stage: FullStage, round: Section): Sections {
  const once: Section = (v) => runBlock(net, v, inner, stage, round);
  const c: Section = stage.innerPower === 1 ? once : (v) => once(once(v));
  const lag = (stage.stretch * stage.innerPower * blockOrder(inner, stage.innerPower)) / 2;
  return { c, s: (v) => net.subtract(net.delay(v, lag), c(v)), lag };
}

function runBlock(net: Network, x: Wire, block: string, stage: FullStage, round: Section): Wire {
  const { zeros, weights } = BLOCKS[block[0]];
  const { c, s, lag } = block.length === 1 ? innermost(net, stage, round) : nested(net, block.slice(1), stage, round);
  // The terms of weight 3 and 6 are gathered apart, so that they share one adder for the tripling.
  let [term, sum, thirds] = [x, x, net.zero];
  for (const weight of weights.slice(1)) {
    [term, sum, thirds] = [s(term), net.delay(sum, lag), net.delay(thirds, lag)];
    if (weight % 3 === 0) thirds = net.add(thirds, net.shift(term, Math.log2(weight / 3)));
    else sum = net.add(sum, net.shift(term, Math.log2(weight)));
  }
  if (thirds !== net.zero) sum = net.add(sum, net.add(thirds, net.shift(thirds, 1)));
  for (let n = 0; n < zeros; n++) sum = c(sum);
  return sum;
}

/** With `fractionBits` the signal is integers between the input and the output. */
export function cascadeNetwork(stages: FullStage[], fractionBits?: number): Network {
  return new Network(1, (net, [x]) => {
    const round: Section = (v) => (fractionBits === undefined ? v : net.round(v));
    let v = round(net.shift(x, fractionBits ?? 0, "scale"));
    for (const stage of stages) {
      for (let run = 0; run < stage.power; run++) {
        const filtered =
          "block" in stage
            ? runBlock(net, v, stage.block, stage, round)
            : round(foldedFir(net, v, mirroredTaps(stage), stage.stretch));
        v = stage.complement ? net.subtract(net.delay(v, stageOrder(stage) / 2), filtered) : filtered;
      }
    }
    return [net.shift(v, -(fractionBits ?? 0), "scale")];
  });
}

export function cascadeCounts(stages: FullStage[]): OperationCounts {
  return cascadeNetwork(stages).count();
}
