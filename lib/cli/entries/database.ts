import { hostDatabase } from '../../db/embedded/host';

const [data] = process.argv.slice(2);
if (!data) throw new Error('Name the data folder');
await hostDatabase(data);
