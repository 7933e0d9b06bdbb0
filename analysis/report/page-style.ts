export const pageStyle = `
:root { color-scheme: light; color: #1a1a1a; background: #fff; }
body { max-width: 52rem; margin: 3rem auto; padding: 0 1.25rem; overflow-wrap: break-word;
  font: 1rem/1.55 Charter, 'Bitstream Charter', Cambria, Georgia, serif; }
h1, h2, nav, table, figcaption, summary, .caption, .subtitle, .warning, .sounds {
  font-family: Arimo, Arial, Helvetica, sans-serif; }
h1 { font-size: 1.75rem; line-height: 1.2; margin: 0 0 .4rem; }
h2 { font-size: 1.15rem; margin: 2.6rem 0 .8rem; padding-bottom: .3rem;
  border-bottom: 1px solid #ccc; break-after: avoid; }
.subtitle { color: #5c5c5c; margin: 0; }
nav { margin-top: 1rem; font-size: .85rem; display: flex; flex-wrap: wrap; gap: .1rem 1.1rem; }
a { color: #00598c; }
ul { padding-left: 1.2rem; }
li { margin: .3rem 0; }
.warning { font-size: .9rem; padding: .55rem .9rem; background: #fdf4e3;
  border-left: 4px solid #d55e00; }
.sounds { display: grid; grid-template-columns: repeat(auto-fit, minmax(15rem, 1fr));
  gap: .6rem 1rem; margin: .7rem 0; font-size: .85rem; }
.sounds audio { display: block; width: 100%; height: 2.2rem; }
figure { margin: 1.5rem 0; break-inside: avoid; }
figure svg { display: block; width: 100%; height: auto; }
figcaption, summary, .caption { font-size: .85rem; line-height: 1.45; color: #333; }
figcaption { margin-top: .5rem; }
.table { margin: 1.4rem 0; }
.caption { margin: 0; break-after: avoid; }
summary { cursor: pointer; }
.scroll { overflow-x: auto; margin: .5rem 0; }
table { width: 100%; border-collapse: collapse; font-size: .8rem; line-height: 1.35;
  font-variant-numeric: tabular-nums; border-block: 1.5px solid #1a1a1a; }
th, td { padding: .22rem .45rem; text-align: left; vertical-align: top; }
td { white-space: pre-line; }
td.long { overflow-wrap: anywhere; min-width: 8rem; }
th { vertical-align: bottom; border-bottom: 1px solid #1a1a1a; }
tr { break-inside: avoid; }
tr.part { break-after: avoid; }
tr.part td { font-weight: bold; border-top: 1px solid #ddd; padding-top: .4rem; }
.number { text-align: right; }
td.number { white-space: nowrap; }
@page { margin: 16mm; }
@media print {
  :root { font-size: 10pt; }
  body { max-width: none; margin: 0; padding: 0; }
  nav, .sounds { display: none; }
  figure svg { max-height: 235mm; }
  .scroll { overflow: visible; }
  details::details-content { content-visibility: visible; }
}`;
