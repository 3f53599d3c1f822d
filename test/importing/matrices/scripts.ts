import { MATLAB, NUMPY, R } from './support';

/** `start` gives a law. Each of `changes` then changes it or makes another of it, and each of `looks` does not. */
export interface Scripts {
  start: string;
  changes: string[];
  looks: string[];
}

const lines = (text: string): string[] =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().replaceAll('¶', '\n'));

// One script a line, with ¶ for its line breaks.
export const SCRIPTS: Record<string, Scripts> = {
  MATLAB: {
    start: MATLAB,
    changes: lines(`
      MAP = map_scale({D0, D1}, 10);
      m = map_scale({D0, D1}, 10)
      rate = map_scale({D0, D1}, 10)
      MAP = {D0, D1}; out = map_normalize(MAP);
      MAP = {D0, D1}; out = map_sum(MAP, 2);
      MAP = {D0, D1}; out = set_mean(MAP, 2);
      MAP = {D0, D1}; MAP{1} = MAP{1} * k; MAP{2} = MAP{2} * k;
      MAP = {D0, D1}; MAP{1} = refit(data);
      MAP = {D0, D1}; MAP{1}(1,1) = -5;
      MAP = {D0, D1}; out = cellfun(@(x) 60*x, MAP, 'UniformOutput', false);
      MAP = {D0, D1}; out = {D0 * map_mean(MAP), D1 * map_mean(MAP)};
      fit.D0 = D0; fit.D1 = D1; fit = rescale(fit);
      fit.D0 = D0; fit.D1 = D1; out = rescale(fit.D0, fit.D1);
      fit.arrivals.map = map_scale({D0, D1}, 10);
      fit = struct('old', {{D0, D1}}, 'new', map_scale({D0, D1}, 10));
      fits{2} = map_scale({D0, D1}, 10);
      fits(2).map = map_scale({D0, D1}, 10);
      [H0, H1] = CanonicalFromMAP2(D0, D1);
      [D0, D1] = deal(2*D0, 2*D1);
      D0s = rescale(D0); D1s = rescale(D1);
      H0 = 60 * D0; H1 = 60 * D1;
      Q = 60 * (D0 + D1); L = 60 * D1; H0 = Q - L;
      both = 60 * [D0 D1];
      both = [D0; D1]; out = rescale(both);
      clipped = max(D1, 0.5);
      N = -D0; H0 = -N * k;
      H0 = D0 / k; H1 = D1 / k;
      H0 = kron(D0, eye(2)) + kron(eye(2), D0);
      H0 = k \\ D0;
      D0 .*= 2;
      D0 ^= 2;
      D1++;
      D0(:, 1) = 0;
      D0(D0 < 0) = -4;
      H = D0; H(1, 1) = -5;
      map_scale({D0, D1}, 10); MAP = ans;
      MAP = ...¶  map_scale({D0, D1}, 10);
      if hourly, MAP = map_scale({D0, D1}, 10); end
      if a, if b, x = 1; end¶D0 = 2*D0; D1 = 2*D1;¶end
      for i = 1:2¶for j = 1:2¶H(i,j) = 2*D0(i,j);¶end¶end
      switch unit¶case 'h'¶D0 = 60*D0; D1 = 60*D1;¶end
      eval('D0 = 2*D0; D1 = 2*D1;');
      load('other.mat', 'D0', 'D1');
      arrivals = MAP(D0, D1); arrivals.setMean(10);
      function twice()¶D0 = 2*D0; D1 = 2*D1;¶end`),
    looks: lines(`
      disp(D0), disp(D1)
      MAP = {D0, D1}; m = map_mean(MAP); c = map_scv(MAP); r = map_acf(MAP, 1:10);
      m = 1 / map_lambda({D0, D1});
      MAP = {D0, D1}; analyse(MAP)
      MAP = {D0, D1}; fprintf('mean %f\\n', map_mean(MAP));
      MAP = {D0, D1}; ok = map_isfeasible(MAP); x = map_sample(MAP, 1000);
      moms = MarginalMomentsFromMAP(D0, D1, 3); r = LagCorrelationsFromMAP(D0, D1, 5);
      n = size(D0, 1); [V, L] = eig(D0); err = max(abs(sum(D0 + D1, 2)));
      Q = D0 + D1; p = ctmc_solve(Q); l = p * D1 * ones(2, 1);
      Q = D0 + D1; Q(:, 1) = 1; p = [1 0] / Q; e = ones(2, 1); m = 1 / (p * D1 * e);
      P = inv(-D0) * D1;
      x = -D0(1, 1);
      A = (D0 + D1)'; A(end, :) = 1; p = A \\ [0; 1];
      save('fit.mat', 'D0', 'D1');
      fit = struct('D0', D0, 'D1', D1, 'when', now);
      fit.D0 = D0; fit.D1 = D1; fit.note = datestr(now); x = upper(fit.note);
      MAP = {D0, D1};¶for k = 1:5¶  r(k) = map_acf(MAP, k);¶end
      if any(abs(sum(D0 + D1, 2)) > 1e-9), error('rows'); end
      source.setArrival(jobs, MAP(D0, D1));`),
  },
  Python: {
    start: NUMPY,
    changes: lines(`
      H0, H1 = rescale(D0, D1, 10)
      fit = rescale((D0, D1), mean=10)
      fit = rescale(D0=D0, D1=D1)
      fit = {"D0": D0, "D1": D1}; out = rescale(**fit)
      fit = {"D0": D0, "D1": D1}; fit["D0"] = rescale(fit["D0"])
      fit = {"D0": D0, "D1": D1}; fit.update(other)
      fit = [60 * M for M in (D0, D1)]
      fit = list(map(double, (D0, D1)))
      H0 = D0.round(1)
      H0 = D0 * k if hourly else D0
      H0: np.ndarray = rescale(D0)
      H0 = H1 = rescale(D0)
      D0 *= k
      D0 **= 2
      D0 //= 2
      D0 %= 2
      D0[:] = 0
      D0.flat[0] = -4
      D0.shape = (1, 4)
      D0.resize((3, 3))
      D1.sort()
      np.fill_diagonal(D0, val=0)
      np.multiply(D0, 60, out=D0)
      row = D1[0]; row *= 2
      fit = [D0, D1]; fit[0] *= 2
      for M in (D0, D1):¶    M *= 60
      for M in (D0, D1):¶    np.fill_diagonal(M, 0)
      for M in [D0, D1]: M /= 60
      if hourly:¶    np.fill_diagonal(D0, v=0)
      print(D0 := D0 * 2)
      exec("D0 *= 2")
      def twice():¶    global D0, D1¶    D0 *= 2¶    D1 *= 2
      def twice():¶    return 2 * D0, 2 * D1¶fit = twice()`),
    looks: lines(`
      print(D0); print("rows", (D0 + D1).sum(axis=1))
      print(f"{D0}", describe(D0, D1), sep="")
      n = D0.shape[0]; k = len(D1); ev = np.linalg.eigvals(D0)
      m = map_mean(D0, D1); rate = arrival_rate(D0, D1)
      p = stationary(D0 + D1); lam = p @ D1 @ np.ones(2); x = (p @ D1).sum()
      P = np.linalg.inv(-D0) @ D1
      assert np.allclose((D0 + D1).sum(axis=1), 0)
      np.savetxt("D0.txt", D0, fmt="%g")
      CheckMAPRepresentation(D0, D1)
      for M in (D0, D1):¶    print(M)
      for i in range(len(D0)):¶    print(D0[i])
      if __name__ == "__main__":¶    print(D0)`),
  },
  'Python without NumPy': {
    start: 'D0 = [[-3, 1], [0.5, -2]]\nD1 = [[1.5, 0.5], [0.25, 1.25]]\n',
    changes: lines(`
      D0[0][0] = -4
      D0.reverse()
      D1[0].reverse()
      M = D1; M[0][0] = 2
      H0 = [[60 * x for x in row] for row in D0]
      for row in D1:¶    row[0] *= 2
      from tools import rescale¶rescale(D0, D1)`),
    looks: ['print(D0)', 'n = len(D0)'],
  },
  R: {
    start: R,
    changes: lines(`
      fit <- rescale(list(D0 = D0, D1 = D1), 10)
      fit.1 <- list(D0 = D0, D1 = D1); out <- lapply(fit.1, function(m) m * 60)
      fit <- list(D0 = D0, D1 = D1); fit$D0 <- rescale(fit$D0)
      fit <- list(D0 = D0, D1 = D1); fit$D0[1, 1] <- -4
      fit <- list(D0, D1); out <- Map("*", fit, 60)
      fit <- map(D0 = D0, D1 = D1); out <- mapfit.point(map = fit, x = gaps)
      diag(D0) <- -rowSums(D1)
      D0[1, ] <- c(-4, 2)
      D0 * 60 -> D0
      rescale(D0) -> H0
      rescale(D0) ->> H0
      D0 <<- rescale(D0)
      H0 <- D0 |> rescale()
      D0 %>% rescale() -> D0
      D0 %>%¶  rescale() -> H0
      D0 <-¶  rescale(D0)
      H0 =¶  rescale(D0)
      H0 <- D0 %x% diag(2)
      D0 %<>% sqrt
      assign("D0", D0 * 60)
      (D0 <- D0 * 60)
      invisible(sapply(1:2, function(i) D0[i, i] <<- -4))
      if (hourly) {¶  D0 <- D0 * 60¶}
      if (a == b)¶D0 <- D0 * 60
      repeat {¶  D0 <- D0 / 2¶  break¶}`),
    looks: lines(`
      print(D0); cat("rows", rowSums(D0 + D1)); str(D1)
      n <- nrow(D0); ev <- eigen(D0)$values
      fit <- map(D0 = D0, D1 = D1); m <- map.mmoment(1, fit); r <- map.acf(fit)
      P <- solve(-D0) %*% D1; lambda <- as.numeric(p %*% D1 %*% rep(1, 2))
      stopifnot(all(abs(rowSums(D0 + D1)) < 1e-9))
      write.csv(D0, file = "D0.csv")
      D0 %>% print()
      for (i in 1:2) print(D0[i, ])
      fit <- list(D0 = D0, D1 = D1, llf = logLik(x))`),
  },
  Mathematica: {
    start: 'D0 = {{-3, 1}, {0.5, -2}};\nD1 = {{1.5, 0.5}, {0.25, 1.25}};\n',
    changes: lines(`
      fit = rescale[{D0, D1}, 10];
      fit = {D0, D1}/60;
      {H0, H1} = 60 {D0, D1};
      {D0, D1} = Map[60 # &, {D0, D1}];
      fit = 60 # & /@ {D0, D1};
      H0 = 60 D0;
      D0 = D0 // Transpose;
      D0 = D0 // N // Transpose;
      D0 =¶  Transpose[D0];
      D0[[1, 1]] = -4;
      Do[D0[[i, i]] = -4, {i, 2}];
      If[hourly, D0 = 60 D0; D1 = 60 D1];
      TimesBy[D0, 60];`),
    looks: lines(`
      D0 // MatrixForm
      Print[MatrixForm[D0]];
      D0 = D0 // N;
      n = Length[D0]; ev = Eigenvalues[D0 + D1];
      P = Inverse[-D0].D1;`),
  },
  'a service time': {
    start: 'alpha = [.25 .75];\nS = [-3 1; .5 -2];\n',
    changes: lines(`
      S_hour = 60 * S;
      [b, B] = CanonicalFromPH2(alpha, S);
      law = ph_scale(struct('alpha', alpha, 'S', S), 2);
      start = fliplr(alpha);
      alpha(1) = 0;`),
    looks: lines(`
      m = alpha * inv(-S) * ones(2, 1);
      m2 = 2 * alpha * S^-2 * ones(n, 1); mean_time = -alpha / S * one;
      EX = -alpha / S * [1; 1];
      s = -S * ones(2, 1); moms = MomentsFromPH(alpha, S, 3);`),
  },
};
