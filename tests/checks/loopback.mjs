/** The checks only ever talk to a server on this machine. */
export function loopbackOrigin(address) {
  const url = new URL(address);
  if (!['127.0.0.1', 'localhost', '[::1]'].includes(url.hostname))
    throw new Error(`${address} is not a loopback address`);
  return url.origin;
}
