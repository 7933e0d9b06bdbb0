import type { Host } from './lib/server/host.ts';
import type { HostedRequest } from './lib/server/http-server.ts';

declare global {
  namespace App {
    interface Platform {
      req: HostedRequest;
    }
    interface Locals {
      host: Host;
      origins: readonly string[];
    }
  }
}
