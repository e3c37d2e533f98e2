export * from "@subband/wavelets";
