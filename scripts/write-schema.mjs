import fs from 'node:fs';
import { jsonSchema } from '../dist/src/config/schema.js';

fs.writeFileSync(new URL('../schema.json', import.meta.url), `${JSON.stringify(jsonSchema(), null, 2)}\n`);
