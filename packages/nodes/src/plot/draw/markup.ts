const ESCAPES: Partial<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Text for SVG or HTML. Characters that XML cannot hold at all are replaced. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"'\uFFFE\uFFFF]|[^\P{Cc}\n\t]|\p{Cs}/gu, (character) => ESCAPES[character] ?? "\uFFFD");
}

/** A pixel position, short. Far-off ones are held in, since renderers lose lines to huge coordinates. */
export function pixel(value: number): string {
  return String(Math.round(10 * Math.max(-1e5, Math.min(1e5, value))) / 10);
}

/** `content` is markup; attribute values are escaped. */
export function element(
  name: string,
  attributes: Record<string, string | number | undefined>,
  content?: string,
): string {
  const written = Object.entries(attributes)
    .flatMap(([key, value]) =>
      value === undefined ? [] : [` ${key}="${typeof value === "number" ? pixel(value) : escapeMarkup(value)}"`],
    )
    .join("");
  return content === undefined ? `<${name}${written}/>` : `<${name}${written}>${content}</${name}>`;
}
