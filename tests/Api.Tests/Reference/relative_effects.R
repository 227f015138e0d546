# Writes cases/relative-effects.json: Rscript relative_effects.R
source("cases.R")
data <- function(name) data_of(paste0("@", name))
estimate <- function(effect, ...) setNames(list(...), paste0("effects.", effect, ".", names(list(...))))

# Fieller's bounds by search: the ratios at which the t of x - ratio * y is at its critical value.
fieller <- function(x, y, paired, level) {
  ratio <- mean(x) / mean(y)
  df <- t.test(x, ratio * y, paired = paired)$parameter[[1]]
  t_at <- function(rho) t.test(x, rho * y, paired = paired)$statistic[[1]]
  bound <- function(side) {
    miss <- function(reach) abs(t_at(ratio + side * reach)) - qt((1 + level) / 2, df)
    rejected <- Find(function(reach) miss(reach) > 0, 1.1^(-50:100))
    if (is.null(rejected)) NA else ratio + side * uniroot(miss, c(0, rejected), tol = 1e-13)$root
  }
  list(ratio = ratio, lower = bound(-1), upper = bound(1), p = 2 * pt(-abs(t_at(1)), df))
}

samples <- list(
  chicks = list(x = data("chickwts-soybean"), y = data("chickwts-horsebean"), paired = FALSE),
  ozone = list(x = na.omit(data("ozone-summer")), y = na.omit(data("ozone-other")), paired = FALSE),
  orange = list(x = Orange$circumference[Orange$age == 664], y = Orange$circumference[Orange$age == 484], paired = TRUE),
  sleep = list(x = data("sleep-drug-2"), y = data("sleep-drug-1"), paired = TRUE),
  negative = list(x = c(-3.1, -0.4, -2.2, 0.7, -1.9), y = c(4.2, 6.1, 3.3, 5.8), paired = FALSE))

for (name in names(samples)) for (level in c(0.95, 0.8)) {
  given <- samples[[name]]
  found <- fieller(given$x, given$y, given$paired, level)
  add(sprintf("Fieller: %s at %g", name, level), "effect-sizes",
      c(given, list(effects = c("meanRatio", "percentChange"), confidenceLevel = level)),
      c(estimate("meanRatio", estimate = found$ratio, lower = found$lower, upper = found$upper, pValue = found$p, interval = "fieller"),
        estimate("percentChange", estimate = 100 * (found$ratio - 1), lower = 100 * (found$lower - 1), upper = 100 * (found$upper - 1)),
        list(summary = list(contains = "x relative to y"))))
}

summary_of <- function(values) list(mean = mean(values), standardDeviation = sd(values), n = length(values))
found <- with(samples$chicks, fieller(x, y, FALSE, 0.95))
add("Fieller from summaries", "effect-sizes/from-summary",
    list(x = summary_of(samples$chicks$x), y = summary_of(samples$chicks$y), effects = list("meanRatio")),
    estimate("meanRatio", lower = found$lower, upper = found$upper, pValue = found$p))

for (name in c("chicks", "ozone", "orange")) for (variance in c("equal", if (name != "orange") "unequal")) {
  given <- samples[[name]]
  test <- t.test(log(given$x), log(given$y), paired = given$paired, var.equal = variance == "equal")
  add(sprintf("geometric means: %s, %s variances", name, variance), "effect-sizes",
      c(given, list(effects = c("geometricMeanRatio", "medianRatio"), variance = variance)),
      c(estimate("geometricMeanRatio", lower = exp(test$conf.int[1]), upper = exp(test$conf.int[2]), pValue = test$p.value),
        estimate("medianRatio", estimate = median(given$x) / median(given$y), interval = "percentile")))
}

set.seed(1)
drawn <- with(samples$chicks, replicate(2e5, mean(sample(x, replace = TRUE)) / mean(sample(y, replace = TRUE))))
add("a resampled percent change", "effect-sizes",
    c(samples$chicks, list(effects = list("percentChange"), interval = "percentile", resamples = 50000)),
    estimate("percentChange", lower = near(100 * (quantile(drawn, 0.025)[[1]] - 1), 0.8), upper = near(100 * (quantile(drawn, 0.975)[[1]] - 1), 1.2)))

undefined <- function(name, effect, x, y, words, interval = "auto") add(
  name, "effect-sizes", list(x = x, y = y, effects = list(effect), interval = interval),
  c(estimate(effect, lower = NA, upper = NA), list(warnings = list(contains = words))))
undefined("a mean that is 0 but for rounding", "percentChange", 1:3, c(0.1, 0.2, -0.3), "0 or less")
undefined("a negative mean, resampled", "meanRatio", 1:3, c(-1, -2, -4), "0 or less", "bca")
undefined("a zero has no logarithm", "geometricMeanRatio", 0:3, 1:3, "logarithm", "robust")
undefined("a median that is often 0 in resamples", "medianRatio", 1:7, c(0, 0, 0, 1, 2, 3, 4), "too many resamples")
add("proportional pairs have no error", "effect-sizes",
    list(x = c(0.33, 0.77, 2.53), y = c(0.3, 0.7, 2.3), paired = TRUE, effects = list("meanRatio")),
    c(estimate("meanRatio", lower = 1.1, upper = 1.1, pValue = NA), list(warnings = list(contains = "no width"))))

# Where R searches for a bound, it is asked for more digits than its default.
set.seed(2)
shifts <- c(samples, list(
  untied = list(x = round(rnorm(9, 1), 3), y = round(rnorm(12), 3)),
  `untied pairs` = list(x = round(rnorm(15, 1), 3), y = round(rnorm(15), 3), paired = TRUE),
  `one sample` = list(x = round(rexp(11), 3), mu = 0.5),
  large = list(x = round(rlnorm(301), 4), y = round(rlnorm(199), 4)),
  `large, one sample` = list(x = round(rlnorm(201), 2), mu = 0.505),
  ratings = list(x = sample(1:5, 41, TRUE, 1:5), y = sample(1:5, 35, TRUE, 5:1)),
  few = list(x = c(1.2, 3.4, 2.9), y = c(0.5, 1.1, 2.2))))
for (name in names(shifts)) for (level in c(0.95, 0.8)) {
  given <- shifts[[name]]
  test <- suppressWarnings(do.call(wilcox.test, c(given, list(conf.int = TRUE, conf.level = level, tol.root = 1e-9))))
  mu <- if (is.null(given$mu)) 0 else given$mu
  own <- if (isTRUE(given$paired)) given$x - given$y else if (is.null(given$y)) given$x - mu
  own <- own[own != 0]
  table <- if (is.null(own)) outer(given$x, given$y, "-") else (outer(own, own, "+") / 2)[upper.tri(diag(length(own)), TRUE)]
  add(sprintf("Hodges-Lehmann: %s at %g", name, level), "effect-sizes",
      c(given, list(effects = list("hodgesLehmann"), confidenceLevel = level)),
      estimate("hodgesLehmann", estimate = median(table), lower = near(test$conf.int[1] - mu, 1e-6), upper = near(test$conf.int[2] - mu, 1e-6)))
}
add("Hodges-Lehmann says that it left out zeros", "effect-sizes", c(samples$sleep, list(effects = list("hodgesLehmann"))),
    list(warnings = list(contains = "9 of 10")))
add("Hodges-Lehmann says that it cannot reach the level", "effect-sizes", c(shifts$few, list(effects = list("hodgesLehmann"))),
    list(warnings = list(contains = "level is 90%")))

drawn <- with(shifts$untied, replicate(4e4, median(outer(sample(x, replace = TRUE), sample(y, replace = TRUE), "-"))))
bound <- function(tail) list(min = quantile(drawn, tail - 0.005)[[1]] - 1e-9, max = quantile(drawn, tail + 0.005)[[1]] + 1e-9)
add("Hodges-Lehmann, resampled", "effect-sizes", c(shifts$untied, list(effects = list("hodgesLehmann"), interval = "percentile", resamples = 20000)),
    estimate("hodgesLehmann", lower = bound(0.025), upper = bound(0.975), interval = "percentile"))

changes <- with(samples$sleep, sort(x - y))
add("the median change, with the sign test's interval", "effect-sizes",
    c(samples$sleep, list(effects = list("medianChange"), interval = "robust")),
    estimate("medianChange", estimate = median(changes), lower = changes[qbinom(0.025, 10, 0.5)], upper = changes[11 - qbinom(0.025, 10, 0.5)]))

write_cases("relative-effects")
