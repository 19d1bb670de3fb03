import { endpoint } from '@/lib/http/endpoint';
import { buildNews } from '@/lib/reading/build-news';
import { readingOf } from '@/lib/reading/current';

export const GET = endpoint(async (request) => buildNews(await readingOf(request)));
