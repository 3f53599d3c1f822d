import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readWorkbook } from '../../../src-main/importing/logs/workbook';
import { workbook } from './support';

/** A workbook around the XML of some rows. `rewrite` changes the XML of every part. */
function bookOf(rows, { strings = '', rewrite = (xml) => xml, level = 6 } = {}) {
  const parts = unzipSync(workbook({ Log: [] }, { strings }));
  parts['xl/s0.xml'] = `<worksheet><cols><col min="1"/></cols><sheetData>${rows}</sheetData><rowBreaks/></worksheet>`;
  for (const [path, xml] of Object.entries(parts)) parts[path] = Buffer.from(rewrite(Buffer.from(xml).toString()));
  return Buffer.from(zipSync(parts, { level }));
}

async function cellsOf(rows, options) {
  const { grid } = await readWorkbook(bookOf(rows, options));
  return Array.from(grid.lines, (line, row) => [line, ...grid.cells(row)]);
}

const STRINGS = '<si/><si><t>a &amp; b</t></si><si><r><t xml:space="preserve">c </t></r><r><t>d</t></r></si>';
const ROWS =
  '<row r="2" spans="1:5"><c r="A2" s="1"><v>45364.5</v></c><c r="B2" s="1"/><c r="D2" t="s"><v>2</v></c></row>' +
  '<row r="3"/><row><c t="s"><v>1</v></c><c t="b"><v>1</v></c><c t="inlineStr"><is><t>e</t></is></c></row>';

test.each([
  ['as Excel does', {}],
  ['without compression', { level: 0 }],
  ['with namespace prefixes', { rewrite: (xml) => xml.replace(/<\/?/g, '$&x:') }],
  ['with single quotes', { rewrite: (xml) => xml.replaceAll('"', "'") }],
  ['with spaces in tags', { rewrite: (xml) => xml.replaceAll('=', ' = ').replace(/\/?>/g, ' $&') }],
  ['with attributes in another order', { rewrite: (xml) => xml.replace(/(r="\w+") ([st]="\w")/g, '$2 $1') }],
  ['indented', { rewrite: (xml) => `\ufeff<?xml version="1.0"?>\r\n${xml.replaceAll('><', '>\r\n  <')}\r\n` }],
  ['with comments', { rewrite: (xml) => `${xml.replaceAll('><', '><!-- <row><c><v>9</v></c></row> --><')}<!-- -->` }],
])('a sheet written %s', async (_, options) => {
  expect(await cellsOf(ROWS, { strings: STRINGS, ...options })).toEqual([
    [2, '2024-03-13 12:00:00', '', '', 'c d'],
    [4, 'a & b', 'TRUE', 'e'],
  ]);
});

test.each([
  ['<c><f>A1&gt;2</f><v>7</v></c>', '7'],
  ['<c t="str"><f t="shared" si="0"/><v>a &lt; b</v></c>', 'a < b'],
  ['<c t="e"><v>#N/A</v></c>', '#N/A'],
  ['<c t="d"><v>2024-03-13T08:00:00</v></c>', '2024-03-13T08:00:00'],
  ['<c><v>0.30000000000000004</v></c>', '0.3'],
  ['<c><v>12345678901234567</v></c>', '12345678901234567'],
  ['<c s="2"><v>0.04237847222222222</v></c>', '01:01:01.500'],
  ['<c s="3"><v>5</v></c>', '120:00:00'],
  ['<c t="inlineStr"><is><t>&#233;&#xE9;&amp;lt;</t></is></c>', 'éé&lt;'],
  ['<c t="inlineStr"><is><t><![CDATA[</row> &amp;]]></t></is></c>', '</row> &amp;'],
  ['<c t="inlineStr"><is><t>"a\\",\tb_x000A_c</t></is></c>', '"a\\", b c'],
  ['<c t="inlineStr"><is><t>１２</t><rPh sb="0"><t>x</t></rPh></is></c>', '12'],
])('the cell %s', async (cell, text) => {
  expect(await cellsOf(`<row>${cell}<c><v>1</v></c></row>`)).toEqual([[1, text, '1']]);
});

test('nothing is lost where a large sheet is unpacked in pieces', async () => {
  const texts = Array.from({ length: 6000 }, (_, i) => `</row>${'€'.repeat(i === 3000 ? 200_000 : i % 50)}${i}`);
  const rows = texts.map((text) => `<row><c t="inlineStr"><is><t><![CDATA[${text}]]></t></is></c></row>`);
  expect(await cellsOf(rows.join(''))).toEqual(texts.map((text, i) => [i + 1, text]));
});

test.each([
  ['ends after a row', (xml) => xml.replace(/<\/sheetData>.*/, '')],
  ['ends in a row', (xml) => xml.replace(/<c t="b">.*/, '')],
  ['has an unclosed row', (xml) => xml.replace('</row>', '')],
  ['has an unclosed cell', (xml) => xml.replace('</c>', '')],
  ['has an unclosed last cell', (xml) => xml.replace('</c></row>', '</row>')],
  ['has an unclosed string', (xml) => xml.replace('</si>', '')],
])('a workbook that %s is refused', async (_, rewrite) => {
  await expect(cellsOf(ROWS, { strings: STRINGS, rewrite })).rejects.toThrow(/damaged or incomplete/);
});

test.each([
  ['<row r="7"><c r="ALM7"><v>1</v></c></row>', /line 7: .* 1,000 columns/],
  ['<row r="5000001"/>', /5,000,000 rows/],
])('%s is past a limit', async (rows, message) => {
  await expect(cellsOf(rows)).rejects.toThrow(message);
});
