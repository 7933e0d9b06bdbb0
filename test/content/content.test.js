import { expect, test } from 'vitest';
import { sanitizeContent } from '../../src/lib/study/sanitize-content.ts';

function clean(html) {
  const asked = [];
  const result = sanitizeContent(html, (path) => {
    asked.push(path);
    return path.includes('missing') ? null : `/media/${asked.length}`;
  });
  return { ...result, asked };
}

test.each([
  '<h2>Title</h2><p style="color: #f00; margin: 0" align="center"><b>a</b><br><font color="red" size="4">b</font></p>',
  '<table border="1" cellpadding="2"><tbody><tr><th colspan="2">a</th><td width="50%">b</td></tr></tbody></table>',
  '<center><ol start="3"><li><u>a</u><sup>2</sup></li></ol></center>',
  '<img src="https://example.org/a.png" alt="A room" width="80"><img src="data:image/png;base64,AAAA" alt="">',
  'Grüße, 音频 and 1 > 0',
])('formatting is kept as it is: %s', (html) => {
  expect(clean(html)).toEqual({ html, removed: [], asked: [] });
});

test('stray and unclosed tags are balanced, so that they cannot break the page', () => {
  expect(clean('</div></main><p>a <b>b</p></p>').html).toBe('<p>a <b>b</b></p><p></p>');
  expect(clean('<div><table><tr><td>a').html).toBe(
    '<div><table><tbody><tr><td>a</td></tr></tbody></table></div>',
  );
});

test('relative addresses are decoded and linked, and media get controls and alt text', () => {
  const { html, asked, removed } = clean(
    '<img src=" img\\b%C3%BCro%201.png?v=2 "><audio autoplay><source src="100%.wav#t=2"></audio><video src="/v.mp4" poster="C:\\p.png"></video>',
  );
  expect(asked).toEqual(['img/büro 1.png', '100%.wav', '/v.mp4', 'C:/p.png']);
  expect(html).toBe(
    '<img src="/media/1" alt=""><audio controls><source src="/media/2#t=2"></audio><video src="/media/3" poster="/media/4" controls></video>',
  );
  expect(removed).toEqual(['the autoplay attribute']);
});

test('links open in a new tab that cannot reach the test', () => {
  const opens = 'target="_blank" rel="noopener noreferrer"';
  expect(
    clean('<a href="HTTPS://example.org/?a=1" target="_self">a</a><a href="info.pdf">b</a>').html,
  ).toBe(`<a href="https://example.org/?a=1" ${opens}>a</a><a href="/media/1" ${opens}>b</a>`);
});

test('a file that is not served loses its address, so that its name reaches nobody', () => {
  expect(clean('<a href="missing.pdf">a</a>')).toMatchObject({
    html: '<a>a</a>',
    removed: ['the link to "missing.pdf"'],
  });
});

test.each([
  ['<script>alert(1)</script>a<!-- codec-b -->', 'a', ['<script>']],
  ['<p onclick="alert(1)" id="next" class="x">a</p>', '<p>a</p>', ['the onclick attribute']],
  ['<a href="javascript:alert(1)">a</a>', '<a>a</a>', ['the link to "javascript:alert(1)"']],
  ['<a href=" Java&#9;Script:x">a</a>', '<a>a</a>', ['the link to "Java\tScript:x"']],
  ['<a href="data:text/html,x">a</a>', '<a>a</a>', ['the link to "data:text/html,x"']],
  ['<iframe src="a.html">b</iframe><style>*{top:0}</style>', '', ['<iframe>', '<style>']],
  ['<svg onload="alert(1)"><a href="b"></a></svg>', '', ['<svg>']],
  ['<form action="x"><button>a</button><input></form>', 'a', ['<form>', '<button>', '<input>']],
  [
    '<img srcset="secret.png 2x" onerror="x">',
    '<img alt="">',
    ['the srcset attribute', 'the onerror attribute'],
  ],
  ['<constructor>a</constructor>', 'a', ['<constructor>']],
])('%s runs nothing, and what went is named', (written, html, removed) => {
  expect(clean(written)).toEqual({ html, removed, asked: [] });
});

test('thousands of unclosed tags do not overflow the stack', () => {
  expect(clean(`a${'<b>'.repeat(20_000)}`).removed).toEqual([expect.stringContaining('nested')]);
});
