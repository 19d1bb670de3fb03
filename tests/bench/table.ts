export type Row = [name: string, unit: string, own: number, other?: number, otherName?: string];

export function printTable(columns: [own: string, other: string], rows: Row[]): void {
  console.log(`\n| Measure | ${columns.join(' | ')} | Ratio |\n| --- | --- | --- | --- |`);
  for (const [name, unit, own, other, otherName] of rows) {
    const shown = (value: number): string => {
      const digits = value < 100 && unit !== 'kB' && unit !== '' ? 1 : 0;
      return `${value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits })} ${unit}`.trim();
    };
    const beside = other ? [otherName, shown(other)].filter(Boolean).join(': ') : '';
    console.log(`| ${name} | ${shown(own)} | ${beside} | ${other ? (own / other).toFixed(2) : ''} |`);
  }
}
