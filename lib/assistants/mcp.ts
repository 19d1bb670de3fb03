import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { WebStandardStreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import { json, PRIVATE } from '../http/responses';
import { pageMarkdown, pageOfMarkdownPath } from '../reading/markdown';
import type { Reading } from '../reading/reading';
import { search } from '../reading/search';
import { LONGEST_QUERY } from '../reading/tables';
import { routeKeyOfHref } from '../site/urls';

const READ_ONLY = { readOnlyHint: true, openWorldHint: false };

const said = (text: string): CallToolResult => ({ content: [{ type: 'text', text }] });

function serverFor(reading: Reading): McpServer {
  const { title } = reading.store.manifest.site;
  const server = new McpServer({ name: 'carrel', title, version: '1.0.0' });

  const searchInput = {
    query: z.string().min(1).max(LONGEST_QUERY).describe('A few words. Prefixes and small typos are fine.'),
    limit: z.number().int().min(1).max(25).optional(),
  };
  server.registerTool(
    'search',
    {
      description: `Search ${title}. Gives the url, title and a snippet of the best pages.`,
      inputSchema: searchInput,
      annotations: READ_ONLY,
    },
    ({ query, limit }) =>
      said(
        JSON.stringify({ results: search(reading, query, { limit }).results.map(({ words: _words, ...hit }) => hit) }),
      ),
  );

  const readInput = { url: z.string().max(2000).describe('The url of a page, as search gives it.') };
  server.registerTool(
    'read',
    { description: `Read one page of ${title} as Markdown.`, inputSchema: readInput, annotations: READ_ONLY },
    ({ url }) => {
      const key = routeKeyOfHref(url.replace(/^https?:\/\/[^/]+/, ''));
      const page = pageOfMarkdownPath(reading, key) ?? pageOfMarkdownPath(reading, `${key}.md`);
      return page && reading.canRead(page)
        ? said(pageMarkdown(reading, page))
        : { ...said('There is no such page among those that you can read.'), isError: true };
    },
  );
  return server;
}

/** Answers one MCP request. Nothing is kept between requests, so each is judged by its own token. */
export async function answerMcp(request: Request, reading: Reading): Promise<Response> {
  const { via } = reading.visit;
  if (via !== 'token' && via !== 'jwt') {
    const refusal = json({ error: 'Send an API token as "Authorization: Bearer TOKEN".' }, 401);
    refusal.headers.set('www-authenticate', 'Bearer');
    return refusal;
  }
  if (request.method !== 'POST') return new Response(null, { status: 405, headers: { ...PRIVATE, allow: 'POST' } });
  const transport = new WebStandardStreamableHTTPServerTransport({
    enableJsonResponse: true,
    maxRequestBodySize: 64 * 1024,
  });
  await serverFor(reading).connect(transport);
  const response = await transport.handleRequest(request);
  response.headers.set('cache-control', PRIVATE['cache-control']);
  return response;
}
