// What the application uses of this folder. It is not public: see ../index.ts for that.
export { lineChart, type ChartAxis, type ChartSeries } from '../figures/line-chart.ts';
export { figurePage, type Block, type Section } from './figure-page.ts';
export { reportFiles } from './report-files.ts';
export { reportHtml } from './report-html.ts';
