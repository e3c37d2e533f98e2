// Loaded into a host: on SIGUSR2 it prints the bytes that its main thread still holds.
process.on("SIGUSR2", () => {
  globalThis.gc();
  // Buffers are freed a little after the collection that finds them.
  setTimeout(() => {
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    console.log(String(heapUsed + arrayBuffers));
  }, 200);
});
