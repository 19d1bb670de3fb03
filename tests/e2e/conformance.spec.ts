import { expect, test } from '@playwright/test';
import { runCheck } from '../support/checks';
import { startServer } from '../support/server';
import { fixture } from '../support/site';

for (const [name, count] of Object.entries({ routing: 73, versions: 87, markdown: 58, custom: 93 })) {
  test(`every URL of the ${name} site shows what Docusaurus shows`, async () => {
    const server = await startServer({ site: fixture(name) });
    try {
      const TOKEN = await server.tokenFor('reader@example.com');
      expect(await runCheck('compare.mjs', [fixture(`${name}.answers.json`), server.origin], { TOKEN })).toBe(
        `${count} of ${count} URLs match Docusaurus`,
      );
    } finally {
      await server.stop();
    }
  });
}
