export * from "@subband/batch";
