export * from "@subband/nodes";
export { default } from "@subband/nodes";
