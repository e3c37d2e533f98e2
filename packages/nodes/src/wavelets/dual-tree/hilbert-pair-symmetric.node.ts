import { defineNode, output, param } from "@subband/graph-runtime";
import { hilbertPairSymmetric } from "@subband/wavelets";

export default defineNode({
  id: "hilbert-pair-symmetric",
  group: "designs",
  doc: "A Hilbert pair of one symmetric and one antisymmetric wavelet, whose envelope is exactly symmetric",
  params: {
    prototype: param.bank({
      doc: "7/9, 5/7, or any bank whose lowpass filters are symmetric and of odd length",
      default: "7/9",
    }),
    analysisDegree: param.integer({
      doc: "The match's analysis lowpass has twice as many taps",
      default: 5,
      min: 3,
      max: 9,
      parity: "odd",
    }),
    synthesisDegree: param.integer({
      doc: "Its synthesis lowpass has 2 (analysisDegree + synthesisDegree + 1) taps",
      default: 5,
      min: 1,
      max: 9,
      parity: "odd",
    }),
    analysisZeros: param.integer({
      doc: "Zeros at Nyquist, at most analysisDegree",
      default: 1,
      min: 1,
      max: 9,
      parity: "odd",
    }),
    synthesisZeros: param.integer({
      doc: "Zeros at Nyquist, at most 2 more than synthesisDegree and than analysisZeros",
      default: 3,
      min: 1,
      max: 11,
      parity: "odd",
    }),
  },
  inputs: {},
  outputs: { out: output.trees() },
  run: ({ params }) => ({ out: hilbertPairSymmetric(params) }),
});
