export { startHost, type Host, type HostOptions } from "./host.js";
export { findElectron, launchStudio, type LaunchOptions } from "./launch.js";
