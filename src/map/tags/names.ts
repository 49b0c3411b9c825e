/** Chooses among the names that a thing has in several languages. */
import type { OsmData, Tags } from '../osm/elements.ts';

/** The keys that may hold a name for a language such as `pt-BR`, the most exact first. */
export function nameKeysFor(language: string | undefined): string[] {
  // A browser may pass on what the system says, such as `en-US@posix` or `C`.
  const tag = /^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2})?(?![a-z])/.exec(language ?? '')?.[0];
  if (!tag) return [];
  const { language: base, script } = new Intl.Locale(tag).maximize();
  return [...new Set([tag, `${base}-${script}`, base])].map((code) => `name:${code}`);
}

export function translated(tags: Tags, nameKeys: string[]): Tags {
  const key = nameKeys.find((nameKey) => tags[nameKey]);
  return key ? { ...tags, name: tags[key] } : tags;
}

export function translateNames(data: OsmData, nameKeys: string[]): void {
  if (nameKeys.length === 0) return;
  for (const [id, tags] of data.nodeTags) data.nodeTags.set(id, translated(tags, nameKeys));
  for (const elements of [data.ways, data.relations])
    for (const element of elements.values()) element.tags = translated(element.tags, nameKeys);
}
