import { createServer, type Server, type Socket } from 'node:net';
import type { PGlite } from '@electric-sql/pglite';

const TERMINATE = 'X'.charCodeAt(0);
const PARSE = 'P'.charCodeAt(0);
const SYNC = Buffer.from('S\0\0\0\x04', 'latin1');
const READY_AND_IDLE = Buffer.from('Z\0\0\0\x05I', 'latin1');
const PROTOCOL_3 = 3;
const IDLE_TIMEOUT_MS = 60_000;

/** Splits a client's bytes into messages. The first one has no type byte, and may ask for TLS, which is declined. */
async function* readMessages(socket: Socket): AsyncGenerator<Buffer> {
  let waiting = Buffer.alloc(0);
  let typeBytes = 0;
  for await (const chunk of socket) {
    waiting = Buffer.concat([waiting, chunk]);
    while (waiting.length >= typeBytes + 4) {
      const length = typeBytes + Math.max(waiting.readUInt32BE(typeBytes), 4);
      if (waiting.length < length) break;
      const message = waiting.subarray(0, length);
      waiting = waiting.subarray(length);
      if (typeBytes === 0 && message.readUInt16BE(4) !== PROTOCOL_3) socket.write('N');
      else if (message[0] === TERMINATE) return;
      else {
        typeBytes = 1;
        yield message;
      }
    }
  }
}

/** For a message that prepares a named statement, the message that closes a statement of that name. */
function closeBefore(message: Buffer): Buffer | undefined {
  if (message[0] !== PARSE || message[5] === 0) return undefined;
  const close = Buffer.concat([Buffer.from('C\0\0\0\0S', 'latin1'), message.subarray(5, message.indexOf(0, 5) + 1)]);
  close.writeUInt32BE(close.length - 1, 1);
  return close;
}

/**
 * Lets many clients share PGlite's single session. A client keeps the session until Postgres reports it idle, because
 * prepared statements and portals belong to the session: if messages were interleaved, one client could run another's
 * query.
 */
export function createPostgresServer(database: PGlite): Server {
  let lastTurn = Promise.resolve();

  async function takeTurn(): Promise<() => void> {
    const before = lastTurn;
    let end = () => {};
    lastTurn = new Promise((resolve) => {
      end = resolve;
    });
    await before;
    return end;
  }

  async function execMessage(message: Buffer): Promise<Buffer> {
    const parts: Buffer[] = [];
    await database.execProtocolRawStream(message, { onRawData: (part) => parts.push(Buffer.from(part)) });
    return Buffer.concat(parts);
  }

  async function serve(socket: Socket): Promise<void> {
    let endTurn: (() => void) | undefined;
    socket.setTimeout(IDLE_TIMEOUT_MS).on('timeout', () => endTurn && socket.destroy());
    try {
      for await (const message of readMessages(socket)) {
        endTurn ??= await takeTurn();
        // Another client may have prepared it in the shared session. A name is a hash of the text, so theirs is the same.
        const close = closeBefore(message);
        if (close) await execMessage(close);
        const answer = await execMessage(message);
        socket.write(answer);
        if (!answer.subarray(-READY_AND_IDLE.length).equals(READY_AND_IDLE)) continue;
        endTurn();
        endTurn = undefined;
      }
    } finally {
      socket.destroy();
      if (endTurn)
        await execMessage(SYNC)
          .then(() => database.exec('ROLLBACK'))
          .finally(endTurn);
    }
  }

  return createServer((socket) => {
    // A failed write also ends the loop that reads from the socket, which reports it.
    socket.on('error', () => {});
    serve(socket).catch((error: unknown) => console.error(error));
  });
}
