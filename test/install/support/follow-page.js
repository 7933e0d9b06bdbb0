import { join } from 'node:path';
import { scratchFolder } from '../../support/folders.js';
import { commandsIn } from '../../support/manual.js';
import { serve } from '../../support/server.js';
import { standInPanel, standInsFor } from './stand-ins.js';

const isAddressFlag = (flag) => flag === '--port' || flag === '--public-url';

/**
 * Runs the commands of a page of the manual in an empty folder, and fails if one does. A panel
 * takes the test at the last `serve`. Every address becomes loopback, since a test must neither
 * open the machine to others nor call them.
 */
export async function followPage(page, { node, script }) {
  const folder = scratchFolder();
  const colorless = (...args) => node([script, ...args], folder);
  await standInsFor(page, folder, colorless);
  const commands = commandsIn(page);
  const lastServe = commands.findLast(([name]) => name === 'serve');
  const printed = [];
  let server;
  for (const command of commands) {
    if (command[0] === 'serve') {
      await server?.stop();
      const study = join(folder, command[1]);
      const args = command
        .slice(2)
        .filter((flag, at) => ![flag, command[at + 1]].some(isAddressFlag))
        .map((flag) => flag.replace('0.0.0.0', '127.0.0.1'));
      server = await serve(study, { script, args });
      printed.push(server.output.stdout);
      if (command === lastServe) await standInPanel(study, server, colorless);
    } else {
      printed.push(
        await colorless(...command.map((arg) => (/^https?:/.test(arg) ? server.url : arg))),
      );
    }
  }
  return { folder, server, printed };
}
