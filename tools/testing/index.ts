export { expectClose, largestError, randomSamples, splitIntoBlocks, joinBlocks } from "./numbers.js";
export { sharedData, testWithSharedData, testWithPrograms, runPython, runProgram } from "./outside.js";
export { scratchFolder, subband, readJson, ROOT } from "./command.js";
export { freePort } from "./free-port.js";
