import { parseXml as parse, XmlElement, XmlError } from "@rgrove/parse-xml";
import { InputError } from "../world/input_error.ts";
import { checkSize, SIZE_LIMITS } from "./size_limits.ts";
import { countOf } from "./text.ts";

/** An XML element, reduced to what the readers need. */
export interface XmlNode {
  /** In lower case and without its namespace prefix. */
  tag: string;
  attributes: Record<string, string>;
  children: XmlNode[];
  /** Its own text and CDATA, trimmed. */
  text: string;
}

/** The root element. Entities that a document defines for itself are refused, so nothing is expanded or fetched. */
export function parseXml(text: string, source: string): XmlNode {
  checkSize(source, countOf(text, "<"), SIZE_LIMITS.xmlTags, "tags", "Cut it to the flight's area.");
  const tooDeep = () =>
    new InputError(
      `${source}: the nesting is over the limit of ${SIZE_LIMITS.nesting} levels. Check the closing tags.`,
    );
  const reduce = (element: XmlElement, depth: number): XmlNode => {
    if (depth > SIZE_LIMITS.nesting) throw tooDeep();
    const tag = element.name.slice(element.name.indexOf(":") + 1).toLowerCase();
    const node: XmlNode = { tag, attributes: element.attributes, children: [], text: "" };
    for (const child of element.children) {
      if (child instanceof XmlElement) node.children.push(reduce(child, depth + 1));
      else if ("text" in child) node.text += child.text;
    }
    node.text = node.text.trim();
    return node;
  };
  // Editors leave blank lines above the declaration. Blanking it keeps the line numbers.
  const body = text.replace(/^\s*<\?xml\s[^>]*\?>/, (declaration) => declaration.replace(/\S/g, " "));
  try {
    const resolveUndefinedEntity = (entity: string) => entity === "&nbsp;" ? "\u00a0" : undefined;
    return reduce(parse(body, { resolveUndefinedEntity }).root!, 1);
  } catch (error) {
    // The parser recurses, so absurd nesting overflows the stack before it can be counted.
    if (error instanceof RangeError) throw tooDeep();
    if (!(error instanceof XmlError)) throw error;
    const fault = error.message.split(" (line ")[0].replace(/\p{Cc}/gu, " ").slice(0, 120);
    throw new InputError(`${source}, line ${error.line}: broken XML: ${fault}. Mend it, or export the file again.`);
  }
}

/** Every element below `node` with this lower-case tag, in document order. */
export function descendants(node: XmlNode, tag: string): XmlNode[] {
  return node.children.flatMap((child) => child.tag === tag ? [child] : descendants(child, tag));
}
