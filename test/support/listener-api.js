// A listener's requests, without a browser.

export async function call(url, method = 'GET', body = undefined) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) });
  return { status: response.status, ...(await response.json()) };
}

export function submission(view, answer, more = {}) {
  const sounds = view.audioUrls.map(() => 1);
  const activity = { timeMs: 900, plays: sounds, listenedMs: sounds, volume: 1 };
  return {
    replaces: view.version,
    answer,
    comment: '',
    activity: { ...activity, audioRate: 48000, deviceRate: 44100, failedDownloads: 0 },
    ...more,
  };
}

export async function join({ url }, newcomer = {}) {
  const { token } = await call(`${url}/api/sessions`, 'POST', newcomer);
  const stepUrl = (position) => `${url}/api/sessions/${token}/steps/${position}`;
  const view = (position = 'current') => call(stepUrl(position));
  const put = (position, body) => call(stepUrl(position), 'PUT', body);
  async function answer(value, more) {
    const current = await view();
    return put(current.position, submission(current, value, more));
  }
  return { token, stepUrl, view, put, answer };
}
