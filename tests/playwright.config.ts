import { defineConfig } from '@playwright/test';
import { testFiles } from './suites.mjs';

export default defineConfig({
  testDir: 'e2e',
  testMatch: testFiles('e2e'),
  outputDir: '../test-results',
  globalSetup: './support/e2e-setup.ts',
  // The first server of each base URL builds the app.
  timeout: 400_000,
  expect: { timeout: 15_000 },
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 20_000,
    launchOptions: { executablePath: process.env.CHROMIUM, args: ['--disable-background-networking'] },
  },
});
