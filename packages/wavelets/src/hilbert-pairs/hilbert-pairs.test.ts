import { describe, expect, test } from "vitest";
import { expectClose, randomSamples, runPython, testWithPrograms } from "#testing";
import {
  distanceToPair,
  expectWithin,
  lowpassesOf,
  magnitudes,
  mean,
  momentAtPi,
  orthonormalityError,
} from "../dual-tree/fixtures/measures.js";
import {
  dualTree,
  hilbertPairCommonFactor,
  hilbertPairFlat,
  hilbertPairMeasure,
  hilbertPairQshift,
  hilbertPairSymmetric,
  inverseDualTree,
  wavelet,
} from "../index.js";
import reference from "./fixtures/reference.json";

const { example1, example2, bestForExample2, commonFactor } = reference.selesnick;
const common = (moments, allpassOrder, phase) => hilbertPairCommonFactor({ moments, allpassOrder, phase });

function expectAnalyticity({ e1, e2 }, expected, share = 0.02) {
  expectWithin(e1[0], expected[0], share);
  expectWithin(e2[0], expected[1], share);
}

describe("the flat design", () => {
  test("4 moments and flatness 5 have 16 solutions of 10 taps, the best being Selesnick's Example 1, and none of 8", () => {
    const design = hilbertPairFlat();
    expect(design.report.solutionCount).toBe(16);
    expect(distanceToPair(design, example1.h, example1.g)).toBeLessThan(1e-12);
    expectAnalyticity(design.report, [0.0397, 1.977e-3], 0.002);
    expect(() => hilbertPairFlat({ length: 8 })).toThrow(/no real solution of 8 taps.*greater length, at least 10/);
  });

  test("3 moments and flatness 7 have 26 solutions, among them Example 2, which is not the best", () => {
    const solve = (solution) => hilbertPairFlat({ moments: 3, flatness: 7, starts: 300, solution });
    const best = solve(0);
    expect(best.report.solutionCount).toBe(26);
    expect(distanceToPair(best, bestForExample2.h, bestForExample2.g)).toBeLessThan(1e-12);
    expectAnalyticity(best.report, [0.01297, 2.163e-4], 0.002);
    const published = [2, 4, 6]
      .map(solve)
      .find((design) => distanceToPair(design, example2.completed.h, example2.completed.g) < 1e-12);
    expectAnalyticity(published.report, [0.0214, 5.9e-4], 0.003);
    expect(() => solve(26)).toThrow("solution must be below 26");
  });

  test("spare length leaves a continuum, whose best beats the shortest pair", () => {
    const design = hilbertPairFlat({ length: 12, starts: 150 });
    expect(design.report.e2[0]).toBeLessThan(1.977e-3);
    expect(Math.max(...lowpassesOf(design).map(orthonormalityError))).toBeLessThan(1e-13);
  });

  test("a request that needs more than 14 taps says so", () => {
    expect(() => hilbertPairFlat({ moments: 6, flatness: 9 })).toThrow("need 16 taps");
  });
});

describe("the common-factor design", () => {
  test.each(commonFactor)("$moments moments and order $allpassOrder give the reference taps", (row) => {
    const design = common(row.moments, row.allpassOrder, "minimum");
    if (row.minimumPhaseH) expectClose(lowpassesOf(design).flat(), [...row.minimumPhaseH, ...row.minimumPhaseG], 1e-11);
    expectAnalyticity(design.report, [row.e1, row.e2], 0.002);
  });

  test.each([
    [4, 3, 0.0051, 3.21e-5, -19.9],
    [4, 4, 0.00185, 4.25e-6, -20.8],
    [6, 3, 0.00348, 1.35e-5, -26],
  ])("%i moments and order %i have E1 %f, E2 %f and %f dB of aliasing", (moments, order, e1, e2, aliasing) => {
    const { report } = common(moments, order);
    expectAnalyticity(report, [e1, e2]);
    expectClose([report.aliasingDb[2]], [aliasing], 0.3);
  });

  test("aliasing follows the moments, and level 1 has none", () => {
    expectClose([common(8, 3).report.aliasingDb[2]], [-31.8], 0.3);
    expectClose(common(3, 3).report.aliasingDb, [-300, -20.8, -16.6, -16.6, -16.6], 0.1);
  });

  test.each([
    [1, 1],
    [15, 1],
    [8, 8],
    [1, 15],
  ])("%i moments and order %i are orthonormal to rounding", (moments, order) => {
    for (const h of lowpassesOf(common(moments, order))) {
      expect(h).toHaveLength(2 * (moments + order));
      expect(orthonormalityError(h)).toBeLessThan(2e-14);
      expect(momentAtPi(h, moments - 1)).toBeLessThan(1e-13);
    }
  });

  test("a sum of orders over 16 is refused", () => {
    expect(() => common(9, 8)).toThrow("at most 16, got 9 + 8");
  });
});

describe("measuring", () => {
  test("ten cascade levels give the E1 that Wang and Zhang list", () => {
    const pairs = [[example2.completed.h, example2.completed.g], lowpassesOf(common(4, 2)), lowpassesOf(common(3, 3))];
    const expected = [
      [0.0215, 6.3e-4],
      [0.0163, 3.59e-4],
      [0.0069, 5.71e-5],
    ];
    pairs.forEach((lowpass, i) =>
      expectAnalyticity(hilbertPairMeasure({ lowpass, cascadeLevels: 10 }).report, expected[i], 0.01),
    );
  });

  testWithPrograms(["python:dtcwt"], "Kingsbury's q-shift filters have their known figures", () => {
    const taps = runPython(
      "import dtcwt.coeffs as c\nresult = [c.qshift('qshift_' + n)[0].ravel() for n in 'b c d a 32'.split()]",
    );
    const expected = [
      [0.0155, 3.87e-4, -25.6],
      [0.013, 1.77e-4, -26.5],
      [0.0354, 8.98e-4, -32.8],
      [0.169, 2.35e-2],
      [0.00138, 1.23e-6],
    ];
    const reports = taps.map((h) => hilbertPairMeasure({ lowpass: [h, h.toReversed()] }).report);
    reports.forEach((report, i) => expectAnalyticity(report, expected[i]));
    expectClose(
      reports.slice(0, 3).map(({ aliasingDb }) => aliasingDb[2]),
      [-25.6, -26.5, -32.8],
      0.3,
    );
    expectClose(reports[0].aliasingDb.slice(1), [-29.9, -25.6, -24.4, -24.1], 0.1);
  });

  test("alignment undoes a move and a sign of the second tree, and adds no taps", () => {
    const design = common(3, 3);
    const move = (filters, by) =>
      filters.map(({ taps, origin }, band) =>
        band ? { taps: taps.map((tap) => -tap), origin: origin + by } : { taps, origin: origin - by },
      );
    const [first, second] = design.trees;
    const moved = { ...second, analysis: move(second.analysis, -3), synthesis: move(second.synthesis, 3) };
    expect(hilbertPairMeasure({ bank: { kind: "trees", trees: [first, moved] } }).trees).toEqual(design.trees);
  });

  test("bad filters are refused by name, and inexact ones get a warning", () => {
    expect(() => hilbertPairMeasure({})).toThrow("give either bank or lowpass, got neither");
    expect(() => hilbertPairMeasure({ lowpass: [1, 1] })).toThrow("lowpass must be two lists");
    expect(() =>
      hilbertPairMeasure({
        lowpass: [
          [0, 0],
          [0, 0],
        ],
      }),
    ).toThrow("sums to sqrt(2)");
    expect(() =>
      hilbertPairMeasure({
        lowpass: [
          [1, 1, 1],
          [1, 1],
        ],
      }),
    ).toThrow("must be even");
    expect(
      hilbertPairMeasure({
        lowpass: [
          [0.7, 0.7],
          [0.7, 0.7],
        ],
      }).warnings[0],
    ).toMatch("not exact");
  });
});

describe("the q-shift design", () => {
  test("14 taps do better than Kingsbury's on aliasing and analyticity, and are the dual tree's default", () => {
    const design = hilbertPairQshift();
    const [h, g] = lowpassesOf(design);
    expect(g).toEqual(h.toReversed());
    expect(orthonormalityError(h)).toBeLessThan(1e-14);
    expect(design.report.aliasingDb[2]).toBeLessThan(-25.6);
    expect(design.report.e2[0]).toBeLessThan(3.87e-4);
    const stored = dualTree([1]).settings.bank;
    expectClose(lowpassesOf(stored).flat(), [...h, ...g], 1e-12);
    expect(stored.trees[1].synthesis[1].origin).toBe(design.trees[1].synthesis[1].origin);
  });

  test.each([
    [6, 2],
    [18, 4],
  ])("%i taps keep %i moments exactly", (length, moments) => {
    const [h] = lowpassesOf(hilbertPairQshift({ length, moments }));
    expect(orthonormalityError(h)).toBeLessThan(1e-13);
    expect(momentAtPi(h, moments - 1)).toBeLessThan(1e-13);
  });

  test("an odd length is refused", () => {
    expect(() => hilbertPairQshift({ length: 15 })).toThrow("length must be an even integer from 6 to 32, got 15");
  });
});

describe("the symmetric design", () => {
  const examples = [reference.tayPalaniswami.example1, reference.tayPalaniswami.example2];
  const longest = { analysisDegree: 9, synthesisDegree: 9, analysisZeros: 3, synthesisZeros: 5 };
  const all = [...examples.map(({ params }) => params), longest];

  test("the two examples have the published parameters and lengths", () => {
    const [first, second] = [hilbertPairSymmetric(all[0]), hilbertPairSymmetric()];
    expectClose([...first.report.alpha, ...first.report.beta], [0.1385, 0.1501], 1e-4);
    expectClose([...second.report.alpha, second.report.beta[1]], [0.0025, 0.0253, 1.0811], 1e-4);
    expectClose([second.report.beta[0]], [0.1005], 2e-4);
    const lengths = ({ trees }) => [trees[1].analysis[0].taps.length, trees[1].synthesis[0].taps.length];
    expect([first, second].map(lengths)).toEqual([
      [6, 10],
      [10, 22],
    ]);
  });

  test.each([
    [0, [0.0178, 4.45e-4], [0.0183, 6.76e-4], [-13.3, -9.4, -9.2, -9.1]],
    [1, [0.0601, 2.79e-3], [0.0637, 2.79e-3], [-18.6, -14.4, -14.4, -14.7]],
  ])("example %i has its analyticity on both sides, and its aliasing", (i, synthesis, analysis, aliasing) => {
    const { report } = hilbertPairSymmetric(all[i]);
    expectAnalyticity(report, synthesis);
    expectAnalyticity({ e1: report.e1Analysis, e2: report.e2Analysis }, analysis);
    expectClose(report.aliasingDb.slice(1), aliasing, 0.3);
  });

  test.each(all)(
    "degrees $analysisDegree and $synthesisDegree are symmetric, have their zeros, and invert",
    (params) => {
      const bank = hilbertPairSymmetric(params);
      for (const side of ["analysis", "synthesis"]) {
        for (const tree of bank.trees) expectClose(tree[side][0].taps, tree[side][0].taps.toReversed(), 1e-11);
        for (let k = 0; k < params[`${side}Zeros`]; k++)
          expect(momentAtPi(bank.trees[1][side][0].taps, k)).toBeLessThan(1e-10);
      }
      for (const x of [randomSamples(333), { shape: [50, 37], re: randomSamples(1850) }])
        expectClose(inverseDualTree(dualTree(x, { bank })), x, 1e-13);
    },
  );

  test("a pulse's time does not depend on its width, as it does with a minimum-phase pair", () => {
    const biases = (bank) =>
      [1, 2, 3, 4].map((width) =>
        mean(
          Array.from({ length: 32 }, (_, i) => {
            const time = 200 + i / 4;
            const pulse = new Float64Array(512).map((_sample, n) => Math.exp(-0.5 * ((n - time) / width) ** 2));
            const power = magnitudes(dualTree(pulse, { bank, levels: 3 }).detail3).map((value) => value ** 2);
            return (8 * mean(power.map((value, m) => value * m))) / mean(power) - time;
          }),
        ),
      );
    expectClose(biases(hilbertPairSymmetric()), [-4, -4, -4, -4], 0.01);
    const skewed = biases(common(4, 2, "minimum"));
    expectClose([Math.max(...skewed) - Math.min(...skewed)], [4.8], 0.2);
  });

  test("any odd symmetric bank is a prototype, and nothing else", () => {
    expect(hilbertPairSymmetric({ prototype: wavelet({ name: "bior6.8" }) }).report.reconstructionError).toBeLessThan(
      1e-14,
    );
    expect(() => hilbertPairSymmetric({ prototype: "db4" })).toThrow("must be symmetric and of odd length");
    expect(() => hilbertPairSymmetric({ prototype: "bior3.3" })).toThrow("has 8 taps");
    expect(() => hilbertPairSymmetric({ prototype: "9/11" })).toThrow("7/9, 5/7");
    expect(() => hilbertPairSymmetric({ synthesisZeros: 5 })).toThrow("an odd integer from 1 to 3, got 5");
  });
});
