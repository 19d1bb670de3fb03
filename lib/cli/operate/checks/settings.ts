import { smtpTlsWarnings } from '../../../mail/smtp-advice';
import { isDeployed, servingProblems } from '../../../settings/deployment';
import type { Environment } from '../../../settings/schema';
import { type Finding, findingBuilders } from './finding';

export function nodeFinding(version = process.versions.node): Finding {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  const isSupported = major >= 24 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19);
  const { ok, fail } = findingBuilders('node');
  return isSupported ? ok(version) : fail(`${version} is not supported. Install Node 20.19, 22.12, 24 or later`);
}

export function settingsFindings(settings: Environment): Finding[] {
  const { ok, warn, fail } = findingBuilders('settings');
  if (!isDeployed(settings)) return [ok('enough for this machine alone. Add --deployed to check them for a server')];
  const findings = servingProblems(settings).map(fail);
  if (findings.length === 0) findings.push(ok('enough for a server that others can reach'));
  if (settings.AUTH_URL?.startsWith('http:'))
    findings.push(
      warn('AUTH_URL is not https, so codes and cookies are sent unencrypted. Put a proxy with TLS in front'),
    );
  if (!settings.TRUSTED_PROXY_HEADER && !settings.VERCEL)
    findings.push(warn('Behind a proxy of your own, all readers share one rate limit. Set TRUSTED_PROXY_HEADER there'));
  return [...findings, ...smtpTlsWarnings(settings).map(warn)];
}
