import type { StoredResult } from '../../src-shared/contract/analyses';
import { html, Markup } from '../../src-shared/export/html';
import { MEASURE_KEYS, MEASURES, type MeasureKey } from '../../src-shared/results/measures';
import type { Bound, Comparison, Optimum, Sizing } from '../../src-shared/results/results';
import { describeInputs } from '../../src-shared/scenario/describe';
import type { CheckedScenario } from '../../src-shared/scenario/scenario';
import type { TimeUnit } from '../../src-shared/time';
import { assumptionLabel, describeComparison, formatProfits } from '../../src-shared/words/comparison';
import { describeAssumed, describeSource } from '../../src-shared/words/fit';
import { formatThresholds } from '../../src-shared/words/format';
import {
  describeBound,
  describeProfit,
  describeRecommendation,
  describeSearch,
  describeSimplerRule,
  headlineOf,
  LONG_RUN_NOTE,
} from '../../src-shared/words/recommendation';
import { describeAccuracy, describeCoverage, describeVariants, formatResult } from '../../src-shared/words/result';
import { describeSizing } from '../../src-shared/words/sizing';
import type { Drawing } from '../charts/drawing';
import { toPicture } from '../charts/picture';
import { describeTimeShares, drawDistribution, drawFates, sidesOf } from '../overview/charts';
import { drawSweep, policyHeatmap } from '../thresholds/policy-heatmap';
import styles from './report.css?inline';

export interface ReportContents {
  checked: CheckedScenario;
  optimum: Optimum;
  sweep?: StoredResult<'sweep'>;
  comparison?: Comparison;
  bound?: Bound;
  sizing?: Sizing;
}

const section = (title: string, ...contents: (Markup | Markup[])[]): Markup =>
  html`<section>
    <h2>${title}</h2>
    ${contents}
  </section>`;
const paragraph = (text: string): Markup => html`<p>${text}</p>`;

export function table(head: string[], rows: string[][]): Markup {
  const cells = (row: string[]): Markup[] => row.map((cell) => html`<td>${cell}</td>`);
  return html`<table>
    <thead>
      <tr>
        ${head.map((title) => html`<th>${title}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows.map(
        (row) =>
          html`<tr>
            ${cells(row)}
          </tr>`,
      )}
    </tbody>
  </table>`;
}

export const figure = (title: string, drawing: Drawing, height: number): Markup =>
  section(title, html`<img alt="${title}" src="${toPicture(drawing, 760, height)}" />`);

/** One file that needs nothing else, and may load nothing else. */
export function standalonePage(title: string, body: Markup[]): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"
        />
        <title>${title}</title>
        ${new Markup(`<style>${styles}</style>`)}
      </head>
      <body>
        <h1>${title}</h1>
        ${body}
      </body>
    </html>`.text;
}

function measures(optimum: Optimum, keys: readonly MeasureKey[], timeUnit: TimeUnit): Markup {
  const sides = sidesOf(optimum);
  return table(
    ['Measure', ...sides.map(({ title }) => title)],
    keys.map((key) => [MEASURES[key].label, ...sides.map(({ solution }) => formatResult(key, solution, timeUnit))]),
  );
}

function comparisonSection({ rows }: Comparison, timeUnit: TimeUnit): Markup {
  return section(
    'What simpler assumptions would cost',
    table(
      ['Assumed', 'Policy chosen', `Profit forecast per ${timeUnit}`, 'Profit really earned'],
      rows.map((row) => [assumptionLabel(row), formatThresholds(row.thresholds), ...formatProfits(row)]),
    ),
    describeComparison(rows, timeUnit).map(paragraph),
  );
}

export function buildReport({ checked, optimum, sweep, comparison, bound, sizing }: ReportContents): string {
  const { name, notes, timeUnit, source } = checked.scenario;
  const view = sweep && { grid: sweep.request.grid, cells: sweep.result.cells, measure: 'profit' as const, timeUnit };
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  return standalonePage(name, [
    html`<p class="muted">Holdback report, ${date}${notes && `\n${notes}`}</p>`,
    html`<p class="lead">${describeRecommendation(headlineOf(optimum), timeUnit)}</p>`,
    paragraph(
      `${describeProfit(optimum, timeUnit)} ${describeTimeShares(optimum.best)} ${describeSimplerRule(optimum, checked.scenario.targets)}`,
    ),
    paragraph(
      'A server that is held back stays open to returning users only: a new user is turned away rather than given it.',
    ),
    measures(optimum, ['profit', 'lossNew', 'lossReturning', 'meanBusy'], timeUnit),
    html`<p class="muted">
      ${describeSearch(optimum)} ${bound && describeBound(bound, optimum.best, timeUnit, checked.scenario.targets)}
      ${LONG_RUN_NOTE} ${describeAccuracy(optimum.best.accuracy)}
    </p>`,
    ...(source ? [paragraph(describeSource(source))] : []),
    ...(source?.assumed.length
      ? [paragraph(`These inputs are placeholders: ${describeAssumed(source.assumed)}.`)]
      : []),
    ...(sizing
      ? [
          section(
            'How many servers',
            [...describeSizing(sizing, checked.scenario), describeVariants(sizing.tried)].map(paragraph),
          ),
        ]
      : []),
    figure('Where users go', drawFates(optimum), 200),
    figure('Users due to return', drawDistribution(optimum, 'orbit'), 220),
    ...(view
      ? [
          figure('Profit of each policy', drawSweep(view, policyHeatmap(view)), 480),
          paragraph(describeCoverage(sweep.result)),
        ]
      : []),
    ...(comparison ? [comparisonSection(comparison, timeUnit)] : []),
    section(
      'Inputs',
      table(
        ['Input', 'Value'],
        describeInputs(checked).map(({ label, text }) => [label, text]),
      ),
    ),
    section('All measures', measures(optimum, MEASURE_KEYS, timeUnit)),
  ]);
}
