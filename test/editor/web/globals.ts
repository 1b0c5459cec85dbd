// Injected into the bundle of the tests alone, so that the extension still finds neither global.
export { Buffer } from 'buffer';

export const process = { env: {}, emitWarning: console.warn, nextTick: queueMicrotask };
