/** What a route is: the one declaration that the server, its API document and its table of rights are made from. */
import type { ServerResponse } from 'node:http';
import type { GenericSchema, InferOutput } from 'valibot';
import type { List } from '../api/contract.ts';
import type { Caller } from './db/players.ts';
import type { Database, Flag } from './db/tables.ts';
import type { RateName, Rates } from './limits.ts';
import type { Live } from './live.ts';
import { Problem } from './problem.ts';

export interface Services {
  database: Database;
  rates: Rates;
  live: Live;
  keepTracksMs: number;
}

/** Who may ask at all. What belongs to someone is checked by the route. */
export type Access = 'anyone' | 'player' | 'moderator';

export interface Call<Who extends Access = Access, Body = unknown> extends Services {
  caller: Who extends 'anyone' ? Caller | undefined : Caller;
  params: Record<string, string>;
  query: Record<string, string | undefined>;
  body: Body;
  /** The client's address, or its network. */
  network: string;
  /** The page that asks, where a browser says. */
  origin: string | undefined;
  response: ServerResponse;
}

export interface Route<Who extends Access = Access, Schema extends GenericSchema = GenericSchema> {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** With `:name` for a parameter. */
  path: string;
  summary: string;
  access: Who;
  body?: Schema;
  mostBytes?: number;
  /** What each of its query's parameters means. */
  query?: Record<string, string>;
  /** Counted beside the usual rate. */
  rate?: RateName;
  /** 200, unless told. With 204 it gives nothing. */
  status?: 201 | 204;
  /** JSON, unless told. */
  type?: string;
  /** It gives what is sent as JSON, or a whole response. */
  handle(call: Call<Who, InferOutput<Schema>>): Promise<unknown>;
}

export function route<Who extends Access, Schema extends GenericSchema>(definition: Route<Who, Schema>): Route {
  return definition as unknown as Route;
}

export const PAGING = { after: 'The `next` of the page before' };

export function shownName(name: string, isHidden: Flag): string {
  return isHidden ? 'Hidden name' : name;
}

/** For a list whose `next` counts its items so far. */
export function skippedOf({ after = '0' }: Call['query']): number {
  if (!/^\d{1,6}$/.test(after)) throw new Problem(400, '"after" is not the "next" of a page');
  return Number(after);
}

export function wholeList<Item>(items: Item[]): List<Item> {
  return { items, next: null };
}
