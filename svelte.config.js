import adapter from '@sveltejs/adapter-node';

/** @type {import('@sveltejs/kit').Config} */
export default {
  kit: {
    // The prefix keeps a user's ORIGIN or PORT variable from reconfiguring the app.
    adapter: adapter({ out: 'dist/app', envPrefix: 'COLORLESS_APP_' }),
    // A second line of defence behind the sanitiser: a study's HTML can run no script.
    csp: {
      directives: {
        'script-src': ['self'],
        'object-src': ['none'],
        'base-uri': ['none'],
      },
    },
  },
};
