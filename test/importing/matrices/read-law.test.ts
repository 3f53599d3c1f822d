import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readLaw } from '../../../src-main/importing/matrices/read-law';
import { InputError } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { experiment1, experiment2, ROOT } from '../../support';
import { ARRIVALS, D1, expectLaw, MATLAB, NUMPY, R, SERVICE } from './support';

const FOLDER = join(ROOT, 'test/fixtures/matrices');
const sample = (name) => readFileSync(join(FOLDER, name), 'utf8');

const ARRIVAL_FORMS = {
  'comments and continuations': `%{\nD0 = [1];\n%}\nclear; clc\nD0 = [-3, ... first\n 1; % it's [x\n .5 -2];\n${D1}`,
  'code in block comments': `${MATLAB}#{\nD0 = 2*D0;\n#}\n/*\nD1 = 2*D1;\n*/\n(* D0 = 2*D0;\n*)`,
  fractions: 'D0 =\n -3 1\n 1/2 -2\nD1 =\n 3/2 1/2\n 1/4 5/4',
  'spaces around a minus': `D0 = [-1 - 2 1; 1-.5 -2];${D1}`,
  'variables and factors': `a = 1/2; b = 2^2, c = 3;\nD0 = 2*[-c/2 a; 1/b -1];\n${D1}`,
  'a transpose': `D0 = [-3 .5; 1 -2]';\n${D1}`,
  'a rebuilt diagonal': `${D1}\nD0 = [0 1; .5 0];\nD0 = D0 - diag(sum(D0 + D1, 2));`,
  'cell items': 'MAP = cell(1,2);\nMAP{2} = [1.5 .5; .25 1.25];\nMAP{1} = [-3 1; .5 -2];',
  'one law named twice': `function MAP = fitted()\n${MATLAB}MAP = {D0, D1};\nQ = D0 + D1; pi = ctmc_solve(Q);\nmap_mean(MAP)\nend`,
  'C and D': 'C = [-3 1; .5 -2]\nD = [1.5 .5; .25 1.25]',
  'a scale factor and wrapped columns':
    '>> MAP{1}\n\nans =\n\n   1.0e+03 *\n\n  Column 1\n\n   -0.0030\n    0.0005\n\n  Column 2\n\n    0.0010\n   -0.0020\n\n>> MAP{2}\nans =\n 1.5000 0.5000\n 0.2500 1.2500',
  NumPy: `import numpy as np\n"""\nD0 = 1\n"""\n${NUMPY}print(D0)\nprint(D1)`,
  'np.matrix': 'D0 = np.matrix("-3 1; .5 -2")\nD1 = ml.matrix([[1.5, .25], [.5, 1.25]]).T',
  'Python tuples and reshape':
    'a, b = 3, 2\nD0 = np.array([-a, 1,\n .5, -b]).reshape(2, 2)\nD1 = np.array([[6, 2], [1, 5]], dtype=float) / 4',
  reprs: '>>> fit\n(array([[-3. ,  1. ],\n       [ 0.5, -2. ]], dtype=float32), array([[1.5 , 0.5 ],\n [0.25, 1.25]]))',
  'savetxt with headers': '# D1\n1.5e+00 5.0e-01\n2.5e-01 1.25e+00\n# D0\n-3.0e+00 1.0e+00\n5.0e-01 -2.0e+00',
  'one stacked table': '-3,1\n0.5,-2\n1.5,0.5\n0.25,1.25',
  'an unlabelled pair with D1 first': '1.5 0.5\n0.25 1.25\n\n-3 1\n0.5 -2',
  'rbind and cbind': `${R}rownames(D0) <- c("a", "b")`,
  'R by column and by row':
    'fit <- list(D0 = matrix(c(-3, .5, 1, -2), 2),\n D1 = matrix(c(1.5, .5, .25, 1.25), nrow=2, byrow=T))',
  'an R list':
    '## $D0\n##      [,1]\n## [1,] -3\n## [2,] 0.5\n##      [,2]\n## [1,] 1\n## [2,] -2\n##\n## $D1\n##  [,1] [,2]\n## [1,] 1.5 0.5\n## [2,] 0.25 1.25',
  'write.csv': '"","V1","V2"\n"1",-3,1\n"2",0.5,-2\n"","V1","V2"\n"1",1.5,0.5\n"2",0.25,1.25',
  pandas: 'D0\n,0,1\n0,-3,1\n1,0.5,-2\nD1\n,0,1\n0,1.5,0.5\n1,0.25,1.25',
  'named rows': 'D0\n,busy,calm\nbusy,-3,1\ncalm,0.5,-2\nD1\n,busy,calm\nbusy,1.5,0.5\ncalm,0.25,1.25',
  'labels beside': 'Fit of March 2024\nD0\t−3\t1\n\t0,5\t−2\nD1\t1,5\t0,5\n\t0,25\t1,25',
  'blocks side by side': 'D0;;;D1;\n-3;1;;1,5;0,5\n0,5;-2;;0,25;1,25',
  JSON: JSON.stringify(ARRIVALS, null, 2),
  'quoted numbers beside an empty field': '{"note":[null],"D0":[["-3","1"],[0.5,-2]],"D1":[[1.5,0.5],[0.25,1.25]]}',
  'reserved room': `D0 = zeros(2);\n${MATLAB}`,
  "Octave's cells": 'MAP =\n{\n  [1,1] =\n\n -3 1\n .5 -2\n\n  [1,2] =\n\n 1.5 .5\n .25 1.25\n\n}',
  'labelled prints': 'D0 [[-3 1]\n [.5 -2]]\nD1 [[1.5 .5]\n [.25 1.25]]',
  'a changed copy': `${NUMPY}Q = D0.copy()\nQ += D1`,
  'a JSON pair': JSON.stringify([ARRIVALS.D0, ARRIVALS.D1]),
};

const SERVICE_FORMS = {
  'a column vector': "beta = [1/4; 3/4]';\nT = [-3 1\n.5 -2];",
  'an R print': '> alpha\n[1] 0.25\n[2] 0.75\n> S\n     [,1] [,2]\n[1,] -3.0    1\n[2,]  0.5   -2',
  "mapfit's general law":
    '#> Size : 2\n#> Initial :  0.25 0.75 \n#> Exit    :  2 1.5 \n#> Infinitesimal generator : \n#> 2 x 2 sparse Matrix of class "dgCMatrix"\n#>  \n#> [1,] -3 1\n#> [2,] 0.5 -2',
  'no labels': '[0.25 0.75]\n[[-3.   1. ]\n [ 0.5 -2. ]]',
  JSON: JSON.stringify(SERVICE, null, 2),
};

describe('forms', () => {
  it.each(readdirSync(FOLDER).filter((name) => !/console|scaled/.test(name)))('reads %s', (name) => {
    expectLaw(
      readLaw(sample(name)),
      name.startsWith('arrivals') ? experiment1().arrivals : experiment2().newUsers.service,
      1e-5,
    );
  });
  it.each(Object.entries(ARRIVAL_FORMS))('reads arrivals from %s', (_, text) => expectLaw(readLaw(text), ARRIVALS));
  it.each(Object.entries(SERVICE_FORMS))('reads a service time from %s', (_, text) =>
    expectLaw(readLaw(text), SERVICE),
  );

  it("reads LINE's scalars and R's dots", () => {
    expectLaw(readLaw('{"type":"PH","ph":{"alpha":1,"T":-2}}'), { initial: [1], S: [[-2]] });
    expectLaw(readLaw('alpha\n[1] 0.5 0.5\nQ\n[1,] -1 .\n[2,] . -2'), {
      initial: [0.5, 0.5],
      S: [
        [-1, 0],
        [0, -2],
      ],
    });
  });

  it("expands mapfit's compact prints", () => {
    const print =
      'Maximum LLF: -5.1\nIteration:  20 / 2000\nConvergence: TRUE\nError (abs): 1e-07 (tolerance Inf)\n\nSize : 2\nInitial :  0.25 0.75\nRate    :  2 4\n';
    const S = [
      [-2, 0, 0],
      [0, -4, 4],
      [0, 0, -4],
    ];
    expectLaw(readLaw(print), {
      initial: [0.25, 0.75],
      S: [
        [-2, 2],
        [0, -4],
      ],
    });
    expectLaw(readLaw(`shape:  1 2  llf=-7.1\n${print}Shape   :  1 2`), { initial: [0.25, 0.75, 0], S });
    expectLaw(readLaw(`${print}Shape : 1 2\nTransition probability : \n [,1] [,2]\n[1,] 0.5 0.5\n[2,] 0.25 0.75`), {
      D0: S,
      D1: [
        [1, 1, 0],
        [0, 0, 0],
        [1, 3, 0],
      ],
    });
  });

  it('reads the largest law', () => {
    const square = (entry) => Array.from({ length: 100 }, (_, i) => Array.from({ length: 100 }, (_, j) => entry(i, j)));
    const law = { D0: square((i, j) => (i === j ? -199 / 7 : 1 / 7)), D1: square(() => 1 / 7) };
    const table = [...law.D0, ...law.D1].map((row) => row.join(' ')).join('\n');
    for (const text of [JSON.stringify(law, null, 2), table])
      expect(readLaw(text).D0[99][99]).toBeCloseTo(-199 / 7, 10);
  });

  it('takes the wanted law from a scenario file', () => {
    const text = JSON.stringify(experiment1());
    expectLaw(readLaw(text, 'arrivals'), experiment1().arrivals);
    expect(() => readLaw(text, 'service')).toThrow(/newUsers.service.*returningUsers.service/);
  });
});

describe('corrections', () => {
  it('rebuilds a rounded diagonal', () => {
    const law = readLaw(sample('arrivals-matlab-console.txt'));
    expectLaw(law, {
      D0: [
        [-1.0821, 0],
        [0, -0.0352],
      ],
      D1: [
        [1.0749, 0.0072],
        [0.0196, 0.0156],
      ],
    });
    expect(law.corrections).toEqual([expect.stringMatching(/row 2 .* -0.0351 became -0.0352/)]);
  });

  it('accepts a large miss only where printed decimals explain it', () => {
    const print = (diagonal) => `D0 =\n -1.0000 0\n 0 ${diagonal}\nD1 =\n 0.9000 0.1000\n 0.0010 0.0010`;
    expect(readLaw(print('-0.0021')).corrections).toEqual([expect.stringMatching(/printed decimals.*more than 1 %/)]);
    expect(() => readLaw(print('-0.0023'))).toThrow(/row 2 of D0 \+ D1 sums to/);
  });

  it('turns one kind of law into the other', () => {
    const service = readLaw('{[-2 2; 0 -2], [0 0; 2 0]}', 'service');
    expectLaw(service, {
      initial: [1, 0],
      S: [
        [-2, 2],
        [0, -2],
      ],
    });
    expect(service.corrections).toEqual([expect.not.stringContaining('dropped')]);
    expect(readLaw(sample('arrivals-matlab.m'), 'service').corrections[0]).toMatch(/correlation.*dropped/);
    const arrivals = readLaw(JSON.stringify(SERVICE), 'arrivals');
    expectLaw(arrivals, {
      D0: SERVICE.S,
      D1: [
        [0.5, 1.5],
        [0.375, 1.125],
      ],
    });
    expect(arrivals.corrections).toEqual([expect.stringContaining('renewal')]);
  });

  it('reports unused phases', () => {
    expect(readLaw('alpha = [1 0]; S = [-1 0; 0 -2];').corrections).toEqual([
      expect.stringMatching(/1 phase .* removed/),
    ]);
  });
});

describe('refusals', () => {
  it.each([
    [`${MATLAB}D0(1,1) = -4;`, /line 3.*D0\(1,1\)/],
    [`${MATLAB}D0 = rescale(D0);`, /line 3.*rescale/],
    [`${MATLAB}[D0, D1] = refit(x);`, /line 3/],
    [`${MATLAB}MAP = {D0, D1};\nMAP = map_scale(MAP, 2);`, /line 4.*map_scale/],
    [`${MATLAB}for k = 1:3\nD0 = 2*D0;\nD1 = 2*D1;\nend`, /line 4/],
    [`${MATLAB}D0 = [-4 2; .5 -2];`, /line 3.*second time/],
    [`${MATLAB}alpha = 1; S = -2;`, /D0 and D1.*alpha and S/],
    [`${NUMPY}np.fill_diagonal(D0, 0)`, /line 3.*fill_diagonal/],
    [`${NUMPY}D0[0, 1] += 1`, /line 3/],
    [`${NUMPY}if hourly:\n    D0 *= 60\n    D1 *= 60`, /line 4/],
    [`${NUMPY}view = D0.T\nview *= 2`, /line 4/],
    [`${R}for (i in 1:2)\nD0 <- D0 * 2`, /line 4/],
    [`${R}D0 %<>% t()`, /line 3/],
    ['alpha <- 1\nS <- -2 %>% rescale()', /line 2/],
    ['alpha = 1\nS = -2\nif hourly\nS = 60 * S\nend', /line 4/],
    ['alpha = 1\nS = -2\n * 60', /line 3/],
    ['{"alpha": [1, "NA"], "T": -2}', /"NA" is not a number/],
    [`${R}diag(D0) <- c(-1, -2)`, /line 3/],
    ['D0 = [[-3, ..., 1], [0, ..., -2]]\nD1 = [[1]]', /line 1.*left out/],
    ['D0 =\n -1 NaN\n 0 -1\nD1 =\n 1 0\n 0 1', /line 2.*NaN/],
    ['D0\n-1,500\t0\n0\t-2\nD1\n1\t1,499\n1\t1', /decimals or thousands/],
    ['D0\n-1.5;0\n0;-2\nD1\n1;0,5\n1;1', /"0,5".*decimals or thousands/],
    ['D0 = [-3 1; .5 -2];', /no D1/],
    ['D0 = -1/0; D1 = 1;', /finite/],
    ['D0 = -eye(101); D1 = eye(101);', /at most 100 phases/],
    ['', /No matrices/],
  ])('refuses %j', (text, message) => expect(() => readLaw(text)).toThrow(message));

  it('refuses text past the limit', () => {
    expect(() => readLaw(' '.repeat(LIMITS.matrixTextBytes + 1))).toThrow(/2 MB/);
  });

  it.each([
    ' ',
    '1',
    '1 ',
    '[',
    '"',
    "'",
    ',',
    '1,',
    'a',
    'a.',
    '\n',
    'a=1\n',
    '(*',
    '-',
    '1\n',
    '#',
    '1x1 ',
    'a=[a a];',
    'if a\n',
    '[1]+',
  ])('refuses a long run of %j without hanging', (piece) => {
    for (const head of ['', 'a=1;x='])
      for (const length of [60_000, 1_000_000])
        expect(() => readLaw(`${head}${piece.repeat(length / piece.length)}!`)).toThrow(InputError);
  });

  it('gives finite matrices or an input error for any text', () => {
    const texts = [
      ...Object.values(ARRIVAL_FORMS),
      ...Object.values(SERVICE_FORMS),
      ...readdirSync(FOLDER).map(sample),
    ];
    const insertion = fc.string({ unit: fc.constantFrom(...'[]{}(),;:=\n\t -+*/.\'"01e$T#%'), maxLength: 3 });
    const mutated = fc
      .tuple(fc.constantFrom(...texts), fc.array(fc.tuple(fc.nat(300), fc.nat(6), insertion), { maxLength: 3 }))
      .map(([text, edits]) =>
        edits.reduce(
          (edited, [at, cut, put]) => edited.slice(0, at % text.length) + put + edited.slice((at % text.length) + cut),
          text,
        ),
      );
    const property = fc.property(
      fc.oneof(fc.string({ unit: 'binary' }), mutated, mutated),
      fc.constantFrom(undefined, 'arrivals', 'service'),
      (text, wanted) => {
        try {
          return Object.values({ ...readLaw(text, wanted), corrections: [] })
            .flat(2)
            .every(Number.isFinite);
        } catch (error) {
          if (error instanceof InputError) return true;
          throw error;
        }
      },
    );
    expect(fc.check(property, { seed: 1, numRuns: 4000 })).toMatchObject({
      failed: false,
      counterexample: null,
      errorInstance: null,
    });
  });
});
