export * from '../util/nearest-name.js';
