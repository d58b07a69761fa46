// What passes between sator.js and worker.js. Call 0 stands for the worker itself.

/** A call, or without `json` its abort. The first message has the program. */
export type ToWorker = { id: number; json?: string; file?: Uint8Array; program?: string };
/** One reply to a call, its end, or its failure. */
export type FromWorker = { id: number; json?: string; done?: boolean; code?: string; error?: string };

export interface Port {
  postMessage(message: FromWorker): void;
  addEventListener(type: "message", listener: (event: { data: ToWorker }) => void): void;
}

declare global {
  /** From Go's wasm_exec.js. */
  class Go {
    importObject: WebAssembly.Imports;
    run(instance: WebAssembly.Instance): Promise<void>;
  }
}
