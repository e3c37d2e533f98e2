export * from "@subband/core";
