import { defineNode, output, param } from "@subband/graph-runtime";
import { wavelet } from "@subband/wavelets";

const own = { optional: true, advanced: true } as const;

export default defineNode({
  id: "wavelet",
  group: "designs",
  doc: "A named wavelet, or your own filters, as a bank with its reconstruction error measured",
  params: {
    name: param.string({
      doc: "haar, db1 to db38, sym2 to sym20, coif1 to coif17, bior and rbio (1.1 to 6.8), dmey. Default: db4",
      optional: true,
    }),
    lowpass: param.list({
      doc: "Your own analysis lowpass, of sum sqrt(2). Alone, it makes an orthogonal bank",
      ...own,
    }),
    synthesisLowpass: param.list({ doc: "With lowpass, makes a biorthogonal bank", ...own }),
    analysis: param.json<number[][] | undefined>({
      doc: "Your own M analysis filters, equally long, lowpass first",
      ...own,
    }),
    synthesis: param.json<number[][] | undefined>({
      doc: "Their synthesis filters. Default: the same, reversed",
      ...own,
    }),
  },
  inputs: {},
  outputs: { out: output.bank() },
  cost: ({ analysis, lowpass }) => ((analysis ?? lowpass) ? undefined : 1e5),
  check: wavelet,
  run: ({ params }) => ({ out: wavelet(params) }),
});
