import { once } from 'node:events';
import type { IncomingMessage, Server } from 'node:http';
import type { AddressInfo } from 'node:net';

const LOOPBACK = '127.0.0.1';

/** Listens on the first port that is free, 0 being any, and gives the server's origin. */
export async function listenOnLoopback(server: Server, [port, ...others]: number[]): Promise<URL> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    if (others.length === 0) throw error;
    return listenOnLoopback(server, others);
  }
  return new URL(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}`);
}

export function closeServer(server: Server): Promise<void> {
  return new Promise((resolve) => {
    server.close(() => resolve());
    server.closeAllConnections();
  });
}

/** A web page can reach loopback too, directly or through a name that it points there. No SDK looks like this. */
export function comesFromWebPage({ headers }: IncomingMessage): boolean {
  const namesLoopback = /^(127\.0\.0\.1|([\w-]+\.)?localhost)(:\d+)?$/.test(headers.host ?? '');
  return !namesLoopback || headers.origin !== undefined || headers['sec-fetch-site'] !== undefined;
}
