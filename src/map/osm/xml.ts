/** Reads OSM XML: extracts, JOSM saves and Overpass replies. */
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import type { Coordinate } from '../../geo/position.ts';
import {
  addBounds,
  checkedCoordinate,
  emptyOsmData,
  type OsmData,
  refuseRuntimeError,
  type Tags,
  tagsFrom,
} from './elements.ts';
import { type ElementKind, Versions } from './versions.ts';

type Attributes = Record<string, string | undefined>;

/** What the parser gives for an element: its attributes, and a list for each kind of child. */
type XmlElement = { $?: Attributes } & { [Child in ChildName]?: XmlElement[] } & { remark?: unknown[] };
type ChildName = 'osm' | 'node' | 'way' | 'relation' | 'bounds' | 'tag' | 'nd' | 'member';

/** OSM nests four deep. */
const MAX_XML_DEPTH = 32;
/** The parser holds a whole tree at about 20 times the text's size, so it is given this many characters at a time. */
const BATCH_CHARACTERS = 500_000;

const parser = new XMLParser({
  ignoreAttributes: ['timestamp', 'changeset', 'uid', 'user'],
  attributeNamePrefix: '',
  attributesGroupName: '$',
  isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
  parseTagValue: false,
  // Only tags hold entities, and only XML's own: `unescaped` decodes those, and no document can define more.
  processEntities: false,
  maxNestedTags: MAX_XML_DEPTH,
  jPath: false,
});

const ENTITIES: Attributes = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function unescaped(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|apos|#\d{1,7}|#x[\da-fA-F]{1,6});/g, (whole, name: string) => {
    const code = Number(name.replace('#', '0'));
    return ENTITIES[name] ?? (code <= 0x10ffff ? String.fromCodePoint(code) : whole);
  });
}

function tagsOf(element: XmlElement): Tags {
  return tagsFrom((element.tag ?? []).map(({ $ }) => [unescaped($?.k ?? ''), unescaped($?.v ?? '')]));
}

function numberOf(text: string | undefined): number {
  return text ? Number(text) : NaN;
}

function coordinateOf({ $ }: XmlElement, owner: string): Coordinate {
  return checkedCoordinate(numberOf($?.lon), numberOf($?.lat), owner);
}

function geometryOf({ nd }: XmlElement, owner: string): (Coordinate | undefined)[] | undefined {
  if (!nd?.some(({ $ }) => $?.lat)) return undefined;
  return nd.map((point) => (point.$?.lat ? coordinateOf(point, owner) : undefined));
}

/** The elements of one kind with their ids, less those that JOSM or the history marks as deleted. */
function* living(root: XmlElement, kind: ElementKind, versions: Versions): Generator<[number, XmlElement]> {
  for (const element of root[kind] ?? []) {
    const { action, visible, version } = element.$ ?? {};
    const id = numberOf(element.$?.id);
    if (!Number.isInteger(id)) throw new Error(`a <${kind}> has no valid id`);
    // Only a file that says what is visible can be a history.
    const isCurrent = visible === undefined || versions.admits(kind, id, numberOf(version), visible !== 'false');
    if (isCurrent && action !== 'delete') yield [id, element];
  }
}

function addElements(root: XmlElement, data: OsmData, versions: Versions): void {
  root.remark?.forEach(refuseRuntimeError);
  for (const { $ } of root.bounds ?? []) addBounds(data, [$?.minlon, $?.minlat, $?.maxlon, $?.maxlat].map(numberOf));
  for (const [id, node] of living(root, 'node', versions)) {
    data.nodes.set(id, coordinateOf(node, `node ${id}`));
    if (node.tag) data.nodeTags.set(id, tagsOf(node));
  }
  for (const [id, way] of living(root, 'way', versions)) {
    // Overpass repeats a way without its tags when it is also a relation's member.
    if (!way.tag && data.ways.has(id)) continue;
    const nodes = (way.nd ?? []).map(({ $ }) => numberOf($?.ref));
    data.ways.set(id, { tags: tagsOf(way), nodes, geometry: geometryOf(way, `way ${id}`) });
  }
  for (const [id, relation] of living(root, 'relation', versions)) {
    if (!relation.tag) continue;
    const members = (relation.member ?? []).map((member) => ({
      type: member.$?.type ?? '',
      ref: numberOf(member.$?.ref),
      role: member.$?.role ?? '',
      geometry: geometryOf(member, `relation ${id}`),
    }));
    data.relations.set(id, { tags: tagsOf(relation), members });
  }
}

/** Blanks out comments and keeps their line breaks, so that line numbers hold. */
function withoutComments(text: string): string {
  const [first, ...rest] = text.split('<!--');
  let open = '';
  const kept = rest.map((piece) => {
    const end = piece.indexOf('-->');
    open = end < 0 ? '<!--' : '';
    return end < 0 ? piece.replace(/[^\n]+/g, '') : piece.slice(0, end).replace(/[^\n]+/g, '') + piece.slice(end + 3);
  });
  return first + kept.join('') + open;
}

function parseBatch(text: string, start: number, end: number): XmlElement {
  const batch = `<osm>${text.slice(start, end)}</osm>`;
  const verdict = XMLValidator.validate(batch);
  if (verdict !== true) {
    const line = text.slice(0, start).split('\n').length + verdict.err.line - 1;
    throw new Error(`the XML is malformed near line ${line}: ${verdict.err.msg.replace(/ \(opened in.*?\)/, '')}`);
  }
  try {
    return (parser.parse(batch) as XmlElement).osm?.[0] ?? {};
  } catch (cause) {
    if (!/nested/i.test(String(cause))) throw cause;
    throw new Error(`the XML is nested more than ${MAX_XML_DEPTH} deep`, { cause });
  }
}

export function readOsmXml(source: string): OsmData {
  const text = withoutComments(source).trimEnd();
  const root = /<([A-Za-z_][\w:.-]*)(?:[^<>"']|"[^"]*"|'[^']*'){0,2000}>/.exec(text);
  if (!root) throw new Error('the XML is truncated before its first element');
  if (root[1] !== 'osm') throw new Error(`this is not OpenStreetMap data: its root element is <${root[1]}>, not <osm>`);
  const data = emptyOsmData();
  if (root[0].endsWith('/>')) return data;
  const last = text.lastIndexOf('</osm');
  if (last < 0 || !/^<\/osm\s*>$/.test(text.slice(last)))
    throw new Error('the XML is truncated: it does not end with </osm>');
  const versions = new Versions(data);
  const elementStart = /<(?:node|way|relation)\s/g;
  for (let start = root.index + root[0].length; start < last; ) {
    elementStart.lastIndex = start + BATCH_CHARACTERS;
    const end = elementStart.exec(text)?.index ?? last;
    addElements(parseBatch(text, start, end), data, versions);
    start = end;
  }
  return data;
}
