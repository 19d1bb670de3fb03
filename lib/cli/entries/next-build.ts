import { createRequire } from 'node:module';

// Standard input closes when the command that started this process ends, also if that one is killed. A build that went
// on without it would hold Next's own lock, and make the next one fail.
process.stdin.on('end', () => process.exit(1)).resume();
process.stdin.unref();

createRequire(import.meta.url)('next/dist/bin/next');
