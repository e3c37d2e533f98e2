/** In lower case, without the point. */
export function extensionOf(fileName = ""): string {
  return /\.([^./\\]+)$/.exec(fileName)?.[1].toLowerCase() ?? "";
}
