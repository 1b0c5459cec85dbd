/**
 * A writer's sole right to a file or a directory dataset. A claim is a hidden folder whose name says what is claimed
 * and by whom. A writer makes its own and then looks for others, so of two at least one sees the other.
 *
 * Files enter and leave the dataset by a rename through that folder. So taking a claim away is safe even if its
 * holder is only slow: the holder's next rename fails, however long it has been under way.
 *
 * No library does this. `proper-lockfile` renews its lock from a timer, which does not fire during a synchronous
 * write, and the system's locks need a native module.
 */
import { existsSync, mkdirSync, readdirSync, readlinkSync, renameSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { hashOf } from '../../base/hash';
import { foldPath, temporaryName } from '../../base/paths';
import { errorCode, ignoringFailure } from '../system-error';
import { holdSignals, releaseSignals } from './signals';

/** For a holder that cannot be seen to have ended: it is on another machine, or its number has been given out again. */
const LONGEST_SILENCE_MILLISECONDS = 60_000;
/** A search for datasets passes over this name, as over any temporary one. */
const CLAIM_NAME = /^\.synlist-lock_(?<subject>\w{8})_(?<machine>\w{8})_(?<pid>\d+)_\w+\.tmp$/;

export class Claim {
  private readonly subject: string;
  private readonly machine = digest(machineName());
  private readonly name: string;
  readonly path: string;

  /** Without a `fileName`, it is the folder that is claimed. */
  constructor(
    private readonly folder: string,
    fileName = '',
  ) {
    this.subject = digest(foldPath(fileName));
    this.name = temporaryName().replace('-', `-lock_${this.subject}_${this.machine}_${String(process.pid)}_`);
    this.path = join(folder, this.name);
  }

  /** Whether it is now the only one. Either way it stands until it is withdrawn. */
  stake(): boolean {
    holdSignals(this);
    mkdirSync(this.path);
    return readdirSync(this.folder).every((name) => name === this.name || this.clearsWayPast(name));
  }

  get stands(): boolean {
    return existsSync(this.path);
  }

  withdraw(): void {
    discard(this.path);
    releaseSignals(this);
  }

  private clearsWayPast(name: string): boolean {
    const rival = CLAIM_NAME.exec(name)?.groups;
    if (rival?.subject !== this.subject) return true;
    const path = join(this.folder, name);
    if (rival.machine === this.machine && !isRunning(Number(rival.pid))) {
      discard(path);
      return true;
    }
    // Each rename through a folder sets its time. Both times are the disk's, so the machines' clocks may differ.
    const lastUse = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    if (lastUse !== undefined && statSync(this.path).mtimeMs - lastUse > LONGEST_SILENCE_MILLISECONDS) {
      const aside = join(this.folder, temporaryName());
      ignoringFailure(() => renameSync(path, aside));
      discard(aside);
    }
    return !existsSync(path);
  }
}

function discard(folder: string): void {
  ignoringFailure(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) !== 'ESRCH';
  }
}

/** Containers may share a host name, but each numbers its processes by itself. */
function machineName(): string {
  try {
    return hostname() + readlinkSync('/proc/self/ns/pid');
  } catch {
    return hostname();
  }
}

function digest(text: string): string {
  return hashOf(text).toString(16).padStart(8, '0');
}
