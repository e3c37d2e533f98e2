export type { QueueOptions } from "./connection.js";
export { serveJobs, type JobServer, type ServeOptions } from "./serve.js";
export { connectQueue, type JobQueue } from "./submit.js";
