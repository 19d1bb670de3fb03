import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { WebStandardStreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import * as z from 'zod';
import { NO_STORE_HEADERS } from '../../http/responses';
import { routeKeyOfHref } from '../../model/urls';
import { findPageByMarkdownPath, pageMarkdown } from '../markdown';
import type { ReaderContext } from '../reader-context';
import { search } from '../search';
import { MAX_QUERY_LENGTH } from '../tables';

const READ_ONLY_ANNOTATIONS = { readOnlyHint: true, openWorldHint: false };

const textResult = (text: string): CallToolResult => ({ content: [{ type: 'text', text }] });

function createMcpServer(context: ReaderContext): McpServer {
  const { title } = context.store.manifest.site;
  const server = new McpServer({ name: 'carrel', title, version: '1.0.0' });

  const searchInput = {
    query: z.string().min(1).max(MAX_QUERY_LENGTH).describe('A few words. Prefixes and small typos are fine.'),
    limit: z.number().int().min(1).max(25).optional(),
  };
  server.registerTool(
    'search',
    {
      description: `Search ${title}. Gives the url, title and a snippet of the best pages.`,
      inputSchema: searchInput,
      annotations: READ_ONLY_ANNOTATIONS,
    },
    ({ query, limit }) =>
      textResult(
        JSON.stringify({ results: search(context, query, { limit }).results.map(({ words: _words, ...hit }) => hit) }),
      ),
  );

  const readInput = { url: z.string().max(2000).describe('The url of a page, as search gives it.') };
  server.registerTool(
    'read',
    {
      description: `Read one page of ${title} as Markdown.`,
      inputSchema: readInput,
      annotations: READ_ONLY_ANNOTATIONS,
    },
    ({ url }) => {
      const key = routeKeyOfHref(url.replace(/^https?:\/\/[^/]+/, ''));
      const page = findPageByMarkdownPath(context, key) ?? findPageByMarkdownPath(context, `${key}.md`);
      return page && context.canRead(page)
        ? textResult(pageMarkdown(context, page))
        : { ...textResult('There is no such page among those that you can read.'), isError: true };
    },
  );
  return server;
}

/** Handles one MCP request. The server is stateless, so every request brings its own reader. */
export async function handleMcpRequest(request: Request, context: ReaderContext): Promise<Response> {
  if (request.method !== 'POST')
    return new Response(null, { status: 405, headers: { ...NO_STORE_HEADERS, allow: 'POST' } });
  const transport = new WebStandardStreamableHTTPServerTransport({
    enableJsonResponse: true,
    maxRequestBodySize: 64 * 1024,
  });
  await createMcpServer(context).connect(transport);
  const response = await transport.handleRequest(request);
  response.headers.set('cache-control', NO_STORE_HEADERS['cache-control']);
  return response;
}
