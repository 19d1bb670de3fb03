import { answerMcp } from '@/lib/assistants/mcp';
import { endpoint } from '@/lib/http/endpoint';
import { readingOf } from '@/lib/reading/current';

export const POST = endpoint(async (request) => answerMcp(request, await readingOf(request)));
export const GET = POST;
