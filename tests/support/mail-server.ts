import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

const KEY = 're_test_key';
const BAD_KEY = { statusCode: 401, name: 'validation_error', message: 'API key is invalid' };

export interface Mail {
  from: string;
  to: string;
  subject: string;
  text: string;
  html: string;
}

export interface Fault {
  statusCode: number;
  name: string;
  message: string;
}

export interface MailServer {
  /** The variables that point Carrel at it. */
  env: Record<string, string>;
  mails: Mail[];
  /** The idempotency key of every request, failed ones too. */
  attempts: string[];
  /** Answers for the next requests, one each. */
  faults: (Fault | 'silence' | 'hang-up')[];
  /** Waits for a mail to this address that no earlier call has taken. */
  nextMail(to: string, subject?: RegExp): Promise<Mail>;
  nextCode(to: string): Promise<string>;
  stop(): Promise<void>;
}

/** A stand-in for Resend's HTTP API on loopback. */
export async function startMailServer(): Promise<MailServer> {
  const mails: Mail[] = [];
  const attempts: string[] = [];
  const faults: MailServer['faults'] = [];
  const taken = new Set<Mail>();
  const arrivals = new EventEmitter();

  const server = createServer(async (request, response) => {
    if (request.method === 'GET') {
      const isKnown = request.headers.authorization === `Bearer ${KEY}`;
      response.writeHead(isKnown ? 200 : 401, { 'content-type': 'application/json' });
      return response.end(JSON.stringify(isKnown ? { data: [{ name: 'example.com', status: 'verified' }] } : BAD_KEY));
    }
    const mail = (await json(request)) as Mail;
    attempts.push(String(request.headers['idempotency-key']));
    const isValid = request.url === '/emails' && request.headers.authorization === `Bearer ${KEY}`;
    const fault = isValid ? faults.shift() : BAD_KEY;
    if (fault === 'silence') return;
    if (fault === 'hang-up') return request.socket.destroy();
    if (!fault) mails.push(mail);
    response.writeHead(fault?.statusCode ?? 200, { 'content-type': 'application/json' });
    response.end(JSON.stringify(fault ?? { id: randomUUID() }));
    arrivals.emit('mail');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  async function nextMail(to: string, subject = /./): Promise<Mail> {
    for (;;) {
      const mail = mails.find((one) => one.to === to && subject.test(one.subject) && !taken.has(one));
      if (mail) return taken.add(mail) && mail;
      await once(arrivals, 'mail');
    }
  }

  const RESEND_BASE_URL = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    env: { RESEND_BASE_URL, RESEND_API_KEY: KEY, EMAIL_FROM: 'Handbook <docs@example.com>' },
    mails,
    attempts,
    faults,
    nextMail,
    nextCode: async (to) => /\b\d{6}\b/.exec((await nextMail(to, /code/)).text)?.[0] ?? '',
    async stop() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
