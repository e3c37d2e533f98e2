export * from "@subband/multirate";
