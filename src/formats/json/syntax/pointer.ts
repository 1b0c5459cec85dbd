/** The JSON Pointer (RFC 6901) of a member or an element. That of the root is the empty string. */
export function pointerTo(container: string, key: string): string {
  return `${container}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

/** Whether a pointer leads to something inside a container. */
export function leadsInto(pointer: string, container: string): boolean {
  return pointer.startsWith(`${container}/`);
}
