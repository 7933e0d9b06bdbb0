import { isIPv6, type AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';

/** Where a server bound to `host` can be reached, the addresses that others can use first. */
export function originsOf(host: string, { address, port }: AddressInfo): string[] {
  const isEveryInterface = ['0.0.0.0', '::'].includes(address);
  const onNetwork = Object.values(networkInterfaces())
    .flatMap((list) => list ?? [])
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map((entry) => entry.address);
  const names = isEveryInterface ? [...onNetwork, '127.0.0.1'] : [host];
  return names.map((name) => `http://${isIPv6(name) ? `[${name}]` : name}:${port}`);
}
