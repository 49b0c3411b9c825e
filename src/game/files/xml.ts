/** Reads and writes the XML of course and track files. */
import { XMLParser, XMLValidator } from 'fast-xml-parser';

/** Attributes begin with `@`. Every child is in a list, under its name without a prefix. */
export interface Element {
  [name: string]: Element[] | string | undefined;
}

export const MAX_NESTING = 32;
export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  removeNSPrefix: true,
  parseTagValue: false,
  htmlEntities: true,
  alwaysCreateTextNode: true,
  maxNestedTags: MAX_NESTING,
  isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
});

/** The document, whose one child is its root. */
export function parseXml(text: string): Element {
  if (/<!ENTITY/.test(text)) throw new Error('it defines entities, which a course or a track has no need of');
  const verdict = XMLValidator.validate(text.trimStart());
  if (verdict !== true)
    throw new Error(
      `the XML is damaged or cut short (line ${verdict.err.line}: ${verdict.err.msg.replace(/\s+/g, ' ')})`,
    );
  try {
    return parser.parse(text);
  } catch (cause) {
    const isDeep = cause instanceof Error && /nested/i.test(cause.message);
    throw new Error(isDeep ? `its elements are nested more than ${MAX_NESTING} deep` : 'the XML cannot be read', {
      cause,
    });
  }
}

/** All elements at the end of a path of names. */
export function childrenOf(parent: Element | undefined, ...path: string[]): Element[] {
  return path.reduce(
    (parents, name) => parents.flatMap((element) => (Array.isArray(element[name]) ? element[name] : [])),
    parent ? [parent] : [],
  );
}

/** All elements of a name, however deep. */
export function descendantsOf(parent: Element, name: string): Element[] {
  return Object.entries(parent).flatMap(([key, value]) => {
    if (!Array.isArray(value)) return [];
    return key === name ? value : value.flatMap((child) => descendantsOf(child, name));
  });
}

/** Of the first element at the end of a path. Nothing where that is empty. */
export function textIn(parent: Element | undefined, ...path: string[]): string | undefined {
  const text = childrenOf(parent, ...path)[0]?.['#text'];
  return String(text ?? '').trim() || undefined;
}

export function attributeOf(element: Element | undefined, name: string): string | undefined {
  const value = element?.[`@${name}`];
  return typeof value === 'string' ? value : undefined;
}

/** XML has no way to write control characters. */
export function escaped(text: string | number): string {
  return String(text)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Nothing where there is no text. */
export function tag(name: string, text: string | number | undefined): string {
  return text === undefined ? '' : `<${name}>${escaped(text)}</${name}>`;
}
