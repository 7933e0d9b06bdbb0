// Test files share their process, so that the dependencies load once. Our own modules are evaluated
// anew for each file, because those in this folder register hooks as they load.
import { vi } from 'vitest';

vi.resetModules();
