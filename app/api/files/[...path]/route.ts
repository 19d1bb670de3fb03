import { endpoint } from '@/lib/http/endpoint';
import { openFile } from '@/lib/reading/open-file';

export const GET = endpoint(async (request, { params }: { params: Promise<{ path: string[] }> }) =>
  openFile(request, (await params).path),
);
