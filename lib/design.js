export * from "@subband/design";
