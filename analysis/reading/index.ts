// What the application uses of this folder. It is not public: see ../index.ts for that.
export { combineSources, type Source } from './combine.ts';
export { readSources, type RatingsFile } from './read-ratings.ts';
