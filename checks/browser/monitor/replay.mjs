// Imports a history file into a JavaScript store under Redux DevTools' own enhancer, and prints the chores that it shows.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { instrument } = require('@redux-devtools/instrument');
const { createStore } = require('redux');
const jsan = require('jsan');

const reducer = (app = { chores: [] }, { type, title }) =>
  (type === 'Add' ? { chores: [...app.chores, { value: { title } }] } : app);

const file = jsan.parse(readFileSync(process.argv[2], 'utf8'));
const store = createStore(reducer, instrument());
store.liftedStore.dispatch(file.payload
  ? { type: 'IMPORT_STATE', nextLiftedState: jsan.parse(file.payload), preloadedState: jsan.parse(file.preloadedState) }
  : { type: 'IMPORT_STATE', nextLiftedState: file });
console.log(store.getState().chores.map(({ value }) => value.title).join(','));
