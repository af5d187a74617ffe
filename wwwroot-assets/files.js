// A file input starts listening one round trip after it appears. A file that was dropped in between is announced again.
export function announceEarlyChoice(input) {
  if (input?.files.length && !input._blazorFilesById) {
    input.dispatchEvent(new Event("change"));
  }
}
