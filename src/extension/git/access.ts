import { type Uri, workspace } from 'vscode';
import { host, type LocalGit } from '../host';

/** A repository's configuration can make Git run any program, so Git is left alone until the workspace is trusted. */
export function mayRunGit(): boolean {
  return host.git !== undefined && workspace.isTrusted;
}

/** Git for a file, or else why there is none, as a clause. */
export function gitFor({ scheme }: Uri): LocalGit | string {
  if (!host.git) return 'there is no Git in a browser';
  if (!workspace.isTrusted) return 'Git is not run in Restricted Mode';
  return scheme === 'file' ? host.git : 'this file is not on a disk, where Git could see it';
}
