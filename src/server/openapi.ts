/** The API's own description, from its routes. */
import { toJsonSchema } from '@valibot/to-json-schema';
import { API_PATH } from '../api/wire.ts';
import { BODY_BYTES } from './limits.ts';
import type { Route } from './route.ts';

const PROBLEM = {
  description: 'A refusal. `detail` names the cause',
  content: {
    'application/problem+json': {
      schema: {
        type: 'object',
        properties: { title: { type: 'string' }, status: { type: 'integer' }, detail: { type: 'string' } },
      },
    },
  },
};

function operationOf({
  path,
  summary,
  access,
  body,
  mostBytes = BODY_BYTES.usual,
  query = {},
  status,
  type = 'application/json',
}: Route): object {
  const schema = { type: 'string' };
  return {
    summary,
    description: { anyone: 'For anyone.', player: 'Needs a token.', moderator: 'For moderators.' }[access],
    security: access === 'anyone' ? [{}, { token: [] }] : [{ token: [] }],
    parameters: [
      ...[...path.matchAll(/:(\w+)/g)].map(([, name]) => ({ name, in: 'path', required: true, schema })),
      ...Object.entries(query).map(([name, description]) => ({ name, in: 'query', description, schema })),
    ],
    requestBody: body && {
      description: `At most ${mostBytes} bytes`,
      required: true,
      content: {
        'application/json': { schema: toJsonSchema(body, { target: 'draft-2020-12', ignoreActions: ['trim'] }) },
      },
    },
    responses: {
      [status ?? 200]: { description: summary, content: status === 204 ? undefined : { [type]: {} } },
      default: PROBLEM,
    },
  };
}

export function openApiOf(routes: Route[], version: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    const path = route.path.replace(/:(\w+)/g, '{$1}');
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operationOf(route) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Wildwalk', version },
    servers: [{ url: API_PATH }],
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    paths,
  };
}
