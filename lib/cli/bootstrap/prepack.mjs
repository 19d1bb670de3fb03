import { generateClient, installPackages } from './install.mjs';
import { ROOT } from './prepare.mjs';

// The package ships its database client, which spares every first start the wait.
installPackages(ROOT);
generateClient(ROOT);
