export * from "@subband/io";
