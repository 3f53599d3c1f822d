import type { StoredResult } from '../../src-shared/contract/analyses';
import { html, Markup } from '../../src-shared/export/html';
import { overrulesScenario, type ReplayCheck } from '../../src-shared/logs/replay';
import { leadMeasure } from '../../src-shared/results/best';
import { keyMeasures, measureLabel, type MeasureKey } from '../../src-shared/results/measures';
import type { Bound, Comparison, Optimum, Sizing, StaffingPlan } from '../../src-shared/results/results';
import { describeInputs } from '../../src-shared/scenario/describe';
import { hasReturns } from '../../src-shared/scenario/parts';
import type { CheckedScenario, Scenario } from '../../src-shared/scenario/scenario';
import { comparisonTable, describeComparison } from '../../src-shared/words/comparison';
import { describeErlangC } from '../../src-shared/words/erlang-c';
import { describeAssumed, describeSource } from '../../src-shared/words/fit';
import { describeOddLoad } from '../../src-shared/words/load';
import {
  describeErlang,
  describeStaffing,
  planTimetable,
  staffingsOf,
  staffingTable,
} from '../../src-shared/words/plan';
import {
  adviceOf,
  describeBound,
  describeSearch,
  explainAdvice,
  headlineOf,
} from '../../src-shared/words/recommendation';
import { describeCauses, describeReplay, describeReplayMethod, verdictOf } from '../../src-shared/words/replay';
import {
  describeAccuracy,
  describeCoverage,
  describeMap,
  describeMethods,
  describeVariants,
  measureRows,
} from '../../src-shared/words/result';
import { cautionOnTargets, describeSizing, staffingOf } from '../../src-shared/words/sizing';
import { worded, type Terms } from '../../src-shared/words/trade';
import { longRunNote, newUsersWait } from '../../src-shared/words/wait';
import { fixedNumberNote } from '../../src-shared/words/whole-cycle';
import { describeWorstInterval } from '../../src-shared/words/worst-interval';
import { reworded, type Drawing } from '../charts/drawing';
import { drawHeatmap } from '../charts/heatmap';
import { toPicture } from '../charts/picture';
import { drawAgainstServers } from '../check/charts';
import { describeTimeShares, drawDistribution, drawFates, drawWaits, sidesOf } from '../overview/charts';
import { cycleCharts } from '../overview/cycle-charts';
import { cellsOf, drawSweep, policyHeatmap } from '../thresholds/policy-heatmap';
import { busiestDay, dayCharts } from '../week/day-charts';
import { layersOf, weekHeatmap } from '../week/week-heatmap';
import styles from './report.css?inline';

export interface ReportContents {
  checked: CheckedScenario;
  optimum: Optimum;
  sweep?: StoredResult<'sweep'>;
  comparison?: Comparison;
  bound?: Bound;
  sizing?: Sizing;
  plan?: { result: StaffingPlan; shrinkage: number };
  replay?: ReplayCheck;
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

export function figure(title: string, drawing: Drawing, height: number, terms: Terms): Markup {
  const say = (text: string): string => worded(text, terms);
  return section(say(title), html`<img alt="${say(title)}" src="${toPicture(reworded(drawing, say), 760, height)}" />`);
}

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

function measures(optimum: Optimum, scenario: Scenario, keys?: MeasureKey[]): Markup {
  const sides = sidesOf(optimum, scenario);
  return table(
    ['Measure', ...sides.map(({ title }) => title)],
    measureRows(
      sides.map(({ solution }) => solution),
      scenario,
      keys,
    ),
  );
}

function comparisonSection(comparison: Comparison, scenario: Scenario): Markup {
  const [head, ...rows] = comparisonTable(comparison, scenario);
  return section(
    'What simpler assumptions would cost',
    table(head, rows),
    describeComparison(comparison, scenario).map(paragraph),
  );
}

function sweepSection({ request, result }: StoredResult<'sweep'>, scenario: Scenario): Markup[] {
  const view = { grid: request.grid, cells: cellsOf(undefined, result), measure: leadMeasure(scenario), scenario };
  return [
    figure(
      `${measureLabel(view.measure, scenario)} under each policy`,
      drawSweep(view, policyHeatmap(view)),
      480,
      scenario,
    ),
    paragraph(`${describeMap(view.cells, scenario)} ${describeCoverage(result)}`),
  ];
}

function planPages(plan: StaffingPlan, checked: CheckedScenario, shrinkage: number): Markup {
  const { scenario } = checked;
  const staffings = staffingsOf(plan);
  const { lead, rest, method } = describeStaffing(staffings[0], scenario, shrinkage);
  const heatmap = weekHeatmap(staffings, layersOf(scenario, shrinkage)[0], scenario, shrinkage);
  const [head, ...rows] = staffingTable(staffings, scenario);
  const timetable = planTimetable(plan, scenario, shrinkage);
  const parts = [
    section(
      'The staffing plan',
      html`<p class="lead">${lead}</p>`,
      paragraph(rest.join(' ')),
      html`<p class="muted">${method}</p>`,
    ),
    figure('Servers in each interval', drawHeatmap(heatmap), 260, scenario),
    ...(plan.erlang
      ? [
          section(
            'Beside hour-by-hour Erlang staffing',
            paragraph(describeErlang(plan, scenario).join(' ')),
            table(head, rows),
          ),
        ]
      : []),
    ...dayCharts(staffings, checked, busiestDay(checked)).map(({ title, drawing }) =>
      figure(title, drawing, 190, scenario),
    ),
    section('Timetable', paragraph(timetable.key), table(timetable.rows[0], timetable.rows.slice(1))),
  ];
  return html`<div class="own-pages">${parts}</div>`;
}

function verdictOnLog(replay: ReplayCheck | undefined, scenario: Scenario): Markup {
  if (!replay) return html`<p class="muted">This scenario has not been checked against its log.</p>`;
  const verdict = verdictOf(replay, scenario);
  return !overrulesScenario(replay)
    ? html`<p class="muted">${verdict}</p>`
    : html`<p><strong>${verdict}</strong> ${describeCauses(replay, scenario).join(' ')}</p>`;
}

const replaySections = (replay: ReplayCheck, scenario: Scenario): Markup[] => [
  figure('Check against the log', drawAgainstServers(replay), 240, scenario),
  paragraph(describeReplay(replay, scenario).join(' ')),
  html`<p class="muted">${describeReplayMethod(replay)}</p>`,
];

export function buildReport(contents: ReportContents): string {
  const { checked, optimum, sweep, comparison, bound, sizing, plan, replay } = contents;
  const { scenario } = checked;
  const { name, notes, source } = scenario;
  const say = (text: string): string => worded(text, scenario);
  const { lead, rest } = adviceOf(
    { ...headlineOf(optimum), staffing: sizing && staffingOf(sizing, scenario) },
    scenario,
  );
  const oddLoad = describeOddLoad(checked);
  const ifReturns = <Part>(parts: () => Part[]): Part[] => (hasReturns(scenario) ? parts() : []);
  const details = [
    ...ifReturns(() => [
      describeSearch(optimum),
      bound ? describeBound(bound, optimum.best, scenario, scenario.targets) : '',
    ]),
    describeAccuracy(optimum.recommended),
  ];
  const waits = drawWaits(optimum, scenario);
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  return standalonePage(name, [
    html`<p class="muted">Holdback report, ${date}${notes && `\n${notes}`}</p>`,
    ...(oddLoad ? [html`<p><strong>${oddLoad}</strong></p>`] : []),
    ...(source?.log ? [verdictOnLog(replay, scenario)] : []),
    html`<p class="lead">${lead}</p>`,
    ...[...rest, describeWorstInterval(optimum.recommended, scenario), ...explainAdvice(optimum, scenario)]
      .filter(Boolean)
      .map(paragraph),
    ...ifReturns(() => [
      paragraph(
        say(
          `A server that is held back stays open to returning users only: a new user ${newUsersWait(scenario) ? 'waits rather than being' : 'is turned away rather than'} given it. ${describeTimeShares(optimum.recommended)}`,
        ),
      ),
    ]),
    measures(optimum, scenario, [...keyMeasures(scenario), 'abandonShare', 'meanBusy']),
    html`<p class="muted">${describeMethods([optimum])} ${say(longRunNote(scenario))}</p>`,
    ...(source ? [paragraph(describeSource(source))] : []),
    ...(source?.assumed.length
      ? [paragraph(say(`These inputs are placeholders: ${describeAssumed(source.assumed)}.`))]
      : []),
    ...(sizing
      ? [
          section(
            say('How many servers'),
            [
              ...describeSizing(sizing, scenario),
              fixedNumberNote(scenario),
              cautionOnTargets(scenario),
              describeErlangC(sizing, scenario),
              describeVariants(sizing.tried, scenario),
            ]
              .filter(Boolean)
              .map(paragraph),
          ),
        ]
      : []),
    ...(replay ? replaySections(replay, scenario) : []),
    ...cycleCharts(optimum.recommended, scenario).map(({ title, drawing }) => figure(title, drawing, 180, scenario)),
    ...(waits ? [figure('How long users wait', waits, 220, scenario)] : []),
    ...ifReturns(() => [
      figure('Where users go', drawFates(optimum, scenario), 200, scenario),
      figure('Users due to return', drawDistribution(optimum, scenario, 'orbit'), 220, scenario),
    ]),
    ...(sweep ? sweepSection(sweep, scenario) : []),
    ...(comparison ? [comparisonSection(comparison, scenario)] : []),
    ...(plan ? [planPages(plan.result, checked, plan.shrinkage)] : []),
    section(
      'Inputs',
      table(
        ['Input', 'Value'],
        describeInputs(checked)
          .filter(({ applies }) => applies)
          .map(({ label, text }) => [say(label), text]),
      ),
    ),
    section('All measures', measures(optimum, scenario)),
    section('Details', html`<p class="muted">${say(details.join(' '))}</p>`),
  ]);
}
