# Writes cases/decisions.json: Rscript decisions.R
source("cases.R")
under <- function(place, ...) setNames(list(...), paste0(place, ".", names(list(...))))
plants <- split(PlantGrowth$weight, PlantGrowth$group)
x <- plants$trt1
y <- plants$ctrl

# Margins: two one-sided tests.
for (design in list(list(), list(variance = "unequal"), list(paired = TRUE))) {
  test <- function(...) t.test(x, y, paired = isTRUE(design$paired), var.equal = is.null(design$variance), ...)
  add(paste("t against a margin", names(design)), "effect-sizes", c(list(x = x, y = y, margin = c(-1.2, 2.5)), design),
      under("equivalence", verdict = "equivalent", lower = test(conf.level = 0.9)$conf.int[1], upper = test(conf.level = 0.9)$conf.int[2],
            pLower = test(mu = -1.2, alternative = "greater")$p.value, pUpper = test(mu = 2.5, alternative = "less")$p.value))
}
t <- t.test(x, y, var.equal = TRUE)$statistic[[1]]
add("d against an open margin", "effect-sizes", list(x = x, y = y, effects = list("cohensD"), margin = c(NA, 0.4)),
    under("equivalence", verdict = "nonInferior", pLower = NA, pUpper = pt(t, 18, 0.4 * sqrt(5))))
add("an effect from d against a margin at the end of its range", "effect-sizes", list(x = x, y = y, effects = list("auc"), margin = c(0, 0.55)),
    under("equivalence", verdict = "inconclusive", pLower = 0, pUpper = pt(t, 18, sqrt(2) * qnorm(0.55) * sqrt(5))))
add("bioequivalence", "effect-sizes", list(x = x, y = y, effects = list("geometricMeanRatio"), margin = c(0.8, 1.25)),
    under("equivalence", verdict = "equivalent", pLower = t.test(log(x), log(y), mu = log(0.8), var.equal = TRUE, alternative = "greater")$p.value))
add("a percent change of pairs against a margin", "effect-sizes", list(x = x, y = y, paired = TRUE, effects = list("percentChange"), margin = c(-20, 20)),
    under("equivalence", pLower = t.test(x - 0.8 * y, alternative = "greater")$p.value, pUpper = t.test(x - 1.2 * y, alternative = "less")$p.value))
add("a correlation beyond its margin", "effect-sizes",
    list(x = mtcars$mpg, y = mtcars$wt, paired = TRUE, effects = list("pearsonR"), margin = c(-0.3, 0.3)),
    under("equivalence", verdict = "different", pLower = pnorm((atanh(-0.3) - atanh(cor(mtcars$mpg, mtcars$wt))) * sqrt(29))))
untied <- list(x = c(5.11, 6.23, 4.37, 5.59, 7.71, 4.93), y = c(4.02, 5.24, 3.16, 6.48, 4.8, 5.05, 3.9))
add("Wilcoxon's tests against a margin", "effect-sizes", c(untied, list(effects = list("hodgesLehmann"), margin = c(-0.555, 2.555))),
    under("equivalence", pLower = wilcox.test(untied$x, untied$y, mu = -0.555, alternative = "greater")$p.value,
          pUpper = wilcox.test(untied$x, untied$y, mu = 2.555, alternative = "less")$p.value))
add("a margin meant for a difference, given for a ratio", "effect-sizes", list(x = x, y = y, effects = list("meanRatio"), margin = c(-0.2, 0.2)),
    list(warnings = list(contains = "unusualMargin")))

# Permutation tests, by listing every arrangement.
as_far <- function(all, seen) mean(abs(all) >= abs(seen) - 1e-9)
ratio <- function(effect, error) if (abs(effect) < 1e-12) 0 else effect / error
median_error <- function(v) {
  weights <- diff(pbeta(0:length(v) / length(v), (length(v) + 1) / 2, (length(v) + 1) / 2))
  sqrt(sum(weights * (sort(v) - sum(weights * sort(v)))^2))
}
welch <- function(a, b) ratio(mean(a) - mean(b), sqrt(var(a) / length(a) + var(b) / length(b)))
statistics <- list(
  meanDifference = welch, hedgesG = welch, percentChange = welch,
  geometricMeanRatio = function(a, b) welch(log(a), log(b)),
  medianDifference = function(a, b) ratio(median(a) - median(b), sqrt(median_error(a)^2 + median_error(b)^2)),
  kolmogorovSmirnov = function(a, b) max(abs(ecdf(a)(c(a, b)) - ecdf(b)(c(a, b)))),
  cliffsDelta = function(a, b) {
    signs <- sign(outer(a, b, "-"))
    n <- length(a); m <- length(b)
    variance <- (m - 1) * var(rowMeans(signs)) + (n - 1) * var(colMeans(signs)) + sum((signs - mean(signs))^2) / ((n - 1) * (m - 1))
    ratio(mean(signs), sqrt(variance / (n * m)))
  })
groups <- list(untied = untied, tied = list(x = c(3, 3, 4, 5, 5, 5, 2, 4), y = c(1, 2, 3, 3, 2)), constant = list(x = c(2, 2, 2, 2), y = c(1, 1, 1, 1)),
               apart = list(x = 1e7 + c(1, 2, 4, 5), y = c(1, 2, 3, 7)))
for (name in names(groups)) for (effect in names(statistics)) {
  given <- groups[[name]]
  pooled <- c(given$x, given$y)
  all <- combn(length(pooled), length(given$x), function(i) statistics[[effect]](pooled[i], pooled[-i]))
  add(sprintf("every deal: %s of %s groups", effect, name), "effect-sizes", c(given, list(effects = list(effect), permutationTest = TRUE)),
      under("permutation", pValue = mean(abs(all) >= abs(all[1]) * (1 - 1e-9)), exact = TRUE, arrangements = length(all)))
}

flips <- as.matrix(expand.grid(rep(list(c(1, -1)), 10)))
swapped <- function(signs, a, b) ifelse(signs > 0, a, b)
one_sample_t <- function(v) mean(v) / sd(v)
flipped <- list(
  list(list(y = y, paired = TRUE, effects = list("cohensDz")), function(s) one_sample_t(s * (x - y))),
  list(list(mu = 5, effects = list("meanDifference")), function(s) one_sample_t(s * (x - 5))),
  list(list(mu = 5, effects = list("medianDifference")), function(s) median(s * (x - 5))),
  list(list(y = y, paired = TRUE, effects = list("medianChange")), function(s) median(s * (x - y))),
  list(list(y = y, paired = TRUE, effects = list("medianDifference")), function(s) median(swapped(s, x, y)) - median(swapped(s, y, x))))
for (one in flipped) {
  all <- apply(flips, 1, one[[2]])
  add(paste("every flip:", one[[1]]$effects, names(one[[1]])[1]), "effect-sizes", c(list(x = x, permutationTest = TRUE), one[[1]]),
      under("permutation", pValue = as_far(all, all[1]), exact = TRUE, arrangements = 1024))
}

set.seed(3)
for (sizes in list(c(70, 70), c(23, 110), c(600, 2))) {
  given <- list(x = round(rlnorm(sizes[1], 0.3), 2), y = round(rlnorm(sizes[2]), 2))
  pooled <- c(given$x, given$y)
  drawn <- replicate(1e5, { i <- sample(length(pooled), sizes[2]); welch(pooled[-i], pooled[i]) })
  p <- as_far(drawn, welch(given$x, given$y))
  add(sprintf("random deals of %d and %d", sizes[1], sizes[2]), "effect-sizes", c(given, list(permutationTest = TRUE, resamples = 1e5)),
      under("permutation", pValue = near(p, 4 * sqrt(2 * p * (1 - p) / 1e5) + 2e-5), exact = FALSE))
}

# Planned contrasts.
as_groups <- function(values) unname(Map(function(name, v) list(name = name, values = v), names(values), values))
feeds <- split(chickwts$weight, chickwts$feed)
weights <- c(0.5, -1, 0, 0, 0.5, 0)
used <- droplevels(subset(chickwts, feed %in% names(feeds)[weights != 0]))
w <- weights[weights != 0]
fit <- lm(weight ~ 0 + feed, used)
difference <- sum(w * coef(fit))
error <- sqrt(drop(w %*% vcov(fit) %*% w))
request <- list(groups = as_groups(feeds), comparisons = list(list(weights = weights, name = "planned")))
add("weights, as a linear model has them", "contrasts", request,
    under("comparisons.0", estimate = difference, standardError = error, lower = difference - qt(0.975, fit$df.residual) * error,
          x = "casein & soybean", y = "horsebean", name = "planned", weights = weights))
noncentrality <- function(tail) suppressWarnings(uniroot(function(l) pt(difference / error, fit$df.residual, l) - tail, c(0, 15), tol = 1e-12)$root)
add("weights in units of d", "contrasts", c(request, list(effect = "cohensD")),
    under("comparisons.0", estimate = difference / sigma(fit), lower = noncentrality(0.975) * error / sigma(fit), upper = noncentrality(0.025) * error / sigma(fit)))
parts <- w^2 * tapply(used$weight, used$feed, var) / table(used$feed)
df <- sum(parts)^2 / sum(parts^2 / (table(used$feed) - 1))
add("weights with unequal variances", "contrasts", c(request, list(variance = "unequal")),
    under("comparisons.0", standardError = sqrt(sum(parts)), pValue = 2 * pt(-difference / sqrt(sum(parts)), df)))
drawn <- replicate(5e4, {
  again <- lapply(feeds[weights != 0], sample, replace = TRUE)
  sum(w * sapply(again, mean)) / sqrt(sum(sapply(again, function(v) sum((v - mean(v))^2))) / fit$df.residual)
})
add("weights in units of d, resampled", "contrasts", c(request, list(effect = "cohensD", interval = "percentile", resamples = 50000)),
    under("comparisons.0", lower = near(quantile(drawn, 0.025)[[1]], 0.03), upper = near(quantile(drawn, 0.975)[[1]], 0.05)))

trees <- split(Orange$circumference, Orange$age)[1:4]
trend <- c(-3, -1, 1, 3)
scores <- drop(do.call(cbind, trees) %*% trend)
request <- list(groups = as_groups(trees), paired = TRUE, comparisons = list(list(weights = trend)))
add("weights of repeated measures", "contrasts", request, under("comparisons.0", lower = t.test(scores)$conf.int[1], pValue = t.test(scores)$p.value))
add("weights of repeated measures in units of dz", "contrasts", c(request, list(effect = "cohensDz")), under("comparisons.0", estimate = mean(scores) / sd(scores)))
add("weights of repeated measures in units of d", "contrasts", c(request, list(effect = "cohensD")),
    under("comparisons.0", estimate = mean(scores) / sqrt(mean(sapply(trees, var)))))

# Gaps: a late dropout stays in the early comparison.
trees[[4]][2] <- NA
trees[[3]][5] <- NA
tests <- lapply(trees[2:4], t.test, y = trees[[1]], paired = TRUE)
add("pairwise gaps", "contrasts", list(groups = as_groups(trees), paired = TRUE, gaps = "pairwise"),
    c(under("comparisons.*", n = c(5, 4, 4), lower = unname(sapply(tests, function(test) test$conf.int[1]))), list(warnings = list(contains = "missingValues"))))
kept <- complete.cases(do.call(cbind, trees))
add("listwise gaps are the default", "contrasts", list(groups = as_groups(trees), paired = TRUE),
    under("comparisons.0", lower = t.test(trees[[2]][kept], trees[[1]][kept], paired = TRUE)$conf.int[1]))

write_cases("decisions")
