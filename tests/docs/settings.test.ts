import { parse } from 'dotenv';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { carrelSchema } from '@/lib/model/carrel-schema';
import { Diagnostics } from '@/lib/model/diagnostics';
import { environmentSchema } from '@/lib/settings/schema';
import { loadConfig } from '@/lib/site/config/load';
import { siteSchema } from '@/lib/site/config/site-schema';
import { makeSite } from '../support/site';
import { exampleConfig, readProjectFile } from './manual';

const SET_BY_THE_HOST = ['VERCEL', 'VERCEL_ENV', 'CARREL_LOOPBACK'];
const OF_THE_COMMAND = [
  ...readProjectFile('lib/bootstrap/process-state.ts').matchAll(/A user's setting:.*\n +(\w+)\?/g),
].map(([, name]) => name);
const VARIABLES = [...Object.keys(environmentSchema.shape), ...OF_THE_COMMAND, 'PORT', 'POSTGRES_PASSWORD']
  .filter((name) => !SET_BY_THE_HOST.includes(name))
  .sort();

const reference = readProjectFile('docs/settings.md');
const tableRows = [...reference.matchAll(/^\| (`.*?`) \|/gm)].flatMap(([, names]) =>
  [...names.matchAll(/`(.*?)`/g)].map(([, name]) => name),
);
const envExample = readProjectFile('.env.example');
const exampleValues = parse(envExample.replace(/^# (?=[A-Z_]+=)/gm, ''));

/** The path of each key of a schema, such as `access.default`. `NAME` stands for a key that the site chooses. */
function schemaPaths(schema: z.core.$ZodType, path: string[] = []): string[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault)
    return schemaPaths(schema.unwrap(), path);
  if (schema instanceof z.ZodRecord && schema.valueType instanceof z.ZodObject)
    return schemaPaths(schema.valueType, [...path, 'NAME']);
  if (!(schema instanceof z.ZodObject)) return [path.join('.')];
  return Object.entries(schema.shape).flatMap(([key, inner]) => schemaPaths(inner, [...path, key]));
}

function hasPath(value: unknown, [key, ...rest]: string[]): boolean {
  if (value === undefined || key === undefined) return value !== undefined;
  return (key === 'NAME' ? Object.values(value) : [value[key]]).some((inner) => hasPath(inner, rest));
}

const CARREL_KEYS = [...schemaPaths(carrelSchema), 'theme', 'docs'];

test('the reference has a row for each variable, and for no other', () => {
  expect(tableRows.filter((name) => /^[A-Z_]+$/.test(name)).sort()).toEqual(VARIABLES);
});

test('.env.example has each variable and no other, and sets none', () => {
  expect(Object.keys(exampleValues).sort()).toEqual(VARIABLES);
  expect(parse(envExample)).toEqual({});
});

test('the values in .env.example are valid', () => {
  const filledIn = Object.fromEntries(Object.entries(exampleValues).filter(([, value]) => value));
  expect(environmentSchema.safeParse(filledIn).error?.issues).toBeUndefined();
});

test("the reference has a row for each of Carrel's own config keys", () => {
  expect(tableRows.filter((name) => /^[a-z]/.test(name)).sort()).toEqual(CARREL_KEYS.toSorted());
});

test('the reference names each key that comes from Docusaurus', () => {
  const keys = Object.keys(siteSchema.shape).filter((key) => !(key in carrelSchema.shape));
  expect(keys.filter((key) => !reference.includes(`\`${key}\``))).toEqual([]);
});

test("the example config loads without a remark, and has each of Carrel's own keys", async () => {
  const diagnostics = new Diagnostics();
  const config = await loadConfig(makeSite({ 'carrel.config.js': exampleConfig(), 'docs/a.md': '' }), diagnostics);
  expect(diagnostics.list).toEqual([]);
  expect(CARREL_KEYS.filter((path) => !hasPath(config?.written, path.split('.')))).toEqual([]);
});
