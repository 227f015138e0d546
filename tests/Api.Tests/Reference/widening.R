# The default intervals of doubtful data, written out plainly from the formulas in docs/methods/intervals.md.
source("cases.R")
set.seed(21)
case <- function(name, path, request, expect) add(name, path, c(request, includePlot = FALSE), expect, default = TRUE)
at <- function(place, fields) setNames(fields, sub("^\\.", "", paste0(place, ".", names(fields))))
bounds <- function(place, limits, interval) at(place, list(lower = limits[1], upper = limits[2], interval = interval))
groups <- function(...) lapply(list(...), function(values) list(values = values))

moment <- function(v, k) mean((v - mean(v))^k)
skewness <- function(v) moment(v, 3) / moment(v, 2)^1.5
kurtosis <- function(v) moment(v, 4) / moment(v, 2)^2
cube_root <- function(u) sign(u) * abs(u)^(1 / 3)
hall <- function(t, g) 3 / g * (cube_root(1 + g * (t - g / 6)) - 1)

# How far the interval of a mean with this error and skewness reaches down and up.
reaches <- function(error, g, critical)
  error * pmin(pmax(c(hall(critical, g), -hall(-critical, g)), critical), critical + abs(g) * (2 * critical^2 + 1) / 2)
of_mean <- function(v, critical) reaches(sd(v) / sqrt(length(v)), skewness(v) / sqrt(length(v)), critical)
hull <- function(a, b) c(min(a[1], b[1]), max(a[2], b[2]))

sum_of_means <- function(samples, w, alpha = 0.05) {
  n <- lengths(samples)
  v <- sapply(samples, var)
  estimate <- sum(w * sapply(samples, mean))
  critical <- qt(1 - alpha / 2, sum(w^2 * v / n)^2 / sum((w^2 * v / n)^2 / (n - 1)))
  each <- mapply(function(values, weight) of_mean(weight * values, critical), samples, w)
  pooled <- qt(1 - alpha / 2, sum(n - 1)) * sqrt(weighted.mean(v, n - 1) * sum(w^2 / n))
  estimate + c(-1, 1) * pmax(sqrt(rowSums(each^2)), pooled)
}

# The alpha at which the interval just reaches the value.
p_value <- function(interval, value = 0) {
  side <- if (mean(interval(0.9)) > value) 1 else 2
  exp(uniroot(function(a) interval(exp(a))[side] - value, log(c(1e-12, 0.9)), tol = 1e-13)$root)
}

# left_out has, for each independent group, the statistic without each of its participants.
jackknife <- function(estimate, left_out) {
  influence <- lapply(left_out, function(values) -(length(values) - 1) * values)
  n <- lengths(influence)
  v <- sapply(influence, var) / n
  df <- sum(v)^2 / sum(v^2 / pmin(n - 1, 2 * n / (sapply(influence, kurtosis) - 1)))
  each <- mapply(function(values, error) reaches(error, 0.4 * skewness(values) / sqrt(length(values)), qt(0.975, df)), influence, sqrt(v))
  estimate + c(-1, 1) * sqrt(rowSums(each^2))
}
without_each <- function(n, statistic) sapply(seq_len(n), statistic)

x <- round(rlnorm(24, 3, 1), 1)
y <- round(rlnorm(40, 2, 1), 1)
z <- round(rlnorm(30, 2.3, 0.8), 1)
w <- round(rlnorm(26, 2, 0.9), 1)
after <- round(x * rlnorm(24, 0.3, 0.7), 1)
narrow <- round(qnorm(ppoints(36), 10, 1), 2)
wide <- round(qnorm(ppoints(12), 13, 4), 2)
mean_of <- "effects.meanDifference"

welch <- t.test(wide, narrow)
case("normal groups get Welch's interval", "effect-sizes", list(x = wide, y = narrow),
  c(bounds(mean_of, welch$conf.int, "exact"), at(mean_of, list(pValue = welch$p.value)), list(warnings = list(), summary = list(contains = "Welch"))))
case("equal variances, asked for, give Student's interval and a warning", "effect-sizes", list(x = wide, y = narrow, variance = "equal"),
  c(bounds(mean_of, t.test(wide, narrow, var.equal = TRUE)$conf.int, "exact"), list(warnings.0.remedy.variance = "unequal")))
case("exact, asked for, is Welch's interval even of skewed data", "effect-sizes", list(x = x, y = y, interval = "exact"),
  c(bounds(mean_of, t.test(x, y)$conf.int, "exact"), list(warnings.0.code = "skewed")))
case("summaries get Welch's interval", "effect-sizes/from-summary",
  list(x = list(mean = mean(wide), standardDeviation = sd(wide), n = 12), y = list(mean = mean(narrow), standardDeviation = sd(narrow), n = 36)),
  c(bounds(mean_of, welch$conf.int, "exact"), list(warnings = list())))

case("one skewed sample", "effect-sizes", list(x = y), c(bounds(mean_of, sum_of_means(list(y), 1), "hall"), list(warnings = list())))
case("two skewed samples, with the p-value of their interval", "effect-sizes", list(x = x, y = y),
  c(bounds(mean_of, sum_of_means(list(x, y), c(1, -1)), "hall"),
    at(mean_of, list(pValue = p_value(function(alpha) sum_of_means(list(x, y), c(1, -1), alpha)))),
    list(warnings = list(), summary = list(contains = "Hall"))))
case("a margin takes the widened interval at 90%", "effect-sizes", list(x = x, y = y, margin = c(-100, 100)),
  bounds("equivalence", sum_of_means(list(x, y), c(1, -1), 0.1), "hall"))
case("robust widens without the check", "effect-sizes", list(x = narrow[-1], y = wide[-1], interval = "robust"),
  bounds(mean_of, sum_of_means(list(narrow[-1], wide[-1]), c(1, -1)), "hall"))
suspected <- sign(mean(after - x)) * mean(c(skewness(after), skewness(x))) / sqrt(24)
of_values <- mean(after - x) + c(-1, 1) * reaches(sd(after - x) / sqrt(24), suspected, qt(0.975, 23))
case("pairs of skewed values", "effect-sizes", list(x = after, y = x, paired = TRUE),
  bounds(mean_of, hull(sum_of_means(list(after - x), 1), of_values), "hall"))
case("counts give what their values give", "effect-sizes", list(x = c(0, 5, 80), xCounts = c(190, 8, 2), y = c(0, 5, 80), yCounts = c(1700, 70, 30)),
  bounds(mean_of, sum_of_means(list(rep(c(0, 5, 80), c(190, 8, 2)), rep(c(0, 5, 80), c(1700, 70, 30))), c(1, -1)), "hall"))
case("a planned contrast", "contrasts", list(groups = groups(x, y, z), comparisons = list(list(weights = c(1, -0.5, -0.5)))),
  bounds("comparisons.0", sum_of_means(list(x, y, z), c(1, -0.5, -0.5)), "hall"))

two_pairs <- list(list(x = "a", y = "b"), list(x = "c", y = "d"))
named <- mapply(function(name, values) list(name = name, values = values), c("a", "b", "c", "d"), list(x, y, z, w), SIMPLIFY = FALSE, USE.NAMES = FALSE)
case("an interaction is a planned contrast", "contrasts", list(groups = named, comparisons = two_pairs, combine = "difference"),
  c(bounds("combined", sum_of_means(list(x, y, z, w), c(1, -1, -1, 1)), "hall"), list(summary = list(lacks = "resamples"))))
by_size <- prop.table(c(24 * 40 / 64, 30 * 26 / 56))
case("a weighted mean goes by the sizes", "contrasts", list(groups = named, comparisons = two_pairs, combine = "weightedMean"),
  bounds("combined", sum_of_means(list(x, y, z, w), rep(by_size, each = 2) * c(1, -1)), "hall"))
case("a group's bar", "group-means", list(groups = groups(y, narrow)),
  c(bounds("groups.0.conventional", sum_of_means(list(y), 1), "hall"), bounds("groups.1.conventional", t.test(narrow)$conf.int, "exact")))
case("a ratio of geometric means whose logarithms are skewed", "effect-sizes", list(x = exp(x / 20), y = exp(y / 20), effects = list("geometricMeanRatio")),
  bounds("effects.geometricMeanRatio", exp(sum_of_means(list(x / 20, y / 20), c(1, -1))), "hall"))

# Each bound of the ratio is found by search: from the groups' own reaches, from Fieller's, and from one shared shape.
ratio <- mean(x) / mean(y)
errors <- c(var(x) / 24, ratio^2 * var(y) / 40)
critical <- qt(0.975, sum(errors)^2 / sum(errors^2 / c(23, 39)))
root <- function(f, range) uniroot(f, range, tol = 1e-13)$root
joined <- c(
  root(function(r) mean(x) - r * mean(y) - sqrt(of_mean(x, critical)[1]^2 + r^2 * of_mean(y, critical)[2]^2), c(0, ratio)),
  root(function(r) r * mean(y) - mean(x) - sqrt(of_mean(x, critical)[2]^2 + r^2 * of_mean(y, critical)[1]^2), c(ratio, 100)))
variation <- sqrt(weighted.mean(c(var(x) / mean(x)^2, var(y) / mean(y)^2), c(23, 39)) * (1 / 24 + 1 / 40))
score <- function(r) abs(mean(x) - r * mean(y)) / (variation * (24 * mean(x) + 40 * r * mean(y)) / 64) - qt(0.975, 62)
case("a ratio of skewed means", "effect-sizes", list(x = x, y = y, effects = list("meanRatio")),
  bounds("effects.meanRatio", hull(joined, c(root(score, c(0, ratio)), root(score, c(ratio, 100)))), "hallFieller"))

cohens_d <- function(a, b) (mean(a) - mean(b)) / sqrt(weighted.mean(c(var(a), var(b)), c(length(a), length(b)) - 1))
noncentral <- function(t, df, scale) sapply(c(0.975, 0.025), function(p) root(function(ncp) suppressWarnings(pt(t, df, ncp)) - p, t + c(-8, 8))) * scale
of_d <- function(a, b) {
  scale <- sqrt(1 / length(a) + 1 / length(b))
  left_out <- list(without_each(length(a), function(i) cohens_d(a[-i], b)), without_each(length(b), function(i) cohens_d(a, b[-i])))
  hull(noncentral(cohens_d(a, b) / scale, length(a) + length(b) - 2, scale), jackknife(cohens_d(a, b), left_out))
}
case("d of skewed data", "effect-sizes", list(x = x + 20, y = y, effects = list("cohensD")),
  c(bounds("effects.cohensD", of_d(x + 20, y), "jackknife"), list(warnings = list())))
case("d of a small, wide group keeps the pooled SD", "effect-sizes", list(x = wide[-1], y = narrow[-1], effects = list("cohensD")),
  c(bounds("effects.cohensD", of_d(wide[-1], narrow[-1]), "jackknife"), list(effects.cohensD.estimate = cohens_d(wide[-1], narrow[-1]))))

of_r <- tanh(jackknife(atanh(cor(x, after)), list(without_each(24, function(i) atanh(cor(x[-i], after[-i]))))))
case("Pearson's r of skewed pairs", "effect-sizes", list(x = x, y = after, paired = TRUE, effects = list("pearsonR")),
  bounds("effects.pearsonR", hull(cor.test(x, after)$conf.int, of_r), "jackknife"))
case("five rising pairs", "correlations", list(x = 1:5, y = c(2, 3, 5, 7, 9)),
  bounds("first", c(tanh(atanh(1 - 6 / 120) - qnorm(0.975) * sqrt(1.5 / 2)), 1), "widenedPercentile"))

excess <- kurtosis(y) - 3
of_log <- sd(y) * exp(c(-1, 1) * qt(0.975, 39) * sqrt((2 + excess + c(0, 2 * excess + 4 * skewness(y)^2)) / (4 * 39)))
case("an SD of skewed data, which stays in doubt", "bootstrap", list(x = y, statistic = "standardDeviation"),
  c(bounds("", hull(sd(y) * sqrt(39 / qchisq(c(0.975, 0.025), 39)), of_log), "kurtosisAdjusted"), list(warnings.0.code = "nonNormal")))
case("the bootstrap of four values holds Student's interval", "bootstrap", list(x = c(4, 5, 7, 8), resamples = 200000),
  list(lower = near(t.test(c(4, 5, 7, 8))$conf.int[1], 0.02), upper = near(t.test(c(4, 5, 7, 8))$conf.int[2], 0.02), warnings = list()))

ratings <- rep(1:5, c(4, 9, 17, 7, 3))
case("a quartile of ratings lies between two of them", "quantiles", list(x = ratings, probabilities = list(0.25)),
  bounds("quantiles.0", ratings[c(qbinom(0.025, 40, 0.25), 41 - qbinom(0.025, 40, 0.75))], "orderStatistic"))
case("twelve values give the 0.9 quantile no upper bound", "quantiles", list(x = wide, probabilities = list(0.9)),
  list(quantiles.0.lower = wide[qbinom(0.025, 12, 0.9)], quantiles.0.upper = NULL, summary = list(contains = "no upper bound")))

shift <- median(outer(wide, narrow, "-"))
signs <- sign(outer(wide, narrow + shift, "-"))
variance <- (35 * sum(rowMeans(signs)^2) / 11 + 11 * sum(colMeans(signs)^2) / 35 + sum(signs^2) / (11 * 35)) / 432
k <- floor(432 * (0.5 - qnorm(0.975) * sqrt(variance / 4)) + 0.5)
case("the Hodges-Lehmann shift with unequal spreads", "effect-sizes", list(x = wide, y = narrow, effects = list("hodgesLehmann")),
  bounds("effects.hodgesLehmann", sort(outer(wide, narrow, "-"))[c(k, 433 - k)], "flignerPolicello"))
changes <- rep(c(-1, 0, 1, 2), c(2, 26, 6, 6))
walsh <- outer(changes, changes, "+") / 2
case("unchanged pairs count in the Hodges-Lehmann shift", "effect-sizes", list(x = changes + 3, y = rep(3, 40), paired = TRUE, effects = list("hodgesLehmann")),
  list(effects.hodgesLehmann.estimate = median(walsh[upper.tri(walsh, diag = TRUE)])))

case("the odds ratio of yes-or-no values", "effect-sizes", list(x = rep(2:1, c(30, 70)), y = rep(2:1, c(12, 68)), effects = list("oddsRatio")),
  list(effects.oddsRatio.estimate = 30 * 68 / (70 * 12), summary = list(lacks = "implied")))
case("the odds ratio of yes-or-no pairs", "effect-sizes",
  list(x = c(1, 1, 0, 0), y = c(1, 0, 1, 0), xCounts = c(20, 15, 6, 30), paired = TRUE, effects = list("oddsRatio")),
  list(effects.oddsRatio.estimate = 15 / 6))

clusters <- function(size) replicate(12, round(rlnorm(size), 2), simplify = FALSE)
few <- clusters(3)
many <- clusters(11)
of_subsets <- function(values) mean(combn(values, 3, median))
case("medians of unequal clusters are those of their subsets", "nested",
  list(groups = lapply(list(many, few), function(group) list(clusters = do.call(groups, group))), statistic = "median"),
  list(comparisons.0.estimate = mean(sapply(few, median)) - mean(sapply(many, of_subsets)), summary = list(contains = "subsets of 3 values")))

write_cases("widening")
