import { main } from '../build/shell.mjs';
import { setUp } from './steps.mjs';

await main(setUp);
