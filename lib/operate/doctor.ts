import { examineEnvironment } from '../settings/environment';
import { isLoopback } from '../settings/prepare-serving';
import { databaseFindings } from './checks/database';
import { about, type Finding } from './checks/finding';
import { mailFinding } from './checks/mail';
import { nodeFinding, settingsFindings } from './checks/settings';

export interface DoctorOptions {
  deployed?: boolean;
  mailTo?: string;
}

/** Gives each finding as soon as it is known, since a service that does not answer takes a while to tell. */
export async function* findings({ deployed, mailTo }: DoctorOptions): AsyncGenerator<Finding> {
  yield nodeFinding();
  const isLocal = !deployed && isLoopback(process.env.CARREL_HOST || 'localhost');
  const { settings, problems } = examineEnvironment({ CARREL_LOOPBACK: isLocal ? '1' : '0', ...process.env });
  yield* problems.map(about('settings').fail);
  if (!settings) return;
  yield* settingsFindings(settings);
  yield* await databaseFindings(settings);
  yield await mailFinding(settings, mailTo);
}
