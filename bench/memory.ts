/** The memory that the page holds, in megabytes. */
import type { Page } from "playwright-core";

/** Lists the memory of each wasm instance made in this page or worker. It goes as text, to stand before a worker's code. */
const HOOK = `{
  const { instantiate, Instance } = WebAssembly;
  self.memories = [];
  WebAssembly.instantiate = async (...args) => {
    const made = await instantiate(...args);
    self.memories.push((made.instance ?? made).exports.memory);
    return made;
  };
  WebAssembly.Instance = new Proxy(Instance, {
    construct(_, args) {
      const made = new Instance(...args);
      self.memories.push(made.exports.memory);
      return made;
    },
  });
};`;

export async function watchMemory(page: Page): Promise<void> {
  await page.addInitScript(`${HOOK}
    self.Blob = class extends Blob {
      constructor(parts, options) {
        super(options?.type === "text/javascript" ? [${JSON.stringify(HOOK)}, ...parts] : parts, options);
      }
    };`);
}

/** The page's heap after collection, and the wasm's memory in the page and its workers. The wasm's never shrinks, so it is a peak. */
export async function memoryInUse(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  const total = "self.memories.reduce((sum, memory) => sum + memory.buffer.byteLength, 0)";
  const wasm = [
    page.evaluate<number>(total),
    ...page.workers().map((worker) => worker.evaluate<number>(total)),
  ];
  return (await Promise.all(wasm)).reduce((sum, bytes) => sum + bytes, usedSize) / 1e6;
}
