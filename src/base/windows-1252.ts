/** What Windows-1252 shows for the bytes 0x80 to 0x9F, in order. Latin-1 has control characters there. */
export const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
