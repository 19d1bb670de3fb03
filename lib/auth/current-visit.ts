import { headers } from 'next/headers';
import { cache } from 'react';
import { type Visit, visitFrom } from './visit';

/** The visit of the request that is being rendered. Every component of one render shares its round trip. */
export const currentVisit = cache(async (): Promise<Visit> => visitFrom(await headers()));
