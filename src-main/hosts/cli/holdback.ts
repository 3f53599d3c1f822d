import { startThreadEarly } from '../../service/early-start';
import { WORKER_SCRIPT } from '../paths';

// A thread takes as long to start as the commands take to load, so both happen at once.
const [command, ...rest] = process.argv.slice(2);
if (rest.length && command !== 'ui') startThreadEarly(WORKER_SCRIPT);
void import('./program');
