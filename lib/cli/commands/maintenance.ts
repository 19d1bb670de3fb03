import type { Command } from 'commander';
import type { DoctorOptions } from '../operate/doctor';

async function doctor(options: DoctorOptions): Promise<void> {
  for await (const { verdict, topic, text } of (await import('../operate/doctor')).runDoctorChecks(options)) {
    console.log(`${verdict.padEnd(6)}${topic.padEnd(12)}${text}`);
    if (verdict === 'fail') process.exitCode = 1;
  }
}

/** The commands that need no site, which a standalone server has too. */
export function addMaintenanceCommands(program: Command): Command[] {
  return [
    program
      .command('doctor')
      .description('check the settings, the database, its migrations and mail, and say how to fix each problem')
      .option('--deployed', 'also check the settings that a deployed server needs')
      .option('--mail-to <email>', 'also send a test email')
      .action(doctor),
    program
      .command('migrate')
      .description('apply the database migrations, for hosts where the server does not do that as it starts')
      .action(async () => (await import('../../db/migrate-command')).migrateDatabase()),
    program
      .command('export <file>')
      .description('write the whole database to a file, or to standard output for "-"')
      .option('--force', 'replace the file if it exists')
      .action(async (file: string, options) => (await import('../backup')).exportBackup(file, options)),
    program
      .command('import <file>')
      .description('fill the database from an export, or from standard input for "-"')
      .option('--replace', 'replace the data that is already in the database')
      .action(async (file: string, options) => (await import('../backup')).importBackup(file, options)),
  ];
}
