import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { planGrid, planSearch } from '../../src-main/solver/elimination/cost';
import { GridSolver } from '../../src-main/solver/elimination/grid-solver';
import { PolicyEvaluator } from '../../src-main/solver/elimination/policy-evaluator';
import { solvePolicy } from '../../src-main/solver/elimination/solve-policy';
import { findUpperBound } from '../../src-main/solver/elimination/upper-bound';
import { IterativeSolver } from '../../src-main/solver/iteration/solve-iteratively';
import { Kernel } from '../../src-main/solver/kernel/kernel';
import { changed, experiment1, modelOf, paperGrid } from '../support';
import { solveGrid } from './support';

const model = modelOf(experiment1());
const otherModel = modelOf(changed(experiment1(), { servers: 3 }));
const TOO_NARROW = { bottom: 0, top: 12 };

function solveInEveryWay() {
  solvePolicy(otherModel, [4]);
  new PolicyEvaluator(otherModel, TOO_NARROW).evaluate([4]);
  solveGrid(otherModel, paperGrid(3), TOO_NARROW);
  findUpperBound(otherModel, [], () => undefined);
  new IterativeSolver(otherModel).solve([4]);
}

describe("a thread's kernels", () => {
  // This test comes first, so that it sees every instance that the file makes.
  it('share two memories over any number of solves, widenings and rounds', () => {
    const instances = vi.spyOn(WebAssembly, 'Instance');
    onTestFinished(() => instances.mockRestore());
    for (let round = 0; round < 5; round++) solveInEveryWay();
    expect(instances).toHaveBeenCalledTimes(2);
  });

  it('start with a clean memory, and refuse the kernel that they took it from', () => {
    const first = new Kernel('one policy');
    const block = first.column([1, 2, 3]);
    const second = new Kernel('one policy');
    expect([...second.entries(block)]).toEqual([0, 0, 0]);
    for (const use of [() => first.entries(block), () => first.allocate(1, 1), () => first.copy(block, block)])
      expect(use).toThrow(/taken over its memory/);
  });

  it("leave a search's memory alone during a single solve", () => {
    const kernel = new Kernel('many policies');
    const block = kernel.column([1, 2, 3]);
    solvePolicy(otherModel, [4]);
    expect([...kernel.entries(block)]).toEqual([1, 2, 3]);
  });

  it.each([
    [
      'a search',
      () => {
        const evaluator = new PolicyEvaluator(model, planSearch(model, 2).cutOff);
        return (step) => evaluator.evaluate([8, 14 + step]);
      },
    ],
    [
      'a sweep',
      () => {
        const row = new GridSolver(model, paperGrid(6), planGrid(model, paperGrid(6)).cutOff).solveRow(1);
        return () => row.next().value;
      },
    ],
    [
      'iteration',
      () => {
        const solver = new IterativeSolver(model);
        return (step) => solver.solve([8, 14 + step]);
      },
    ],
  ])('give %s the same results when other work comes between its policies', (_, begin) => {
    const undisturbed = [0, 1, 2].map(begin());
    const solve = begin();
    for (const [step, expected] of undisturbed.entries()) {
      expect(solve(step).metrics).toEqual(expected.metrics);
      solveInEveryWay();
    }
  });
});
