// What the editor tests get for Node's modules in a web worker. The extension under test gets none of it.
import { Buffer } from 'buffer';
import { FileType } from 'vscode';
import { memoryDisk } from './memory-disk';

const OWNER_MAY_WRITE = 0o200;

function pathsIn(folder, recursive) {
  return memoryDisk
    .readDirectory({ path: folder })
    .flatMap(([name, type]) =>
      recursive && type === FileType.Directory
        ? [name, ...pathsIn(`${folder}/${name}`, true).map((path) => `${name}/${path}`)]
        : [name],
    );
}

const MODULES = {
  'node:timers/promises': {
    setTimeout: (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds)),
  },
  'node:fs': {
    chmodSync: (path, mode) => memoryDisk.setReadOnly(path, !(mode & OWNER_MAY_WRITE)),
    existsSync: (path) => memoryDisk.has(path),
    mkdirSync: (path) => memoryDisk.createDirectory({ path }),
    readdirSync: (path, options) => pathsIn(path, options?.recursive),
    readFileSync(path, encoding) {
      const bytes = Buffer.from(memoryDisk.readFile({ path }));
      return encoding ? bytes.toString(encoding) : bytes;
    },
    renameSync: (from, to) => memoryDisk.rename({ path: from }, { path: to }, { overwrite: true }),
    rmSync: (path) => memoryDisk.delete({ path }),
    statSync(path) {
      const { type, size } = memoryDisk.stat({ path });
      return { size, isFile: () => type === FileType.File, isDirectory: () => type === FileType.Directory };
    },
    // Each write already makes a file newer.
    utimesSync() {},
    writeFileSync: (path, content) => memoryDisk.writeFile({ path }, Buffer.from(content)),
  },
};

let running;

/** To be told of each test and hook as it starts. */
export function noteRunning(runnable) {
  running = runnable;
}

/** A test that calls any other function, say to make a link, cannot apply here. It is skipped, and its title says why. */
export function nodeModule(name) {
  const skipping = (member) => () => {
    running.title += ` (needs ${member} of ${name})`;
    running.skip();
  };
  const members = new Proxy(MODULES[name] ?? {}, {
    get: (known, member) => known[member] ?? skipping(member),
  });
  // The bundler copies a module's own members and keeps its prototype, so that is where unknown names can be caught.
  return Object.create(members, { __esModule: { value: false } });
}
